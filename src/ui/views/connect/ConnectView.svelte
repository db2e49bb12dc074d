<script lang="ts">
  import { SIMULATOR_DEFAULTS } from '../../../devices/simulator/subject';
  import { station } from '../../../workflow/station.svelte';
  import { live } from '../../../workflow/station/live.svelte';
  import { slots } from '../../../workflow/station/slots.svelte';
  import Page from '../../components/Page.svelte';
  import { href } from '../../router.svelte';

  const { visitId }: { visitId: string } = $props();
  const options = $state({ ...SIMULATOR_DEFAULTS });
  let speed = $state(1);

  async function connect(): Promise<void> {
    live.accelerated = speed > 1;
    await live.engine.setPace(speed);
    await slots.emg.open({ kind: 'simulator', options: { ...options } });
  }
</script>

<Page title="Connect" simulated={station.state.acquisition?.simulated}>
  <label>Speed <input type="number" bind:value={speed} /></label>
  <label>Seed <input type="number" bind:value={options.seed} /></label>
  <label class="inline"><input type="checkbox" bind:checked={options.fatigue} /> Tires with effort</label>
  <label class="inline">
    <input type="checkbox" bind:checked={options.forceSensor} /> Has a force sensor
  </label>
  <button onclick={connect}>Connect EMG</button>
  {#if station.state.phase === 'streaming'}
    <a class="button primary" href={href('visit', { visitId })}>Continue</a>
  {/if}
</Page>
