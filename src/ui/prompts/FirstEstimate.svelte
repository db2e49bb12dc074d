<script lang="ts">
  import type { Estimate } from '../../models/estimate';
  import { app } from '../app';
  import { force, forceNumber } from '../format/force';
  import { t } from '../format/translate';

  /** Digits that change faster cannot be read. */
  const EVERY_S = 0.12;
  let estimate = $state.raw<Estimate>();

  $effect(() =>
    app.station.subscribe(({ preview }) => {
      const latest = preview?.estimates.at(-1);
      if (!preview || (latest && !(Math.abs(latest.timeS - (estimate?.timeS ?? NaN)) < EVERY_S)))
        estimate = latest;
    }),
  );
</script>

{#if estimate && app.station.state.phase === 'streaming'}
  <p>
    {t('live.first')}
    {#if estimate.status === 'unusable'}–{:else}
      <b data-testid="first-estimate">{force(estimate.forceN, 100)}</b>
      <span class="muted">
        {t('span', { low: forceNumber(estimate.lowerN, 100), high: force(estimate.upperN, 100) })}
      </span>
    {/if}
  </p>
{/if}

<style>
  p {
    font-size: 1.25rem;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  b {
    display: inline-block;
    min-width: 5ch;
    margin-inline: 0.5rem;
    font-size: 2rem;
    text-align: right;
  }
</style>
