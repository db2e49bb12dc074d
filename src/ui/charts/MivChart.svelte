<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { MuscleInfluence } from '../../analysis/report';
  import { app } from '../app';
  import { force, inUnit } from '../format/force';
  import { quantity } from '../format/format';
  import Chart from './Chart.svelte';
  import { faded, type Palette } from './palette';

  const { influence, height }: { influence: MuscleInfluence[]; height?: string } = $props();
  const ranked = $derived(influence.toSorted((a, b) => b.share - a.share));
  const percent = (share: number): string => quantity(100 * share, '%');
  const short = (name: string): string => (name.length > 18 ? `${name.slice(0, 17)}…` : name);
  const summary = $derived(
    ranked.map(
      ({ name, mivN, share, selected }) =>
        `${name} ${force(mivN)}, ${percent(share)}${selected ? ', selected' : ''}`,
    ),
  );

  function config(palette: Palette): ChartConfiguration {
    const colours = ranked.map(({ mivN }) => palette.series[mivN < 0 ? 1 : 0]);
    return {
      type: 'bar',
      data: {
        labels: ranked.map(
          ({ name, share, selected }) => `${selected ? '✓ ' : ''}${short(name)}  ${percent(share)}`,
        ),
        datasets: [
          {
            type: 'scatter',
            data: ranked.flatMap(({ byTrialN }, row) => byTrialN.map((x) => ({ x: inUnit(x), y: row }))),
            yAxisID: 'trials',
            pointRadius: 2,
            pointBorderWidth: 0,
            backgroundColor: faded(palette.measured, 0.6),
          },
          {
            data: ranked.map(({ mivN }) => inUnit(mivN)),
            backgroundColor: ranked.map(({ selected }, row) => faded(colours[row], selected ? 0.75 : 0.08)),
            borderColor: colours,
            borderWidth: 1.5,
            borderSkipped: false,
            borderRadius: 3,
            maxBarThickness: 24,
          },
        ],
      },
      options: {
        indexAxis: 'y',
        events: [],
        plugins: { legend: { display: false } },
        scales: {
          x: {
            type: 'linear',
            beginAtZero: true,
            title: { display: true, text: `Mean impact value (${app.forceUnit.current})` },
            ticks: { maxRotation: 0 },
            grid: { color: ({ tick }) => (tick?.value === 0 ? palette.text : palette.grid) },
          },
          y: {
            grid: { display: false },
            border: { display: false },
            ticks: { autoSkip: false, color: palette.measured },
          },
          trials: {
            type: 'linear',
            axis: 'y',
            display: false,
            offset: false,
            reverse: true,
            min: -0.5,
            max: ranked.length - 0.5,
          },
        },
      },
    };
  }
</script>

<Chart
  label="Influence of each muscle on the estimate: {summary.join('; ')}"
  height={height ?? `${4 + Math.max(ranked.length * 1.5, Math.min(ranked.length * 2.6, 11))}rem`}
  {config}
/>
<p class="muted small">
  {#if ranked.length === 1}
    With one channel, all influence is that channel’s. Its bar shows
  {:else}
    ✓ and a filled bar mark the muscles that together carry 90%. A bar shows
  {/if}
  how the estimate moves between 10% less and 10% more EMG, not the muscle’s own force. Dots are single trials.
</p>
