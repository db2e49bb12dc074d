<script lang="ts">
  import type { ChartConfiguration, Point } from 'chart.js';
  import { FRAME_S, type Trace } from '../../models/types';
  import { unbrokenRuns } from '../../recording/signals';
  import Chart from './Chart.svelte';
  import { band, estimateLine, forceAxis, forceLegend, measuredLine } from './force-datasets';
  import type { Palette } from './palette';

  interface Props {
    /** Drawn end to end, with the pauses in and between them cut short. */
    traces: Trace[];
    label?: string;
    height?: string;
  }
  const { traces, label = 'Measured against estimated force', height }: Props = $props();
  const MOST_POINTS = 2000;

  function config(palette: Palette): ChartConfiguration {
    const frames = traces.reduce((sum, { timesS }) => sum + timesS.length, 0);
    const stride = Math.ceil(frames / MOST_POINTS);
    const breakS = (frames * FRAME_S) / 200;

    function points(column: Exclude<keyof Trace, 'timesS'>): Point[] {
      const line: Point[] = [];
      let startS = 0;
      for (const { timesS, [column]: values } of traces) {
        for (const [from, to] of unbrokenRuns(timesS)) {
          for (let i = from; i < to; i += stride)
            line.push({ x: startS + timesS[i] - timesS[from], y: values[i] });
          startS += timesS[to - 1] - timesS[from];
          line.push({ x: startS, y: NaN });
          startS += breakS;
        }
      }
      return line;
    }

    return {
      type: 'line',
      data: {
        datasets: [
          measuredLine(palette, points('measuredN')),
          estimateLine(palette, points('forceN')),
          ...band('95% interval', palette.estimate, points('lowerN'), points('upperN')),
        ],
      },
      options: {
        parsing: false,
        events: [],
        elements: { point: { radius: 0 } },
        plugins: { legend: forceLegend(palette) },
        scales: {
          x: {
            type: 'linear',
            bounds: 'data',
            grid: { display: false },
            ticks: { includeBounds: false, maxRotation: 0 },
            // The last tick marks where the data ends, and is no round number.
            afterBuildTicks: (axis) => (axis.ticks = axis.ticks.slice(0, -1)),
            title: { display: true, text: traces.length > 1 ? 'Time (s), trials end to end' : 'Time (s)' },
          },
          y: forceAxis(),
        },
      },
    };
  }
</script>

<Chart {label} {height} {config} />
