import { correlation, extent, mean, standardDeviation } from '../../signal/statistics';
import { likelyRateHz } from '../clock/rate-meter';
import { LOWEST_RAW_HZ } from '../decoding/fields';
import type { DeviceColumn, DeviceRole } from '../driver';
import { isLoadUse, SECONDS, type ColumnUse } from './column-use';

/** Some seconds of a text stream. */
export interface Listening {
  columns: DeviceColumn[];
  rows: { values: number[]; arrivalS: number }[];
  /** The line was full, so the lines' lengths set their pace. */
  saturated: boolean;
}

export interface Proposal {
  names: string[];
  uses: ColumnUse[];
  measuredHz: number;
  /** Zero where the lines keep no pace. */
  rateHz: number;
}

const BY_NAME: [RegExp, ColumnUse][] = [
  [/force|load|weight/i, 'force'],
  [/torque|moment/i, 'torque'],
  [/angle/i, 'angle'],
  [/env|rms/i, 'envelope'],
];
/** Over this lag an envelope barely changes, while raw EMG and mains hum change wholly. */
const LAG_S = 0.005;
const UNEVEN = 0.05;

/** A load cell at rest may well read a steady 0, but not a steady 1. */
const isOrdinal = (value: number): boolean => Number.isInteger(value) && value > 0;

function rateOf(rows: Listening['rows']): number {
  const [fromS, toS] = [rows[0].arrivalS, rows[rows.length - 1].arrivalS];
  return rows.filter(({ arrivalS }) => arrivalS > fromS).length / (toS - fromS);
}

/** A column that only rises is a clock if it keeps time, and else a counter. */
function clockUse(values: number[], rateHz: number): ColumnUse | undefined {
  const rises = values.filter((value, index) => value > values[index - 1]).length;
  if (rises < values.length / 20 || values.some((value, index) => value < values[index - 1]))
    return undefined;
  const perSecond = ((values[values.length - 1] - values[0]) * rateHz) / (values.length - 1);
  const clock = Object.entries(SECONDS).find(([, seconds]) => Math.abs(perSecond * seconds - 1) < 0.1);
  return (clock?.[0] as ColumnUse | undefined) ?? (rises === values.length - 1 ? 'ignore' : undefined);
}

function emgUse(values: number[], rateHz: number): ColumnUse {
  const signed = extent(values)[0] < 0;
  if (rateHz < LOWEST_RAW_HZ) return signed ? 'ignore' : 'envelope';
  const lag = Math.ceil(LAG_S * rateHz);
  const smooth = correlation(values.slice(lag), values.slice(0, -lag)) > 0.8;
  const nearZero = mean(values) < 2 * standardDeviation(values);
  return !signed && (smooth || nearZero) ? 'envelope' : 'raw';
}

/** A guess at what each column holds, for the user to confirm. */
export function propose({ columns, rows, saturated }: Listening, role: DeviceRole): Proposal {
  const measuredHz = rateOf(rows);
  const series = columns.map((_, index) => rows.map(({ values }) => values[index]));
  const varies = series.map((values) => new Set(values).size > 1);
  const uses = columns.map(({ name, use, toNewtons }, index): ColumnUse => {
    if (toNewtons) return use === 'torque' ? use : 'force';
    // Sketches print constants to pin the plotter's scale, and to number a sensor.
    const constant = !varies[index] && varies.includes(true);
    if (constant && isOrdinal(series[index][0])) return 'ignore';
    const named = BY_NAME.find(([words]) => words.test(name))?.[1];
    const idle = use === 'ignore' || constant;
    return (
      named ?? clockUse(series[index], measuredHz) ?? (idle ? 'ignore' : emgUse(series[index], measuredHz))
    );
  });
  let force = uses.findIndex(isLoadUse);
  if (role === 'force' && force < 0) {
    const readings = uses.flatMap((use, index) => (use in SECONDS ? [] : [index]));
    force = readings.find((index) => varies[index]) ?? readings[0];
  }
  const kept = (use: ColumnUse): boolean => use in SECONDS || (role === 'emg' && !isLoadUse(use));

  const halves = [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)].map(rateOf);
  const uneven = saturated || !(Math.abs(halves[0] / halves[1] - 1) < UNEVEN);
  return {
    names: columns.map(({ name }) => name),
    uses: uses.map((use, index) =>
      index !== force ? (kept(use) ? use : 'ignore') : isLoadUse(use) ? use : 'force',
    ),
    measuredHz,
    rateHz: uneven && measuredHz < LOWEST_RAW_HZ ? 0 : likelyRateHz(measuredHz),
  };
}
