import type { ChartOptions, Point } from 'chart.js';
import type { Trace } from '../../models/estimate';
import { FRAME_S } from '../../models/features/frames';
import { unbrokenRuns } from '../../recording/signals';
import { forceAxis, forceLegend } from './force-datasets';
import type { Palette } from './palette';

const MOST_POINTS = 2000;

/** One column of the traces as a single line, with the pauses in and between them cut short. */
export function endToEnd(
  traces: Trace[],
  column: Exclude<keyof Trace, 'timesS' | 'status' | 'intent'>,
): Point[] {
  const frames = traces.reduce((sum, { timesS }) => sum + timesS.length, 0);
  const stride = Math.ceil(frames / MOST_POINTS);
  const breakS = (frames * FRAME_S) / 200;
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

export function traceOptions(palette: Palette, traces: Trace[]): ChartOptions<'line'> {
  return {
    parsing: false,
    events: [],
    elements: { point: { radius: 0 } },
    plugins: { legend: forceLegend(palette) },
    scales: {
      x: {
        type: 'linear',
        bounds: 'data',
        grid: { display: false },
        afterBuildTicks: (axis) => (axis.ticks = axis.ticks.slice(0, -1)),
        ticks: { includeBounds: false, maxRotation: 0 },
        title: { display: true, text: traces.length > 1 ? 'Time (s), trials end to end' : 'Time (s)' },
      },
      y: forceAxis(),
    },
  };
}
