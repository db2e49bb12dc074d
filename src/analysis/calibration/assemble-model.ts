import { MODEL_NAMES, type CalibrationRequest } from '../../models/catalogue';
import { FRAME_S } from '../../models/features/frames';
import type { SignalProfile } from '../../models/guard/band-repair';
import { momentsOf } from '../../models/guard/imputation';
import { spectraOf, whiteShares } from '../../models/guard/profile';
import { largestJumpOf } from '../../models/guard/transients';
import { blendParts, type Outputs } from '../../models/blend';
import { fitShrinkage, withShrinkage } from '../../models/inference/forecast-shrinkage';
import { fitNoveltyReference } from '../../models/interval/novelty';
import { cutsOf, isPrior, NETWORK } from '../../models/fitting/recipes';
import { RULES } from '../../models/rules';
import type { FoldResult } from '../../models/fitting/fit-fold';
import { MODEL_FORMAT, type Fit, type ForceModel, type Recipe } from '../../models/types';
import { humAmplitudes } from '../../signal/hum/detector';
import type { CalibrationDataset } from './dataset';
import { validate, type Validation } from './validation';

/** Puts each fold's outputs back in the order of the frames. Without folds they are NaN. */
function inFrameOrder({ folds, horizonsMs }: CalibrationDataset, results: FoldResult[]): Outputs {
  const width = 2 * horizonsMs.length;
  const outputs = new Float32Array(folds.of.length * width).fill(NaN);
  if (folds.count === 0) return outputs;
  const taken = results.map(() => 0);
  folds.of.forEach((fold, row) =>
    outputs.set(results[fold].leftOut.subarray(taken[fold], (taken[fold] += width)), row * width),
  );
  return outputs;
}

function signalProfileOf({
  trials,
  frontEnd,
  bandFrames,
  recipes,
  measuredN,
}: CalibrationDataset): SignalProfile {
  const cutsHz = cutsOf(recipes[0]);
  const { channels, layout } = frontEnd;
  const used = trials.map(({ emg }) => ({
    ...emg,
    channels: channels.map((channel) => emg.channels[channel]),
  }));
  return {
    cutsHz,
    channels: humAmplitudes(used, layout.rateHz).map((hum, slot) => ({
      ...spectraOf(bandFrames, slot, whiteShares(layout.rateHz, cutsHz)),
      hum,
      largestJump: largestJumpOf(
        used.map((emg) => emg.channels[slot]),
        FRAME_S * layout.rateHz,
      ),
    })),
    moments: momentsOf(bandFrames, channels.length, measuredN),
  };
}

/** Builds the model and its left-out figures from the results of the dataset's jobs. */
export function assembleModel(
  dataset: CalibrationDataset,
  results: FoldResult[],
  request: CalibrationRequest,
): { model: ForceModel; validation: Validation[] } {
  const { frontEnd, horizonsMs, targetsN, measuredN, scoredRows, folds, forceRangeN, restN } = dataset;
  const { modelId = 'auto', preset = 'tuned' } = request;
  const [recipe] = dataset.recipes;
  const weights = horizonsMs.map(() => 1);
  const leftOut = blendParts([inFrameOrder(dataset, results)], [weights], forceRangeN);
  const caution = isPrior(recipe)
    ? undefined
    : fitShrinkage(leftOut, targetsN, horizonsMs.length, scoredRows);
  const validation = validate(dataset, withShrinkage(leftOut, caution));
  // Averaging the fold fits evens out a random start, and the prior has none.
  const members = results
    .toReversed()
    .slice(0, isPrior(recipe) ? 1 : undefined)
    .map(({ fit }) => fit);
  const familiar = fitNoveltyReference(
    dataset.bandFrames,
    frontEnd.channels.length,
    scoredRows,
    folds.of,
    measuredN,
  );
  const model: ForceModel = {
    format: MODEL_FORMAT,
    rules: RULES,
    modelId,
    preset,
    description:
      MODEL_NAMES[recipe.estimatorId] + (preset === 'published' && !isPrior(recipe) ? ', as published' : ''),
    ...frontEnd,
    forceRangeN,
    restN,
    horizonsMs,
    parts: [{ ...recipe, members, weights }],
    caution,
    signal: signalProfileOf(dataset),
    intervals: validation.map(({ interval }) => interval),
    familiar: { ...familiar, features: dataset.bandFeatures },
  };
  return { model, validation };
}

/** The prior's model, with a network's fit on everything beside it. */
export function withNetwork(model: ForceModel, recipe: Recipe, fit: Fit): ForceModel {
  const everywhere = (share: number): number[] => model.horizonsMs.map(() => share);
  return {
    ...model,
    description: `${model.description} with ${MODEL_NAMES[recipe.estimatorId]}`,
    parts: [
      { ...model.parts[0], weights: everywhere(1 - NETWORK.share) },
      { ...recipe, members: [fit], weights: everywhere(NETWORK.share) },
    ],
  };
}
