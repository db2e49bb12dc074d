<script lang="ts">
  import { untrack } from 'svelte';
  import type { BridgedSystems } from '../../../devices/transports/bridge';
  import { firstChoice } from '../../../workflow/station/connect';
  import { app } from '../../app';
  import ForceReading from './ForceReading.svelte';
  import SourceCard from './SourceCard.svelte';
  import TorqueFields from './TorqueFields.svelte';

  const { visitId, systems }: { visitId: string; systems: BridgedSystems } = $props();
  const { slots } = app.station;
  let chosen = $state(untrack(() => firstChoice(slots.force, systems, 'none')));
  const arriving = $derived(
    app.station.state.forceAttached && (slots.force.fresh || app.station.state.phase === 'streaming'),
  );
  const reading = $derived(arriving ? app.station.worker.status('reading') : undefined);
  /** Real force says nothing about simulated or replayed EMG, so those bring their own. */
  const ownForce = $derived(slots.emg.spec !== undefined && slots.emg.spec.kind !== 'device');
  const measuring = $derived(slots.measuring);
</script>

{#if ownForce}
  <section class="card stack" aria-label="Force sensor">
    <h2>Force sensor</h2>
    {#if reading}<ForceReading source={measuring} {reading} />{:else}<p class="muted">
        No force is measured.
      </p>{/if}
  </section>
{:else}
  <SourceCard
    title="Force sensor"
    source={slots.force}
    others={{ none: 'None, or part of the EMG stream' }}
    {systems}
    bind:chosen
  >
    {#if reading}
      <ForceReading source={measuring} {reading} />
    {:else if chosen === 'none'}
      <p class="muted small">Live use needs no sensor.</p>
    {/if}
    {#if measuring.isTorque}<TorqueFields source={measuring} {visitId} />{/if}
  </SourceCard>
{/if}
