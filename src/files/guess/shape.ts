import type { EmgChannel } from '../../recording/types';
import { correlation, extent, mean, median, quantile, standardDeviation } from '../../signal/statistics';
import type { FileChannel } from '../types';
import { anyWord, wordsOf } from '../names/words';

export type SignalShape = 'noisy' | 'smooth' | 'steps' | 'rising';

export const LOWEST_EMG_RATE_HZ = 90;
const LONGEST_HOLD_MS = 25;
const PROBES = 20_000;

/** The mean of `measure` over pairs of values that lie `lag` apart, spread over the whole signal. */
function overPairs(
  values: Float32Array,
  lag: number,
  measure: (earlier: number, later: number) => number,
): number {
  const stride = Math.ceil(values.length / PROBES);
  let [sum, count] = [0, 0];
  for (let i = lag; i < values.length; i += stride, count++) sum += measure(values[i - lag], values[i]);
  return sum / Math.max(1, count);
}

/** Whatever its rate, raw EMG crosses its baseline every few samples, and goes as far below it as above. */
export function swings(all: Float32Array): boolean {
  const values = all.subarray(0, 5 * PROBES);
  const [baseline, spread] = [mean(values), standardDeviation(values)];
  const crossings = overPairs(values, 1, (a, b) => Number(a < baseline !== b < baseline));
  return values.length >= 50 && crossings > 0.05 && Math.abs(baseline - median(values)) < 0.15 * spread;
}

/** EMG changes about as much in 8 ms as in 80; a force or an angle changes far less. */
export function shapeOf({
  values,
  rateHz,
  untimed,
}: Pick<FileChannel, 'values' | 'rateHz' | 'untimed'>): SignalShape {
  const stride = Math.ceil(values.length / PROBES);
  const levels = new Set<number>();
  for (let i = 0; i < values.length && levels.size <= 4; i += stride) levels.add(values[i]);
  if (levels.size <= Math.min(4, values.length / 4)) return 'steps';
  if (values.length >= 20 && overPairs(values, 1, (a, b) => Number(b > a)) > 0.99) return 'rising';
  if (!untimed && rateHz < LOWEST_EMG_RATE_HZ) {
    // Here it may be the rate that is wrong.
    return Math.abs(mean(values)) < standardDeviation(values) / 2 && swings(values) ? 'noisy' : 'smooth';
  }
  const change = (lag: number): number => overPairs(values, lag, (a, b) => (b - a) ** 2);
  // A logger that runs faster than its sensor repeats each sample, and only new ones can differ.
  const heldRows = 1 / overPairs(values, 1, (a, b) => Number(a !== b));
  const rowsPerMs = untimed ? 1 : rateHz / 1000;
  const lag = Math.ceil(
    Math.max(8 * rowsPerMs, heldRows >= 2 ? Math.min(heldRows, LONGEST_HOLD_MS * rowsPerMs) : 0),
  );
  return change(lag) >= 0.5 * change(10 * lag) ? 'noisy' : 'smooth';
}

const ENVELOPE_WORDS = anyWord('env envelope rms rect rectified smoothed mav iemg');

/** Raw EMG swings evenly about its baseline. An envelope rises from it, and wavers more the higher it is. */
export function guessForm({
  name,
  values,
  rateHz,
}: Pick<FileChannel, 'name' | 'values' | 'rateHz'>): EmgChannel['form'] {
  if (ENVELOPE_WORDS.test(wordsOf(name))) return 'envelope';
  const start = values.subarray(0, 200_000);
  const length = Math.max(8, Math.round(rateHz / 10));
  if (start.length < 20 * length || extent(start)[0] < 0) return 'raw';
  const blocks = Array.from({ length: Math.floor(start.length / length) }, (_, block) =>
    start.subarray(block * length, (block + 1) * length),
  );
  const [levels, spreads] = [blocks.map(mean), blocks.map(standardDeviation)];
  const [floor, peak] = [quantile(levels, 0.05), quantile(levels, 0.95)];
  // Raw EMG on a drifting offset can rise with effort too, but never to several times its resting level.
  const rises = peak > 3 * floor && peak - floor > quantile(spreads, 0.95);
  return rises && correlation(levels, spreads) > 0.5 ? 'envelope' : 'raw';
}
