<script lang="ts">
  import { onDestroy } from 'svelte';
  import { adviceOn, advisedSet, muscleSets, type TriedSet } from '../../../analysis/influence/muscle-sets';
  import { modelLabel, serves } from '../../../storage/models/tasks';
  import type { Visit } from '../../../storage/records';
  import {
    compareMuscles,
    isModelOf,
    useLive,
  } from '../../../workflow/summaries/influence/muscle-comparison';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Progress from '../../components/Progress.svelte';
  import { roughly } from '../../format/format';
  import { go } from '../../router.svelte';
  import SetTable from './SetTable.svelte';

  interface Props {
    visit: Visit;
    /** One for each task. */
    models: VisitModel[];
    live?: VisitModel;
    comparisons: { modelId: string; sets: TriedSet[] }[];
  }
  const { visit, models, live, comparisons }: Props = $props();
  const job = new Job();
  onDestroy(job.cancel);
  let chosenId = $state<string>();

  const full = $derived(
    models.find(({ id }) => id === chosenId) ??
      models.find((model) => serves(model, visit.task)) ??
      models[0],
  );
  const sets = $derived(comparisons.findLast(({ modelId }) => modelId === full.id)?.sets);
  const count = $derived(muscleSets(full.report.influence, full.model.channels).length);

  const compare = (): Promise<void> =>
    job.run((signal, onProgress) => compareMuscles(full, { signal, onProgress }));

  function goLive(set: TriedSet): Promise<void> {
    return job.run(async (signal, onProgress) => {
      await useLive(full, set, { signal, onProgress });
      go('live', { visitId: visit.id });
    });
  }
</script>

<section class="card stack">
  <div class="row">
    <h2>Which electrodes are needed?</h2>
    {#if models.length > 1}
      <select
        class="push"
        aria-label="Task to compare"
        value={full.id}
        disabled={job.busy}
        onchange={({ currentTarget }) => (chosenId = currentTarget.value)}
      >
        {#each models as model (model.id)}<option value={model.id}>{modelLabel(model)}</option>{/each}
      </select>
    {/if}
  </div>
  {#if job.error}<Notice tone="bad">{job.error}</Notice>{/if}
  {#if count === 1}
    <p>
      {modelLabel(full)} was calibrated with one channel. All influence is that channel’s, and there is no electrode
      to drop.
    </p>
  {:else if job.busy}
    <Progress label="Training" share={job.share} oncancel={job.cancel} />
  {:else if sets}
    {const advised = $derived(advisedSet(sets))}
    <Notice tone={advised.grade === 'poor' ? 'warn' : 'good'}>{adviceOn(sets, modelLabel(full))}</Notice>
    <SetTable {sets}>
      {#snippet action(set, label)}
        {#if live && isModelOf(set, full, live)}
          <span class="badge">Live now</span>
        {:else if set.grade !== 'poor'}
          <button
            class={set === advised ? 'primary' : 'quiet'}
            aria-label="Use live: {label}"
            onclick={() => goLive(set)}
          >
            Use live
          </button>
        {/if}
      {/snippet}
    </SetTable>
  {:else}
    <div class="row">
      <button class="primary" onclick={compare}>Compare the muscles</button>
      <p class="muted">
        Trains each muscle alone, the 90% selection and all together: {count} models in {roughly(
          (count * full.report.trainingMs) / 1000,
        )}.
      </p>
    </div>
  {/if}
</section>

<style>
  button[aria-label] {
    padding-block: 0.15em;
  }
</style>
