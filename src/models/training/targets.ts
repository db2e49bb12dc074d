import { valueAt } from '../../recording/signals';
import type { Series } from '../../recording/types';
import type { Examples } from '../estimator';
import { FRAME_S, pickRows, type Frames } from '../features/frames';
import { sameRun } from './folds';

/** Force is not interpolated across a longer silence of its sensor. */
const LONGEST_FORCE_HOLE_S = 0.5;
/** The filters and the window are still filling this long after a start or a pause. */
export const SETTLING_FRAMES = Math.round(0.5 / FRAME_S);
/** The filters themselves are still starting in a run's first frames. */
export const UNSETTLED_FRAMES = 5;

export function forceAt(forceN: Series | undefined, timeS: number): number {
  return forceN ? valueAt(forceN, timeS, LONGEST_FORCE_HOLE_S) : NaN;
}

export function framesAhead(horizonMs: number): number {
  return Math.round(horizonMs / 1000 / FRAME_S);
}

/** For each frame, the measured force at each horizon. NaN where there is none before the next pause. */
export function targetsOf(
  { timesS, ages }: Frames,
  forceN: Series | undefined,
  horizonsMs: number[],
): Float32Array {
  const targets = new Float32Array(timesS.length * horizonsMs.length);
  timesS.forEach((timeS, row) =>
    horizonsMs.forEach((horizonMs, output) => {
      const reached = sameRun(ages, row, framesAhead(horizonMs));
      targets[row * horizonsMs.length + output] = reached ? forceAt(forceN, timeS + horizonMs / 1000) : NaN;
    }),
  );
  return targets;
}

/** For a solve that all horizons share. Where a trial ends before a horizon, its last known force stands in. */
export function wantedOf({ targets, horizonsMs }: Examples, rows: Int32Array): Float32Array {
  const wanted = pickRows(targets, horizonsMs.length, rows);
  for (let i = 0; i < wanted.length; i++) if (Number.isNaN(wanted[i])) wanted[i] = wanted[i - 1];
  return wanted;
}
