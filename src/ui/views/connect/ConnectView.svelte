<script lang="ts">
  import { station } from '../../../workflow/station.svelte';
  import { connectSimulator, simulator } from '../../../workflow/station/simulator.svelte';
  import Page from '../../components/Page.svelte';
  import { href } from '../../router.svelte';

  const { visitId }: { visitId: string } = $props();
</script>

<Page title="Connect" simulated={station.state.acquisition?.simulated}>
  <label>Speed <input type="number" bind:value={simulator.speed} /></label>
  <label>Seed <input type="number" bind:value={simulator.seed} /></label>
  <label class="inline"><input type="checkbox" bind:checked={simulator.fatigue} /> Tires with effort</label>
  <label class="inline">
    <input type="checkbox" bind:checked={simulator.forceSensor} /> Has a force sensor
  </label>
  <button onclick={connectSimulator}>Connect EMG</button>
  {#if station.state.phase === 'streaming'}
    <a class="button primary" href={href('visit', { visitId })}>Continue</a>
  {/if}
</Page>
