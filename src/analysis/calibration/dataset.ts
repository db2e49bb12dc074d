import type { CalibrationRequest } from '../../models/catalogue';
import type { Feature } from '../../models/features/feature';
import { joinFrames, rowsWhere, spansOf, type Frames } from '../../models/features/frames';
import { fitFrontEnd, type FrontEnd } from '../../models/features/front-end';
import { featureSetsOf, framesByTrial } from '../../models/features/part-frames';
import type { PostureFeature } from '../../models/features/posture';
import { MIV_GAINS } from '../../models/inference/ensemble';
import { cutsOf, horizonsFor, isPrior, recipesFor } from '../../models/fitting/recipes';
import type { FoldJob } from '../../models/training/examples';
import { dealFolds, type Folds } from '../../models/training/folds';
import { SETTLING_FRAMES, targetsOf } from '../../models/training/targets';
import type { Recipe } from '../../models/types';
import { joinArrays } from '../../recording/signals';
import type { Recording } from '../../recording/types';
import { extent } from '../../signal/statistics';
import { isKnownLoad } from '../outcomes/weights';
import { forceDelayMs, reachingBack } from './delay';
import { countEfforts, levelsOf } from './levels';
import { postureOf } from './posture';
import { assertLongEnough, assertTrainable, cleaned } from './trainable';

const UNSMOOTHED_MS = 1;

export interface CalibrationTrial extends Recording {
  /** It is from an earlier placement of the electrodes, and has been scaled to today's. */
  earlier?: boolean;
}

/** A calibration's trials, laid end to end as frames and dealt into folds. */
export interface CalibrationDataset {
  trials: CalibrationTrial[];
  frontEnd: FrontEnd;
  /** The first is tested on the folds. A second is a network that joins it. */
  recipes: Recipe[];
  horizonsMs: number[];
  /** For each of `MIV_GAINS`, one for each recipe. */
  frames: Frames[];
  /** The square root of each band's mean magnitude in each frame. */
  bandFrames: Frames;
  bandFeatures: Feature[];
  /** Where the recipes use the joint angle. */
  posture?: PostureFeature;
  /** Each trial's frames, as `[from, to)`. */
  spans: [number, number][];
  /** For each frame, the measured force at each horizon. */
  targetsN: Float32Array;
  /** For each frame, the force at that moment. */
  measuredN: Float32Array;
  /** How long the force follows the EMG, where that is clear. */
  delayMs?: number;
  /** The frames that have a measured force and settled filters. */
  scoredRows: Int32Array;
  effortCount: number;
  folds: Folds;
  forceRangeN: [number, number];
  restN: number;
  byWeights: boolean;
}

export async function prepareDataset(
  recordings: CalibrationTrial[],
  request: CalibrationRequest,
): Promise<CalibrationDataset> {
  const given = recordings.filter((trial) => trial.emg.timesS.length > 1);
  const channels = request.channels ?? given[0]?.layout.channels.map((_, channel) => channel) ?? [];
  assertTrainable(given, channels);
  const trials = given.map((trial) => cleaned(trial, channels));
  const filters = fitFrontEnd(trials, channels);
  const posture = postureOf(trials);
  const byWeights = trials.every(isKnownLoad);
  const asked = recipesFor(request, { rateHz: filters.layout.rateHz, posture, byWeights });
  const horizonsMs = horizonsFor(request);

  const bandFeatures: Feature[] = [{ kind: 'bands', cutsHz: cutsOf(asked[0]), smoothingMs: [UNSMOOTHED_MS] }];
  const [byTrial] = await framesByTrial(filters, [{ features: bandFeatures, gain: 1 }], trials);
  const bandFrames = joinFrames(byTrial);
  const targetsN = joinArrays(
    Float32Array,
    byTrial.map((frames, trial) => targetsOf(frames, trials[trial].forceN, horizonsMs)),
  );
  const measuredN = targetsN.filter((_, i) => i % horizonsMs.length === 0);
  const scoredRows = rowsWhere(
    measuredN.length,
    (row) => bandFrames.ages[row] >= SETTLING_FRAMES && !Number.isNaN(measuredN[row]),
  );
  assertLongEnough(scoredRows.length);

  const levels = levelsOf(bandFrames, channels.length, scoredRows, measuredN);
  // Even the lightest load takes an effort, and a load has no zero to drift.
  const restN = byWeights ? 0 : levels.restN;
  const effortCount = countEfforts(bandFrames, scoredRows, measuredN, restN);
  const delayMs = forceDelayMs(
    bandFrames,
    measuredN.map((forceN) => Math.abs(forceN - restN)),
  );
  const asAsked = request.preset === 'published' || request.windowMs !== undefined;
  // A network has too little to learn from in one effort, or in steady holds.
  const recipes = asked
    .slice(0, !byWeights && effortCount > 1 ? undefined : 1)
    .map((recipe) => reachingBack(recipe, delayMs, asAsked));
  const frontEnd = { ...filters, firmAmplitudes: levels.firmAmplitudes };
  const frames = await framesByTrial(frontEnd, featureSetsOf(recipes, MIV_GAINS), trials);
  const extentsN = trials.map((trial) => extent(trial.forceN?.values ?? []));
  const folds = dealFolds(
    byTrial.map(({ ages }) => ages.length),
    extentsN.map(([lowN, highN]) => Math.max(restN - lowN, highN - restN)),
  );
  return {
    trials,
    frontEnd,
    recipes,
    horizonsMs,
    frames: frames.map((parts) => joinFrames(parts)),
    bandFrames,
    bandFeatures,
    posture,
    spans: spansOf(byTrial),
    targetsN,
    measuredN,
    delayMs,
    scoredRows,
    effortCount,
    // Without its only effort, the prior would have nothing to learn from.
    folds: effortCount < 2 && isPrior(recipes[0]) ? { ...folds, count: 0 } : folds,
    forceRangeN: extent(extentsN.flat()),
    restN,
    byWeights,
  };
}

/** One recipe's fit without each fold, and then its fit on everything. */
export function jobsOf(dataset: CalibrationDataset, part = 0): FoldJob[] {
  const { recipes, frames, frontEnd, horizonsMs, targetsN, restN, folds, trials, spans } = dataset;
  const earlier = new Uint8Array(folds.of.length);
  trials.forEach((trial, index) => earlier.fill(Number(trial.earlier ?? 0), ...spans[index]));
  const shared = { channelCount: frontEnd.channels.length, horizonsMs, targetsN, restN, earlier };
  return [...Array(folds.count).keys(), -1].map((fold) => ({
    ...recipes[part],
    ...shared,
    frames: frames[part],
    folds: folds.of,
    fold,
  }));
}
