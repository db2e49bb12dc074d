<script lang="ts">
  import type { Importer } from '../../../workflow/activities/files/importer.svelte';
  import type { OpenFile } from '../../../workflow/activities/files/open-file.svelte';
  import { Job } from '../../components/job.svelte';

  const { importer, file }: { importer: Importer; file: OpenFile } = $props();
  const sensor = $derived(importer.sensorFor(file));
  const matching = new Job();
</script>

<div class="row">
  <label class="inline">
    Force from
    <select
      value={sensor?.id ?? ''}
      onchange={({ currentTarget }) =>
        (file.chosenSensor = importer.sensors.find(({ id }) => id === currentTarget.value) ?? null)}
    >
      <option value="">{file.load ? 'This file' : 'No file'}</option>
      {#each importer.sensors as { id, file: { name } } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
  {#if sensor && file.offset?.sensor === sensor}
    <label class="inline">
      Starts after the EMG by (s)
      <input
        type="number"
        step="0.01"
        value={file.offset.seconds}
        onchange={({ currentTarget }) =>
          (file.offset = { sensor, seconds: currentTarget.valueAsNumber || 0 })}
      />
    </label>
    <button disabled={matching.busy} onclick={() => matching.run(() => importer.matchOffset(file, sensor))}>
      Match
    </button>
  {/if}
</div>

<style>
  select {
    max-width: 14rem;
  }
  input {
    width: 6.5rem;
  }
</style>
