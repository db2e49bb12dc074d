<script lang="ts">
  import type { Subject } from '../../../storage/records';
  import { compareSides } from '../../../workflow/summaries/review/sides';
  import type { TaskSummary } from '../../../workflow/summaries/review/summaries';
  import { force } from '../../format/force';
  import { date, quantity, SIDES } from '../../format/format';
  import { EFFORTS } from '../../format/summary-text';
  import ProvenanceBadge from './ProvenanceBadge.svelte';

  const { subject, summaries }: { subject: Subject; summaries: TaskSummary[] } = $props();
  const comparison = $derived(compareSides(summaries, subject.side));
</script>

<section class="card stack" aria-label="Left against right">
  <div class="row">
    <h2>Left against right</h2>
    <ProvenanceBadge source="Measured" />
  </div>
  {#if comparison}
    {const { own, other, percent } = $derived(comparison)}
    {#if percent === undefined}
      <p class="muted">
        No ratio is given: that takes a maximal effort on each side, or an imported recording of each.
      </p>
    {:else}
      <p><strong>{quantity(percent, '%')}</strong> {own.side} as a share of {other.side}</p>
    {/if}
    {#each [own, other] as { side, forceN, kind, at } (side)}
      <div>
        <p>
          {SIDES[side]}: {force(forceN)} <span class="muted small">{date(at)}, {EFFORTS[kind]}</span>
        </p>
        <div class="bar {side}" style:width="{(100 * forceN) / Math.max(own.forceN, other.forceN)}%"></div>
      </div>
    {/each}
    <p class="muted small">Each side’s latest peak force, from a maximal effort where there is one.</p>
  {:else}
    <p class="muted">This needs a strength test or a calibration of each side, on this task.</p>
  {/if}
</section>

<style>
  strong {
    font-size: 2rem;
  }
  .bar {
    margin-top: 0.2rem;
    border-top: 1rem solid light-dark(#2563c9, #7fb0ff);
    border-radius: 0.2rem;
  }
  .left {
    border-color: light-dark(#c2571a, #f5a066);
  }
</style>
