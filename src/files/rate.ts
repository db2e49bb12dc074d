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

/** The rate that a series of times shows. Lost samples and pauses do not lower a steady rate. */
export function measureRate(timesS: ArrayLike<number>): MeasuredRate | undefined {
  if (timesS.length < 2 || timesS[timesS.length - 1] <= timesS[0]) return undefined;
  const intervals = probeIntervals(timesS);
  const medianS = intervals[(intervals.length - 1) >> 1];
  const near = intervals.filter((stepS) => Math.abs(stepS - medianS) < 0.25 * medianS).length;
  const short = intervals.filter((stepS) => stepS <= 0.5 * medianS).length;
  const steady = near >= 0.85 * intervals.length && short <= 0.01 * intervals.length;
  const longestS = steady ? 1.5 * medianS : Math.max(0.25, 5 * medianS);
  let [count, spanS] = [0, 0];
  for (let i = 1; i < timesS.length; i++) {
    const stepS = timesS[i] - timesS[i - 1];
    if (stepS > longestS) continue;
    count++;
    spanS += stepS;
  }
  if (spanS === 0) [count, spanS] = [timesS.length - 1, timesS[timesS.length - 1] - timesS[0]];
  return { rateHz: Number((count / spanS).toPrecision(6)), steady };
}
