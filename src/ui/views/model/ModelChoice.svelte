<script lang="ts">
  import { MODEL_IDS, MODEL_NAMES, type ModelId, type Preset } from '../../../models/types';
  import { trainingOf } from '../../../workflow/calibration/training.svelte';
  import { expectedTrainingS } from '../../../workflow/trainer';
  import type { Overview } from '../../../workflow/visit/overview';
  import Dialog from '../../components/Dialog.svelte';
  import Loaded from '../../components/Loaded.svelte';
  import { roughly } from '../../prompts/summary';

  const { overview }: { overview: Overview } = $props();
  const { visit, current } = $derived(overview);
  const training = $derived(trainingOf(visit.id));
  let open = $state(false);
  let modelId = $state<ModelId>('auto');
  let chosenPreset = $state<Preset>('tuned');
  const request = $derived({ modelId, preset: modelId === 'auto' ? 'tuned' : chosenPreset } as const);
  const trialIds = $derived(current.trials.map(({ id }) => id));
</script>

<button class="quiet" disabled={training.busy || trialIds.length === 0} onclick={() => (open = true)}>
  Train another model…
</button>
<Dialog
  bind:open
  title="Train another model"
  action="Train"
  onconfirm={async () => void training.start(undefined, request)}
>
  <label>
    Model
    <select bind:value={modelId}>
      {#each MODEL_IDS as id (id)}<option value={id}>{MODEL_NAMES[id]}</option>{/each}
    </select>
  </label>
  <label>
    Preset
    <select
      disabled={modelId === 'auto'}
      bind:value={() => request.preset, (preset) => (chosenPreset = preset)}
    >
      <option value="tuned">Tuned for short calibrations</option>
      <option value="published">As published</option>
    </select>
  </label>
  <div role="status">
    Expected time on this computer:
    <Loaded promise={expectedTrainingS(trialIds, request)}>
      {#snippet children(seconds)}<b>{roughly(seconds)}</b>{/snippet}
    </Loaded>
  </div>
  <p class="muted small">The present model stays in use until the new one is ready.</p>
</Dialog>
