<script lang="ts">
  import { onMount } from 'svelte';
  import { MODEL_IDS, MODEL_NAMES, type ModelId, type Preset } from '../../../models/catalogue';
  import { expectedComparisonS, runComparison } from '../../../workflow/summaries/comparison/comparison';
  import { EXPERIMENTS, planOf, type Experiment } from '../../../workflow/summaries/comparison/experiments';
  import type { Overview } from '../../../workflow/visit/overview';
  import Choice from '../../components/Choice.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import Tick from '../../components/Tick.svelte';
  import { roughly } from '../../format/format';
  import NetworkSize, { type Size } from '../../model/NetworkSize.svelte';

  const { overview }: { overview: Overview } = $props();
  const ASK_FROM_S = 120;
  const job = new Job();
  let experiment = $state<Experiment>('models');
  let modelIds = $state<ModelId[]>(['kpca-drsn', 'informer', 'svr', 'ridge']);
  let preset = $state<Preset>('tuned');
  let size = $state.raw<Size>({});
  let expectedS = $state<number>();
  let asking = $state(false);

  onMount(() => job.cancel);

  function start(confirmed: boolean): void {
    if (!confirmed) expectedS = undefined;
    void job.run(async (signal, onProgress) => {
      const options = { preset, ...size };
      const plan = await planOf(
        experiment,
        overview,
        MODEL_IDS.filter((id) => modelIds.includes(id)),
        options,
      );
      expectedS ??= await expectedComparisonS(plan, signal);
      asking = !confirmed && expectedS > ASK_FROM_S;
      if (!asking)
        await runComparison(overview.visit.id, { experiment, options }, plan, { signal, onProgress });
    });
  }
</script>

<fieldset class="card stack" disabled={job.busy} aria-label="Experiment">
  <p class="muted">
    The papers’ experiments, on this subject’s own trials. Every figure comes from efforts that the model had
    not seen. The default model needs none of this.
  </p>
  <div class="row">
    <label class="inline">
      Experiment
      <select bind:value={experiment}>
        {#each Object.entries(EXPERIMENTS) as [id, { title }] (id)}<option value={id}>{title}</option>{/each}
      </select>
    </label>
    <Choice
      legend="Preset"
      options={[
        ['tuned', 'Tuned'],
        ['published', 'As published'],
      ]}
      bind:value={preset}
    />
    <NetworkSize bind:size />
    <button class="primary push" onclick={() => start(false)}>Run</button>
  </div>
  <div class="row models" role="group" aria-label="Models">
    {#each MODEL_IDS as id (id)}
      <label class="inline">
        <Tick value={id} bind:among={modelIds} />{MODEL_NAMES[id]}
      </label>
    {/each}
  </div>
</fieldset>

{#if job.busy}
  <Progress
    label={expectedS === undefined ? 'Timing a few steps' : `Training, ${roughly(expectedS)} in all`}
    share={job.share}
    oncancel={job.cancel}
  />
{:else if job.error}
  <Notice tone="bad">{job.error}</Notice>
{/if}

<Dialog bind:open={asking} title="This is a long run" action="Run anyway" onconfirm={async () => start(true)}>
  <p>
    On this computer it should take <b>{roughly(expectedS ?? 0)}</b>. Fewer models, epochs or layers shorten
    it. If you cancel, what has finished is kept.
  </p>
</Dialog>

<style>
  fieldset {
    padding: 1rem 1.15rem;
    border: 1px solid var(--line);
  }
  .models {
    gap: 0.3rem 1.1rem;
  }
  .models label {
    gap: 0.2rem;
  }
</style>
