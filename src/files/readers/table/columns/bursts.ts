import { median } from '../../../../signal/statistics';
import { measureRate, roundRate, sameRate } from '../../../sampling/rate';

/** A longer run of rows is a trial. Evenly stamped ones are bursts only if far shorter still. */
const LONGEST_BURST_S = { uneven: 0.5, even: 0.05 };
/** Between bursts, a wait this many times the usual one is a pause in the recording. */
const PAUSE_FACTOR = 3;
/** Waits shorter than this pass for jitter in all that follows. */
const HARMLESS_WAIT_S = 0.2;

/** The rows at which the stamps leap, with the first row. */
function burstStarts(timesS: Float64Array): number[] {
  const steps = timesS.subarray(1, 20_000).map((timeS, row) => timeS - timesS[row]);
  const leapS = Math.max(0.005, 10 * median(steps));
  const starts = [0];
  for (let row = 1; row < timesS.length; row++) if (timesS[row] - timesS[row - 1] > leapS) starts.push(row);
  return starts;
}

/**
 * A computer that stamps samples as they arrive stamps a packet's worth in an instant, and then waits. The rate is
 * then the samples in a burst over the time between bursts. Gives even times at that rate, or at the stated one
 * if it is near, and undefined for any other stamps. `numbersOf` counts the samples, lost ones too.
 */
export function withoutBursts(
  stampsS: Float64Array,
  numbersOf: () => Float64Array,
  statedHz?: number,
): { timesS: Float64Array; rateHz: number } | undefined {
  const stamped = (_: number, row: number): boolean => !Number.isNaN(stampsS[row]);
  const timesS = stampsS.includes(NaN) ? stampsS.filter(stamped) : stampsS;
  const starts = burstStarts(timesS);
  const bursts = starts.slice(1).map((next, index) => ({
    from: starts[index],
    next,
    lengthS: timesS[next - 1] - timesS[starts[index]],
    periodS: timesS[next] - timesS[starts[index]],
  }));
  const inner = bursts.length >= 2 ? measureRate(timesS) : undefined;
  if (!inner || (statedHz && inner.steady && sameRate(inner.rateHz, statedHz))) return undefined;
  const lengthS = median(bursts.map((burst) => burst.lengthS));
  const periodS = median(bursts.map((burst) => burst.periodS));
  const longestS = Math.min(periodS / 2, LONGEST_BURST_S[inner.steady ? 'even' : 'uneven']);
  if (!(lengthS > 0 && lengthS < longestS)) return undefined;

  const numbers = numbersOf().filter(stamped);
  const isPause = (burst: { periodS: number }): boolean =>
    burst.periodS > PAUSE_FACTOR * Math.max(periodS, 0.25);
  // The first burst holds whatever was waiting when the log began.
  const usual = bursts.slice(bursts.length > 2 ? 1 : 0).filter((burst) => !isPause(burst));
  const count = usual.reduce((sum, { from, next }) => sum + numbers[next] - numbers[from], 0);
  const meanHz = count / usual.reduce((sum, burst) => sum + burst.periodS, 0);
  if (!(meanHz > 0) || (periodS < HARMLESS_WAIT_S && inner.rateHz < 1.1 * meanHz)) return undefined;

  const rateHz = statedHz && Math.abs(meanHz / statedHz - 1) < 0.1 ? statedHz : roundRate(meanHz);
  const resumes = new Set(bursts.filter(isPause).map(({ next }) => next));
  let originS = timesS[0] - numbers[0] / rateHz;
  let at = -1;
  const even = stampsS.map((stampS) => {
    if (Number.isNaN(stampS)) return NaN;
    if (resumes.has(++at)) originS = Math.max(originS, stampS - numbers[at] / rateHz);
    return originS + numbers[at] / rateHz;
  });
  return { timesS: even, rateHz };
}
