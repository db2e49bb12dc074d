<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import type { Preview } from '../../../files/import/preview';
  import { app } from '../../app';
  import Chart from '../../charts/Chart.svelte';
  import { measuredLine, type ChartLine } from '../../charts/force-datasets';
  import { faded, type Palette } from '../../charts/palette';
  import { inUnit } from '../../format/force';

  const { preview }: { preview: Preview } = $props();

  function config(palette: Palette): ChartConfiguration {
    const { activity, forceN, angleDeg, cutsS, durationS } = preview;
    const [measured, title] = forceN
      ? [forceN.map(({ x, y }) => ({ x, y: inUnit(y) })), `Force (${app.forceUnit.current})`]
      : [angleDeg, 'Angle (°)'];
    const top = 1.1 * Math.max(...(activity?.map(({ y }) => y || 0) ?? [1]));
    const onActivity = { yAxisID: 'activity', borderWidth: 1.5 };
    const cuts = cutsS.flatMap((x) => [0, top, NaN].map((y) => ({ x, y })));
    const datasets: ChartLine[] = [];
    if (activity)
      datasets.push({
        ...onActivity,
        label: 'EMG activity',
        data: activity,
        borderColor: palette.estimate,
        backgroundColor: faded(palette.estimate, 0.2),
        fill: 'origin',
      });
    if (measured) datasets.unshift({ ...measuredLine(palette, measured), label: title, yAxisID: 'y' });
    if (cuts.length > 0)
      datasets.unshift({
        ...onActivity,
        label: 'Cut between trials',
        data: cuts,
        borderColor: palette.series[1],
        borderDash: [5, 4],
      });
    return {
      type: 'line',
      data: { datasets },
      options: {
        events: [],
        elements: { point: { radius: 0 } },
        plugins: { legend: { align: 'end', labels: { boxHeight: 2, boxWidth: 22 } } },
        scales: {
          x: {
            type: 'linear',
            min: 0,
            max: durationS,
            ticks: { includeBounds: false, callback: (value) => `${value} s` },
          },
          y: { display: !!measured, title: { display: true, text: title } },
          activity: { display: false, axis: 'y', min: 0, max: top },
        },
      },
    };
  }
</script>

<Chart
  label="{preview.activity
    ? 'EMG activity and measured'
    : 'Measured'} force over time, with the cuts between trials"
  {config}
  height="11rem"
/>
