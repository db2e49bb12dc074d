<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { TaskSummary } from '../../../workflow/summaries/review/summaries';
  import Chart from '../../charts/Chart.svelte';
  import { trendChart, type TrendPoint } from '../../charts/trend-chart';
  import ProvenanceBadge from './ProvenanceBadge.svelte';

  interface Props {
    title: string;
    source: 'Measured' | 'Estimated';
    axis: string;
    summaries: TaskSummary[];
    valueOf: (summary: TaskSummary) => Omit<TrendPoint, 'side' | 'x'> | undefined;
    /** Why there is nothing to draw. */
    none: string;
    control?: Snippet;
    /** How to read the chart. */
    children: Snippet;
  }
  const { title, source, axis, summaries, valueOf, none, control, children }: Props = $props();
  const points = $derived(
    summaries.flatMap((summary) => {
      const value = valueOf(summary);
      return value ? { ...value, side: summary.visit.side, x: summary.visit.startedAt } : [];
    }),
  );
</script>

<section class="card stack" aria-label={title}>
  <div class="row">
    <h2>{title}</h2>
    <ProvenanceBadge {source} />{@render control?.()}
  </div>
  {#if points.length > 0}
    <Chart
      label="{axis} at each visit; the table below has the figures"
      height="12.5rem"
      config={(palette) => trendChart(palette, points, { axis, measured: source === 'Measured' })}
    />
    <p class="muted small">{@render children()}</p>
  {:else}
    <p class="muted">{none}</p>
  {/if}
</section>

<style>
  section {
    gap: 0.3rem;
    break-inside: avoid;
  }
</style>
