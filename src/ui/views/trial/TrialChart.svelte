<script lang="ts">
  import type { Chart as Drawn, ChartConfiguration, Plugin } from 'chart.js';
  import zoom from 'chartjs-plugin-zoom';
  import { isStart, type Trace } from '../../../models/estimate';
  import type { EmgChannel } from '../../../recording/types';
  import type { Mark, Trial } from '../../../storage/records';
  import type { Excerpt } from '../../../workflow/summaries/review/excerpt';
  import { outsideSpans } from '../../../workflow/summaries/review/force-measures';
  import { outline, type Outline, type Span } from '../../../workflow/summaries/review/outline';
  import { app } from '../../app';
  import Chart from '../../charts/Chart.svelte';
  import { band, estimateLine, forceLegend, measuredLine, type ChartLine } from '../../charts/force-datasets';
  import { faded, type Palette } from '../../charts/palette';
  import { inUnit } from '../../format/force';
  import { laneAxis } from './lane-axis';

  interface Props {
    trial: Trial;
    excerpt: Excerpt;
    trace?: Trace;
    /** Where the EMG was unusable. */
    badMarks: Mark[];
    onzoom: (span: Span) => void;
  }
  interface Lane {
    title: string;
    weight: number;
    lines: ChartLine[];
  }
  const { trial, excerpt, trace, badMarks, onzoom }: Props = $props();
  // Compared as text, so that saving a note does not rebuild the chart under a drag.
  const drawnText = $derived(JSON.stringify([trial.acquisition.layout.channels, trial.marks ?? []]));
  const [channels, marks] = $derived(JSON.parse(drawnText) as [EmgChannel[], Mark[]]);

  function forceLines(palette: Palette): ChartLine[] {
    const shown = (points: Outline): Outline => points.map(({ x, y }) => ({ x, y: inUnit(y) }));
    const lines = excerpt.forceN ? [measuredLine(palette, shown(excerpt.forceN))] : [];
    if (!trace) return lines;
    const of = (values: Float32Array): Outline =>
      shown(outline(trace.timesS, values, excerpt, excerpt.originS));
    return [
      ...lines,
      estimateLine(palette, of(trace.forceN)),
      ...band('95% interval', palette.estimate, of(trace.lowerN), of(trace.upperN)),
    ];
  }

  function lanesOf(palette: Palette): Lane[] {
    const plain = (data: Outline | undefined, borderColor: string): ChartLine[] =>
      data ? [{ data, borderColor, borderWidth: 1, borderJoinStyle: 'round' }] : [];
    return [
      { title: `Force (${app.forceUnit.current})`, weight: 2.5, lines: forceLines(palette) },
      { title: 'Angle (°)', weight: 1.5, lines: plain(excerpt.angleDeg, palette.measured) },
      ...channels.map(({ name, unit }, channel) => ({
        title: unit ? `${name} (${unit})` : name,
        weight: 1,
        lines: plain(excerpt.emg[channel], palette.series[(channel + 1) % palette.series.length]),
      })),
    ].filter(({ lines }) => lines.length > 0);
  }

  /** Shades each annotated stretch, under its number in the list, and those in which no number can be trusted. A line marks each start. */
  function shading(palette: Palette): Plugin {
    const [marked, bad, outside] = [6, 4, 1].map((index) => palette.series[index]);
    const shaded = [
      ...marks.map((mark, index) => ({ ...mark, text: `Mark ${index + 1}`, colour: marked, row: 0 })),
      ...badMarks.map((mark) => ({ ...mark, text: 'Bad EMG', colour: bad, row: 1 })),
      ...(trace ? outsideSpans(trace) : []).map(({ fromS, toS }) => ({
        fromS: fromS - excerpt.originS,
        toS: toS - excerpt.originS,
        text: 'Outside',
        colour: outside,
        row: 2,
      })),
    ];
    const startsS =
      trace?.timesS.filter((_, row) => isStart(trace, row)).map((timeS) => timeS - excerpt.originS) ?? [];
    return {
      id: 'marks',
      beforeDatasetsDraw({ ctx, chartArea, scales: { x } }) {
        ctx.save();
        for (const { fromS, toS, text, colour, row } of shaded) {
          const [left, right] = [Math.max(fromS, x.min), Math.min(toS, x.max)].map((timeS) =>
            x.getPixelForValue(timeS),
          );
          if (right <= left) continue;
          ctx.fillStyle = faded(colour, 0.13);
          ctx.fillRect(left, chartArea.top, right - left, chartArea.height);
          ctx.fillStyle = palette.measured;
          if (row === 0 || right - left > ctx.measureText(text).width)
            ctx.fillText(text, left + 4, row === 0 ? chartArea.bottom - 8 : chartArea.top + 12 + 14 * row);
        }
        ctx.fillStyle = palette.estimate;
        let freeFrom = 0;
        for (const timeS of startsS.filter((timeS) => timeS >= x.min && timeS <= x.max)) {
          const left = x.getPixelForValue(timeS);
          ctx.fillRect(left, chartArea.top, 1, chartArea.height);
          if (left > freeFrom) ctx.fillText('Start', left + 4, chartArea.top + 54);
          freeFrom = left + 40;
        }
        ctx.restore();
      },
    };
  }

  /** Across each lane, since a muscle's name does not fit along its axis. */
  function titles(palette: Palette, lanes: Lane[]): Plugin {
    return {
      id: 'titles',
      afterDatasetsDraw({ ctx, chartArea, scales }) {
        ctx.save();
        for (const [index, { title }] of lanes.entries()) {
          const { top } = scales[`y${index}`];
          ctx.fillStyle = palette.grid;
          ctx.fillRect(chartArea.left, top, chartArea.width, 1);
          ctx.fillStyle = palette.measured;
          ctx.fillText(title, chartArea.left + 6, top + 12);
        }
        ctx.restore();
      },
    };
  }

  function config(palette: Palette): ChartConfiguration {
    const lanes = lanesOf(palette);
    const axes = lanes.map(({ weight, lines }, index) => [
      `y${index}`,
      {
        stack: 'lanes',
        stackWeight: weight,
        weight: -index,
        ...laneAxis(
          lines.flatMap(({ data }) => data.map(({ y }) => y ?? NaN)),
          weight > 1 ? 6 : 5,
        ),
        grid: { display: weight > 1 },
      },
    ]);
    const onZoomComplete = ({ chart }: { chart: Drawn }): void =>
      onzoom({ fromS: chart.scales.x.min, toS: chart.scales.x.max });
    return {
      type: 'line',
      plugins: [zoom, shading(palette), titles(palette, lanes)],
      data: {
        datasets: lanes.flatMap(({ lines }, index) =>
          lines.map((line) => ({ ...line, yAxisID: `y${index}` })),
        ),
      },
      options: {
        parsing: false,
        events: [],
        elements: { point: { radius: 0 } },
        plugins: {
          legend: forceLegend(palette),
          zoom: { zoom: { mode: 'x', drag: { enabled: true, threshold: 5 }, onZoomComplete } },
        },
        scales: {
          x: {
            type: 'linear',
            min: excerpt.fromS,
            max: excerpt.toS,
            title: { display: true, text: 'Time (s). Drag across the chart to zoom.' },
            ticks: { includeBounds: false },
            grid: { display: false },
          },
          ...Object.fromEntries(axes),
        },
      },
    };
  }
</script>

<Chart
  label="{excerpt.forceN ? 'Measured force and ' : ''}EMG of {trial.label}{trace
    ? ', with the estimated force'
    : ''}"
  height="{Math.max(36, 14 + 5.5 * excerpt.emg.length)}rem"
  {config}
/>
