import { indexAt } from '../../recording/signals';
import { median } from '../../signal/statistics';

/** Enough intervals for a median, spread over the whole recording. */
const PROBES = 4001;

function probeIntervals(timesS: ArrayLike<number>): Float64Array {
  const count = Math.min(timesS.length - 1, PROBES);
  // The golden ratio keeps the probes from falling in step with a pattern in the intervals.
  const index = (probe: number): number =>
    count < PROBES ? probe : Math.floor(((probe * 0.6180339887498949) % 1) * (timesS.length - 1));
  return Float64Array.from({ length: count }, (_, i) => timesS[index(i) + 1] - timesS[index(i)]).sort();
}

export interface MeasuredRate {
  rateHz: number;
  /** False for arrival times, which come in bursts. The rate is then the mean between pauses. */
  steady: boolean;
}

/**
 * Stamps rounded to a tick near the step, such as 960 Hz to the millisecond, take a tick more at even intervals.
 * Lost samples come at uneven ones. `late` holds the places of the long steps.
 */
function roundedSteps(timesS: ArrayLike<number>, late: number[], medianS: number): number[] {
  const tickS = 10 ** Math.floor(Math.log10(medianS) + 0.01);
  const places = late.filter((i) => Math.abs(timesS[i] - timesS[i - 1] - medianS - tickS) < 0.01 * tickS);
  const spacings = places.slice(1).map((place, index) => place - places[index]);
  const usual = median(spacings);
  const even = spacings.filter((spacing) => Math.abs(spacing - usual) <= 1).length;
  const throughout = (places.length + 1) * usual > 0.8 * timesS.length;
  return spacings.length >= 2 && even >= 0.8 * spacings.length && throughout ? places : [];
}

/** The rate that a series of times shows. Lost samples and pauses do not lower a steady rate. */
export function measureRate(timesS: ArrayLike<number>): MeasuredRate | undefined {
  if (timesS.length < 2 || timesS[timesS.length - 1] <= timesS[0]) return undefined;
  const intervals = probeIntervals(timesS);
  const medianS = intervals[(intervals.length - 1) >> 1];
  const near = intervals.filter((stepS) => Math.abs(stepS - medianS) < 0.25 * medianS).length;
  const short = intervals.filter((stepS) => stepS <= 0.5 * medianS).length;
  const steady = near >= 0.92 * intervals.length && short <= 0.05 * intervals.length;
  const longestS = steady ? 1.500001 * medianS : Math.max(0.25, 5 * medianS);
  let [count, spanS, early] = [0, 0, 0];
  const late: number[] = [];
  for (let i = 1; i < timesS.length; i++) {
    const stepS = timesS[i] - timesS[i - 1];
    if (stepS <= 0.5 * medianS) early++;
    if (stepS > longestS) late.push(i);
    else {
      count = count + 1;
      spanS = spanS + stepS;
    }
  }
  // A rounded stamp that falls a tick late is followed by one that falls early; no sample was lost there.
  const rounded = steady ? Math.min(early, late.length) : 0;
  count = count + rounded;
  spanS = spanS + 2 * rounded * medianS;
  for (const i of steady && early === 0 ? roundedSteps(timesS, late, medianS) : []) {
    count = count + 1;
    spanS = spanS + timesS[i] - timesS[i - 1];
  }
  if (medianS === 0) {
    // Rows share their stamps, so only between two ticks of the clock is the count complete.
    const [from, to] = [indexAt(timesS, timesS[0] + 1e-6), indexAt(timesS, timesS[timesS.length - 1])];
    if (late.length === 0 || spanS < (timesS[to] - timesS[0]) / 2)
      [count, spanS] = to > from ? [to - from, timesS[to] - timesS[from]] : [to, timesS[to] - timesS[0]];
  }
  return { rateHz: roundRate(count / spanS), steady };
}

export const roundRate = (rateHz: number): number => Number(rateHz.toPrecision(6));

export const sameRate = (a: number, b: number): boolean => Math.abs(a / b - 1) < 0.02;

export const spanOf = ({ timesS }: { timesS: Float64Array }): number => timesS[timesS.length - 1] - timesS[0];

export function evenTimes(count: number, rateHz: number, startS = 0): Float64Array {
  const timesS = new Float64Array(count);
  for (let i = 0; i < count; i++) timesS[i] = startS + i / rateHz;
  return timesS;
}

/** Makes a function of times run once for each array, so that channels that shared theirs still do. */
export function oncePer<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
