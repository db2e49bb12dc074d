import type { ChartDataset, ChartOptions, LegendItem, Point } from 'chart.js';
import { app } from '../app';
import { inNewtons, inUnit } from '../format/force';
import { faded, type Palette } from './palette';

export type ChartLine = ChartDataset<'line', Point[]>;

// Measured force is always dashed and an estimate always solid, so that colour is not the only difference.
export function measuredLine(palette: Palette, data: Point[]): ChartLine {
  return { label: 'Measured', data, borderColor: palette.measured, borderWidth: 1.5, borderDash: [5, 3] };
}

export function estimateLine(palette: Palette, data: Point[], borderWidth = 2): ChartLine {
  return { label: 'Estimated', data, borderColor: palette.estimate, borderWidth, borderJoinStyle: 'round' };
}

/** Two datasets, of which only the first has a label. */
export function band(label: string, colour: string, lower: Point[], upper: Point[]): ChartLine[] {
  return [
    { label, data: upper, borderWidth: 0, backgroundColor: faded(colour, 0.2), fill: '+1' },
    { data: lower, borderWidth: 0 },
  ];
}

/** Draws lines as lines and bands as swatches, and leaves out what has no label. */
export function forceLegend(palette: Palette): NonNullable<ChartOptions<'line'>['plugins']>['legend'] {
  const entry = (line: ChartLine): LegendItem => ({
    text: line.label ?? '',
    fontColor: palette.text,
    pointStyle: line.fill ? 'rect' : 'line',
    fillStyle: line.backgroundColor as string,
    strokeStyle: (line.borderColor ?? 'transparent') as string,
    lineWidth: line.borderWidth as number,
    lineDash: line.borderDash as number[],
  });
  return {
    align: 'end',
    labels: {
      usePointStyle: true,
      pointStyleWidth: 26,
      generateLabels: ({ data }) => (data.datasets as ChartLine[]).filter(({ label }) => label).map(entry),
    },
  };
}

/** The data stay in newtons, with ticks that are round in the chosen unit and lie inside their range. Rounding the range instead would waste a row below zero. */
export function forceAxis(fontSize = 12): NonNullable<ChartOptions<'line'>['scales']>[string] {
  return {
    type: 'linear',
    bounds: 'data',
    border: { display: false },
    afterBuildTicks(axis) {
      const rough = inUnit(axis.max - axis.min) / 7;
      const power = 10 ** Math.floor(Math.log10(rough));
      const stepN = inNewtons(power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10));
      const [first, last] = [Math.ceil(axis.min / stepN), Math.floor(axis.max / stepN)];
      axis.ticks = Array.from({ length: last - first + 1 }, (_, i) => ({ value: (first + i) * stepN }));
    },
    ticks: {
      font: { size: fontSize },
      callback: (forceN) =>
        `${+inUnit(Number(forceN)).toPrecision(6)} ${app.forceUnit.current}`.replace('-', '−'),
    },
  };
}
