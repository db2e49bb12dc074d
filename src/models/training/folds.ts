import { FRAME_S } from '../features/frames';

const FOLDS = 4;
/** With fewer trials than this, leaving one out would leave too little to learn from, so blocks are left out. */
const FEWEST_WHOLE_TRIALS = 3;
/** Neighbouring frames are near copies, so nothing this close to a left-out block is learned from. */
const GUARD_FRAMES = Math.round(0.5 / FRAME_S);

export interface Folds {
  /** Zero where nothing can be left out. */
  count: number;
  /** The fold of each frame. */
  of: Int32Array;
}

/** Deals whole trials, or long blocks of them, into folds. `peaksN` spreads the strongest efforts across folds. */
export function dealFolds(frameCounts: number[], peaksN: number[]): Folds {
  const wholeTrials = frameCounts.length >= FEWEST_WHOLE_TRIALS;
  const count = wholeTrials ? Math.min(FOLDS, frameCounts.length) : FOLDS;
  const byPeak = peaksN.map((_, trial) => trial).sort((a, b) => peaksN[b] - peaksN[a]);
  const folds = frameCounts.flatMap((frames, trial) =>
    Array.from({ length: frames }, (_, frame) => {
      if (wholeTrials) return byPeak.indexOf(trial) % count;
      // Trials tend to repeat one routine, so each fold takes a different stretch of it from each.
      return (Math.floor((frame * count) / frames) + trial * Math.floor(count / 2)) % count;
    }),
  );
  return { count, of: Int32Array.from(folds) };
}

/** Whether the frames `row` and `row + offset` lie in one unbroken run. */
export function sameRun(ages: Int32Array, row: number, offset: number): boolean {
  return ages[row + offset] === ages[row] + offset;
}

export function nearFold(folds: Int32Array, ages: Int32Array, row: number, fold: number): boolean {
  return [0, -GUARD_FRAMES, GUARD_FRAMES].some(
    (offset) => folds[row + offset] === fold && sameRun(ages, row, offset),
  );
}
