<script lang="ts">
  import { MISHAP_NAMES, type Mishap } from '../../devices/simulator/mishaps';
  import { app } from '../app';
  const simulator = app.station.simulator.switches;
</script>

<!-- Lets anyone see how Sinew meets a fault. It shows nothing with any other source. -->
{#if app.station.state.steerable}
  <div class="row small">
    <label class="inline">
      <input type="checkbox" bind:checked={simulator.forceSensor} /> Has a force sensor
    </label>
    <label class="inline">
      <input type="checkbox" bind:checked={simulator.looseElectrode} /> Electrode off
    </label>
    <label class="inline"><input type="checkbox" bind:checked={simulator.silent} /> EMG stopped</label>
    {#each Object.keys(MISHAP_NAMES) as Mishap[] as mishap (mishap)}
      <label class="inline">
        <input type="checkbox" bind:checked={simulator[mishap]} />
        {MISHAP_NAMES[mishap]}
      </label>
    {/each}
  </div>
{/if}
