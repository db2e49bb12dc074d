<script lang="ts">
  import { untrack } from 'svelte';
  import type { BridgedSystems } from '../../../devices/transports/bridge';
  import { firstChoice } from '../../../workflow/station/connect';
  import { app } from '../../app';
  import SourceCard from './SourceCard.svelte';
  import ReplayForm from './sources/ReplayForm.svelte';
  import SimulatorForm from './sources/SimulatorForm.svelte';

  const { subjectId, systems }: { subjectId: string; systems: BridgedSystems } = $props();
  const others = {
    simulator: 'Simulated subject (no hardware)',
    replay: 'Replay of a stored trial',
    none: 'None: a force sensor alone',
  };
  let chosen = $state(untrack(() => firstChoice(app.station.slots.emg, systems, 'simulator')));
</script>

<SourceCard title="EMG" source={app.station.slots.emg} {others} {systems} bind:chosen>
  {#if chosen === 'simulator'}
    <SimulatorForm />
  {:else if chosen === 'replay'}
    <ReplayForm {subjectId} />
  {:else if chosen === 'none'}
    <p class="muted small">A force sensor alone is enough for a strength test.</p>
  {/if}
  {#if app.station.slots.emg.phase === 'idle' && Object.keys(systems).length === 0}
    <p class="muted small">
      For Delsys Trigno, Noraxon or Lab Streaming Layer, install Sinew’s package and run <code>
        sinew --help
      </code>.
    </p>
  {/if}
</SourceCard>
