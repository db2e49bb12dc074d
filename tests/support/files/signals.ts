import { seededRandom } from '../../../src/recording/random';
import type { Recording } from '../../../src/recording/types';

export const RATE_HZ = 1000;

export interface Column {
  name: string;
  unit: string;
  values: number[];
}

/** Whole numbers, which every format holds exactly: two noisy channels and a slow one. */
export function sampleColumns(length = 400): Column[] {
  const random = seededRandom(7);
  const noise = () => Array.from({ length }, () => Math.round(300 * random.normal()) || 0);
  const pull = Array.from({ length }, (_, i) => Math.round(200 + 150 * Math.sin(i / 90)));
  return [
    { name: 'EMG biceps', unit: 'uV', values: noise() },
    { name: 'EMG triceps', unit: 'uV', values: noise() },
    { name: 'Force', unit: 'N', values: pull },
  ];
}

/** Efforts of four seconds and changing strength, one every `periodS`. */
export function effortAt(timeS: number, periodS = 8) {
  const [round, withinS] = [Math.floor(timeS / periodS), (timeS % periodS) - 2];
  const strength = 0.5 + 0.5 * ((round * 0.618) % 1);
  return withinS > 0 && withinS < 4 ? strength * Math.sin((Math.PI * withinS) / 4) ** 2 : 0;
}

/** Noise that swells with `effortAt`, and the force at 50 Hz. */
export function effortRecording(durationS: number, rateHz = 500, seed = 1): Recording {
  const random = seededRandom(seed);
  const times = (hz: number) => Float64Array.from({ length: durationS * hz }, (_, i) => i / hz);
  const [timesS, forceTimesS] = [times(rateHz), times(50)];
  const swelling = (gain: number) =>
    Float32Array.from(timesS, (t) => +((0.02 + gain * effortAt(t)) * random.normal()).toFixed(4));
  return {
    layout: { rateHz, channels: ['Biceps', 'Triceps'].map((name) => ({ name, unit: 'mV', form: 'raw' })) },
    emg: { timesS, channels: [swelling(1), swelling(0.3)] },
    forceN: { timesS: forceTimesS, values: Float32Array.from(forceTimesS, (t) => 200 * effortAt(t - 0.05)) },
  };
}

export const utf8 = (text: string) => new TextEncoder().encode(text);

export const delimited = (rows: unknown[][], separator = ',', end = '\n') =>
  rows.map((row) => row.join(separator) + end).join('');

/** A header and a row for each sample, with time first. */
export function tableOf(columns: Column[]): string[][] {
  return [
    ['Time (s)', ...columns.map(({ name, unit }) => `${name} (${unit})`)],
    ...columns[0].values.map((_, i) => [
      (i / RATE_HZ).toFixed(3),
      ...columns.map(({ values }) => String(values[i])),
    ]),
  ];
}
