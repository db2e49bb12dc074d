<script lang="ts">
  import { FASTEST } from '../../../../workflow/station/simulator.svelte';
  import { app } from '../../../app';
  import SimulatorFaults from '../../../devices/SimulatorFaults.svelte';
  import ConnectButton from './ConnectButton.svelte';

  const simulator = app.station.simulator.switches;
  const idle = $derived(app.station.slots.emg.phase === 'idle');
</script>

<p class="muted small">
  Four muscles of the task’s limb that follow the prompts. It shows how Sinew works, not how accurate it is.
</p>
<div class="pair">
  <label>
    Speed (× real time) <input type="number" min="1" max={FASTEST} bind:value={simulator.speed} />
  </label>
  <label>Which person (seed) <input type="number" disabled={!idle} bind:value={simulator.seed} /></label>
</div>
<div class="row small">
  <label class="inline"><input type="checkbox" bind:checked={simulator.fatigue} /> Tires with effort</label>
  {#if idle}
    <label class="inline"><input type="checkbox" bind:checked={simulator.emg} /> Has EMG</label>
    <label class="inline">
      <input type="checkbox" bind:checked={simulator.forceSensor} /> Has a force sensor
    </label>
  {/if}
</div>
<SimulatorFaults />
<ConnectButton source={app.station.slots.emg} onconnect={() => app.station.simulator.connect()} />

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.6rem;
  }
  .pair label {
    min-width: 0;
    font-size: 0.88rem;
  }
</style>
