<script lang="ts">
  import { untrack } from 'svelte';
  import { MODEL_IDS, MODEL_NAMES, type ModelId, type Preset } from '../../../models/catalogue';
  import { Refusal } from '../../../recording/refusal';
  import { expectedTrainingS } from '../../../workflow/platform/jobs/training-worker';
  import type { Overview } from '../../../workflow/visit/overview';
  import { app } from '../../app';
  import Dialog from '../../components/Dialog.svelte';
  import { Job } from '../../components/job.svelte';
  import { roughly } from '../../format/format';
  import NetworkSize, { type Size } from '../../model/NetworkSize.svelte';

  const { overview }: { overview: Overview } = $props();
  const { visit, current } = $derived(overview);
  const training = $derived(app.trainingOf(visit.id));
  let open = $state(false);
  let modelId = $state<ModelId>('auto');
  let chosenPreset = $state<Preset>('tuned');
  let size = $state.raw<Size>({});
  const hasPresets = $derived(modelId !== 'auto' && modelId !== 'muscle-prior');
  const sizable = $derived(!['auto', 'muscle-prior', 'svr', 'ridge'].includes(modelId));
  const request = $derived({
    modelId,
    preset: !hasPresets ? 'tuned' : chosenPreset,
    ...(sizable && size),
  } as const);
  const trialIds = $derived(current.data.trials.map(({ id }) => id));
  const timing = new Job();
  let expectedS = $state<number>();

  $effect(() => {
    if (!open) return;
    const [ids, chosen] = [trialIds, request];
    expectedS = undefined;
    untrack(() => timing.run(async (signal) => (expectedS = await expectedTrainingS(ids, chosen, signal))));
    return timing.cancel;
  });

  async function train(): Promise<void> {
    // A published or enlarged network can take days.
    if (timing.busy && (request.preset === 'published' || request.epochs))
      throw new Refusal('The expected time is not known yet; wait for it, then press Train.', 'time-unknown');
    void training.start(undefined, request);
  }
</script>

<button class="quiet" disabled={training.busy || trialIds.length === 0} onclick={() => (open = true)}>
  Train another model…
</button>
<Dialog bind:open title="Train another model" action="Train" onconfirm={train}>
  <label>
    Model
    <select bind:value={modelId}>
      {#each MODEL_IDS as id (id)}<option value={id}>{MODEL_NAMES[id]}</option>{/each}
    </select>
  </label>
  <label>
    Preset
    <select disabled={!hasPresets} bind:value={() => request.preset, (preset) => (chosenPreset = preset)}>
      <option value="tuned">Tuned for short calibrations</option>
      <option value="published">As published</option>
    </select>
  </label>
  {#if sizable}<NetworkSize bind:size />{/if}
  <div role="status">
    Expected time on this computer:
    {#if expectedS !== undefined}<b>{roughly(expectedS)}</b>{:else}{timing.error ??
        'timing a few steps…'}{/if}
  </div>
  <p class="muted small">The present model stays in use until the new one is ready.</p>
</Dialog>
