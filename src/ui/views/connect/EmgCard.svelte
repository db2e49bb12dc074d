<script lang="ts">
  import { slots } from '../../../workflow/station/slots.svelte';
  import { firstChoice } from './choice';
  import ReplayForm from './ReplayForm.svelte';
  import SimulatorForm from './SimulatorForm.svelte';
  import SourceCard from './SourceCard.svelte';

  const { subjectId }: { subjectId: string } = $props();
  const others = { simulator: 'Simulated subject (no hardware)', replay: 'Replay of a stored trial' };
  let chosen = $state(firstChoice(slots.emg, 'simulator'));
</script>

<SourceCard title="EMG" source={slots.emg} {others} bind:chosen>
  {#if chosen === 'simulator'}
    <SimulatorForm />
  {:else if chosen === 'replay'}
    <ReplayForm {subjectId} />
  {/if}
</SourceCard>
