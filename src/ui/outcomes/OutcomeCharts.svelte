<script lang="ts">
  import { atLeverOf, doubtBetween } from '../../analysis/outcomes/change';
  import type { TaskProgress } from '../../workflow/summaries/outcomes/progress';
  import { app } from '../app';
  import Chart from '../charts/Chart.svelte';
  import { trendChart, type TrendPoint } from '../charts/trend-chart';
  import { inUnit } from '../format/force';
  import { date, quantity } from '../format/format';
  import { BASIS_NAMES, leverCm, pointText } from './wording';

  const { progress }: { progress: TaskProgress } = $props();
  const { now, line, symmetries, goal, goalN } = $derived(progress);
  const title = $derived(BASIS_NAMES[now.basis].title.split(',')[0]);

  const converted = $derived(line.some((point) => atLeverOf(point, now) !== point.forceN));
  const forces = $derived(
    line.map((point): TrendPoint => {
      const { side, at, rangeN, beyondCalibration, unchecked } = point;
      return {
        side,
        hollow: beyondCalibration || unchecked || !!doubtBetween(point, now),
        x: at,
        y: inUnit(atLeverOf(point, now)),
        range: rangeN && [inUnit(rangeN[0]), inUnit(rangeN[1])],
      };
    }),
  );
</script>

<div class="charts">
  {#if line.some(({ at }) => at !== now.at)}
    <Chart
      label="{title}: {line
        .map(
          (point) =>
            `${point.side} ${pointText({ ...point, forceN: atLeverOf(point, now) })} on ${date(point.at)}`,
        )
        .join('; ')}"
      height="var(--chart-height, 11.5rem)"
      config={(palette) =>
        trendChart(palette, forces, {
          axis: `${title} (${app.forceUnit.current}${converted ? ` at ${leverCm(now.leverM)} cm` : ''})`,
          measured: !now.rangeN,
          goal: now.strength && goalN && inUnit(goalN),
        })}
    />
  {/if}
  {#if symmetries.length > 1}
    <Chart
      label="Share of the other side: {symmetries
        .map(({ own, percent }) => `${quantity(percent, '%')} on ${date(own.at)}`)
        .join('; ')}"
      height="var(--chart-height, 11.5rem)"
      config={(palette) =>
        trendChart(
          palette,
          symmetries.map(({ own, percent }) => ({ side: own.side, x: own.at, y: percent })),
          {
            axis: `Share of the ${symmetries[0].other.side} (%)`,
            measured: true,
            goal: goal?.symmetryPercent,
          },
        )}
    />
  {/if}
</div>

<style>
  .charts {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr));
    gap: 0.5rem 1.5rem;
  }
  .charts:not(:has(:global(canvas))) {
    display: none;
  }
</style>
