<script lang="ts">
  import { isWeighed, lacksZero, scaledN, weighed, type SensorReading } from '../../../devices/force-scale';
  import type { Slot } from '../../../workflow/station/slots.svelte';
  import { app } from '../../app';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { force } from '../../format/force';

  const { source, reading }: { source: Slot; reading: SensorReading } = $props();
  /** Fine enough to tare by, with digits that stand still. */
  const FINE_N = 1;
  const unscaled = $derived(app.station.worker.status('unscaled'));
  const lacking = $derived(unscaled?.code === 'untared' ? undefined : unscaled);
  const shown = $derived.by(() => {
    if (lacking) return 'No force yet';
    return lacksZero(source.scale) ? 'Not tared' : force(scaledN(reading.mean, source.scale), FINE_N);
  });
  const inCounts = $derived(
    source.health?.columns.some(({ kind, toNewtons }) => kind === 'force' && !toNewtons),
  );
  let weighing = $state(false);
  let massKg = $state(5);
</script>

<div class="row">
  <strong data-testid="force-reading">{shown}</strong>
  {#if source.spec?.kind === 'device'}
    <button class={['push', { primary: source.tareDue }]} onclick={() => source.tare(reading)}>Tare</button>
    <button onclick={() => (weighing = true)}>Known weight…</button>
  {/if}
</div>
{#if lacking}
  <Notice tone="warn">{lacking.message}</Notice>
{:else if source.tareDue}
  <Notice tone="warn">Unload the sensor and press Tare: its zero changes between connections.</Notice>
{/if}
{#if source.spec?.kind === 'device'}
  <div class="row small">
    <label class="inline">
      <input
        type="checkbox"
        checked={source.scale.gain < 0}
        onchange={() => source.setScale({ ...source.scale, gain: -source.scale.gain })}
      />
      Reversed
    </label>
    {#if isWeighed(source.scale)}
      <span class="muted">Scaled by a known weight.</span>
      <button class="quiet" onclick={() => source.setScale({ ...source.scale, gain: 1 })}>Reset</button>
    {:else if inCounts && !lacking}
      <span class="badge warn">Not scaled: its numbers are taken as newtons</span>
    {/if}
  </div>
{/if}

<Dialog
  bind:open={weighing}
  title="Scale by a known weight"
  action="Scale"
  onconfirm={async () => source.setScale(weighed(source.scale, reading, massKg))}
>
  <p>Tare the unloaded sensor first. Then load it the way the subject will, and let it settle.</p>
  <label>Weight (kg) <input type="number" step="any" required bind:value={massKg} /></label>
  <p class="muted">It now reads {shown}.</p>
</Dialog>

<style>
  strong {
    font-size: 1.6rem;
    line-height: 1.2;
  }
  .quiet {
    padding-block: 0;
  }
</style>
