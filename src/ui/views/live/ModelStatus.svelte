<script lang="ts">
  import type { Tracking } from '../../../models/interval/adaptive';
  import type { VisitModel } from '../../../workflow/visit/models/models';
  import { lastCheckOf, verifiedAt } from '../../../workflow/visit/models/origin';
  import type { ModelCaveat } from '../../../workflow/visit/tasks';
  import Figure from '../../components/Figure.svelte';
  import { age } from '../../format/age';
  import { force } from '../../format/force';
  import { quantity } from '../../format/format';
  import ModelNotes from '../../model/ModelNotes.svelte';
  import VerdictBadge from '../../model/VerdictBadge.svelte';
  import { href } from '../../router.svelte';

  interface Props {
    stored: VisitModel;
    caveat?: ModelCaveat;
    withSensor: boolean;
    tracking?: Tracking;
  }
  const { stored, caveat, withSensor, tracking }: Props = $props();
  /** Skin and electrodes drift, and models have been seen to lose accuracy within an hour. */
  const STALE_MS = 3_600_000;
  const { visitId, origin, report } = $derived(stored);
  const check = $derived(lastCheckOf(origin));
  let now = $state(Date.now());

  $effect(() => {
    const timer = setInterval(() => (now = Date.now()), 10_000);
    return () => clearInterval(timer);
  });
</script>

<section class="card stack">
  <div>
    <div class="row">
      <h2><a href={href('model', { visitId })}>Model</a></h2>
      <span class="push"><VerdictBadge grade={report.verdict.grade} /></span>
    </div>
    <p class="muted">
      Calibrated {age(now - origin.calibratedAt)}.
      {#if check}Checked {age(now - check.at)}.{/if}
      {#if now - verifiedAt(origin) > STALE_MS}<a href={href('check', { visitId })}>
          Check that it still holds
        </a>{/if}
    </p>
  </div>
  <ModelNotes warnings={report.warnings} {caveat} />
  {#if withSensor}
    <dl class="row">
      <Figure name="Off by" value={force(tracking?.rmsErrorN)} note="running RMS error" />
      <Figure
        name="Inside the interval"
        note="running coverage"
        value={quantity(tracking && 100 * tracking.coverage, '%')}
      />
    </dl>
  {:else}
    <p>No force sensor: the estimate comes from the EMG alone, and cannot be checked.</p>
  {/if}
</section>

<style>
  section {
    gap: 0.5rem;
  }
</style>
