import { pickRows } from '../../models/features/frames';
import { blend, fitWeights, type Blended } from '../../models/inference/blend';
import { fitStrength, strengthsOf, type Handover } from '../../models/inference/handover';
import type { Outputs } from '../../models/inference/loaded-fit';
import { mean, median } from '../../signal/statistics';
import type { CalibrationDataset } from './dataset';

/** The linear part over-reads as often as the others under-read, so they are stretched while it takes over. */
const STRETCH = { exponent: 0.5, span: 0.7 };
/** The weakest share of the frames, whose force stands for rest. */
const RESTING_SHARE = 0.05;

/** Short of the handover the linear part counts for less than its error alone would give it. */
const LINEAR_SAY = 0.2;

/**
 * How far left-out errors are trusted: in the weights, and in letting a part stand alone whose error is so many times
 * smaller than the blend's. A block often holds the only effort of its kind, so its error is partly chance.
 */
const TRUST = {
  trials: { sharpness: 1, clearlyBetter: 1.2 },
  blocks: { sharpness: 0.5, clearlyBetter: 1.5 },
};

/** How a model's parts are combined, with what that gives on the left-out frames. */
export interface Mixture {
  weights: number[][];
  handover?: Handover;
  blended: Blended;
}

/** Each frame's strength against the strongest efforts of the other folds. */
function leftOutStrengths({ frames, frontEnd, folds, scoredRows }: CalibrationDataset): Float32Array {
  const { values, width } = frames[frames.length - 1];
  const byFold = Array.from({ length: folds.count }, (_, fold) =>
    fitStrength(
      values,
      width,
      frontEnd.channels.length,
      scoredRows.filter((row) => folds.of[row] !== fold),
    ),
  );
  return Float32Array.from(
    folds.of,
    (fold, row) => strengthsOf(pickRows(values, width, [row]), 1, byFold[fold])[0],
  );
}

function fitHandover({
  frames,
  frontEnd,
  recipes,
  scoredRows,
  measuredN,
  forceRangeN,
}: CalibrationDataset): Handover {
  const { values, width } = frames[frames.length - 1];
  const weights = fitStrength(values, width, frontEnd.channels.length, scoredRows);
  if (recipes[0].settings.scalesDown) return { weights };
  const strengths = strengthsOf(values, values.length / width, weights);
  const weakest = scoredRows
    .toSorted((a, b) => strengths[a] - strengths[b])
    .subarray(0, Math.ceil(RESTING_SHARE * scoredRows.length));
  const restN = median(pickRows(measuredN, 1, weakest));
  const reachN = Math.max(restN - forceRangeN[0], forceRangeN[1] - restN);
  return { weights, from: 1, stretch: { ...STRETCH, restN, reachN } };
}

/** `leftOut` has each part's left-out outputs. Of several parts, the last is the linear one. */
export function fitMixture(dataset: CalibrationDataset, leftOut: Outputs[]): Mixture {
  const { horizonsMs, targetsN, measuredN, scoredRows } = dataset;
  const horizons = horizonsMs.length;
  if (leftOut.length === 1) {
    const weights = [horizonsMs.map(() => 1)];
    return { weights, blended: blend(leftOut, weights) };
  }
  const strengths = leftOutStrengths(dataset);
  const handover = fitHandover(dataset);
  const scored = (weights: number[][]): Mixture & { squaredError: number } => {
    const blended = blend(leftOut, weights, { ...handover, strengths });
    const squares = Array.from(scoredRows, (row) => (blended.forceN[row * horizons] - measuredN[row]) ** 2);
    return { weights, handover, blended, squaredError: mean(squares) };
  };
  // The weights matter most short of the handover.
  const within = scoredRows.filter((row) => strengths[row] <= 1);
  const { sharpness, clearlyBetter } = TRUST[dataset.folds.wholeTrials ? 'trials' : 'blocks'];
  const priors = leftOut.map(() => 1).with(-1, LINEAR_SAY);
  const all = scored(fitWeights(leftOut, targetsN, horizons, within, { priors, sharpness }));
  // Forecasts keep their blend.
  const [best] = leftOut
    .map((_, alone) => scored(all.weights.map((own, part) => own.with(0, +(part === alone)))))
    .sort((a, b) => a.squaredError - b.squaredError);
  return clearlyBetter ** 2 * best.squaredError < all.squaredError ? best : all;
}
