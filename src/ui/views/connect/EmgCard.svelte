<script lang="ts">
  import { firstChoice } from '../../../workflow/station/connect';
  import { app } from '../../app';
  import SourceCard from './SourceCard.svelte';
  import ReplayForm from './sources/ReplayForm.svelte';
  import SimulatorForm from './sources/SimulatorForm.svelte';

  const { subjectId }: { subjectId: string } = $props();
  const others = {
    simulator: 'Simulated subject (no hardware)',
    replay: 'Replay of a stored trial',
    none: 'None: a force sensor alone',
  };
  let chosen = $state(firstChoice(app.station.slots.emg, 'simulator'));
</script>

<SourceCard title="EMG" source={app.station.slots.emg} {others} bind:chosen>
  {#if chosen === 'simulator'}
    <SimulatorForm />
  {:else if chosen === 'replay'}
    <ReplayForm {subjectId} />
  {:else if chosen === 'none'}
    <p class="muted small">A force sensor alone is enough for a strength test.</p>
  {/if}
</SourceCard>
