<script lang="ts">
  import { MAX_CHANNELS, MAX_FILE_BYTES } from '../../../files/limits';

  interface Props {
    compact?: boolean;
    disabled: boolean;
    onfiles: (files: File[]) => void;
  }
  const { compact = false, disabled, onfiles }: Props = $props();
  let input: HTMLInputElement;
  let over = $state(false);

  // The whole window takes a drop, or a near miss would make the browser leave the app for the file.
  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    over = event.type === 'dragover' && !disabled;
    if (event.type === 'drop' && !disabled) onfiles([...event.dataTransfer.files]);
  }

  function choose(): void {
    onfiles([...(input.files ?? [])]);
    input.value = '';
  }
</script>

<svelte:window ondragover={drag} ondragleave={drag} ondrop={drag} />

<div class={['zone stack', { compact, over }]}>
  {#if !compact}<h2>Drop recordings here</h2>{/if}
  <button class={compact ? 'quiet' : 'primary'} {disabled} onclick={() => input.click()}>
    {compact ? 'Add or drop more files' : 'Choose files'}
  </button>
  <input bind:this={input} type="file" multiple hidden aria-label="Files to import" onchange={choose} />
  {#if !compact}
    <p class="muted">
      CSV and other text from Delsys, Noraxon, Vicon, Qualisys, OpenSignals, OpenBCI, LabChart, LabVIEW,
      BIOPAC, Vernier or an Arduino; EDF, BDF, WAV, XLSX, C3D, MATLAB and HDF5. If the force is in a file of
      its own, add both. EMG or force alone imports too.
    </p>
    <p class="muted small">
      Up to {MAX_FILE_BYTES / 1e6} MB and {MAX_CHANNELS} channels a file. Nothing leaves this computer.
    </p>
  {/if}
</div>

<style>
  .zone {
    align-items: center;
    padding: 4.5rem 1.5rem;
    border: 2px dashed var(--field-line);
    border-radius: var(--radius);
    background: var(--surface);
    text-align: center;
  }
  .compact {
    padding: 0.1rem;
    border-width: 1px;
  }
  .over {
    border-color: var(--accent);
    border-style: solid;
    background: color-mix(in srgb, var(--accent) 10%, var(--surface));
  }
  h2 {
    font-size: 1.5rem;
  }
  p {
    max-width: 40rem;
  }
</style>
