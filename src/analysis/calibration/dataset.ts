import type { CalibrationRequest } from '../../models/catalogue';
import { STANDARD_CUTS_HZ } from '../../models/features/bands';
import { joinFrames, rowsWhere, spansOf, type Frames } from '../../models/features/frames';
import { fitFrontEnd, type FrontEnd } from '../../models/features/front-end';
import { featureSetsOf, framesByTrial } from '../../models/features/part-frames';
import type { PostureFeature } from '../../models/features/posture';
import { horizonsFor, recipesFor } from '../../models/recipes';
import type { FoldJob } from '../../models/training/examples';
import { dealFolds, type Folds } from '../../models/training/folds';
import { SETTLING_FRAMES, targetsOf } from '../../models/training/targets';
import type { Recipe } from '../../models/types';
import { joinArrays } from '../../recording/signals';
import type { Recording } from '../../recording/types';
import { withoutBadStretches } from '../../signal/quality/bad-stretches';
import { extent } from '../../signal/statistics';
import { forceDelayMs, reachingBack } from './delay';
import { postureOf } from './posture';
import { assertLongEnough, assertTrainable } from './trainable';

const UNSMOOTHED_MS = 1;

/** A calibration's trials, laid end to end as frames and dealt into folds. */
export interface CalibrationDataset {
  trials: Recording[];
  frontEnd: FrontEnd;
  recipes: Recipe[];
  horizonsMs: number[];
  /** One for each recipe. */
  frames: Frames[];
  /** The square root of each band's mean magnitude in each frame. */
  bandFrames: Frames;
  /** Where those bands are cut. */
  cutsHz: number[];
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
  folds: Folds;
  forceRangeN: [number, number];
}

export async function prepareDataset(
  recordings: Recording[],
  request: CalibrationRequest,
): Promise<CalibrationDataset> {
  const given = recordings.filter((trial) => trial.emg.timesS.length > 1);
  const channels = request.channels ?? given[0]?.layout.channels.map((_, channel) => channel) ?? [];
  assertTrainable(given, channels);
  const trials = given.map((trial) => withoutBadStretches(trial, channels));
  const posture = postureOf(trials);
  const { layout } = given[0];
  const used = { ...layout, channels: channels.map((channel) => layout.channels[channel]) };
  const [recipes, horizonsMs] = [recipesFor(request, used, posture), horizonsFor(request)];
  const frontEnd = fitFrontEnd(trials, channels);
  const cutsHz =
    recipes[0].settings.features.find((feature) => feature.kind === 'bands')?.cutsHz ?? STANDARD_CUTS_HZ;
  const byTrial = await framesByTrial(
    frontEnd,
    [
      ...featureSetsOf(recipes),
      { features: [{ kind: 'bands', cutsHz, smoothingMs: [UNSMOOTHED_MS] }], gain: 1 },
    ],
    trials,
  );
  const frames = byTrial.map((parts) => joinFrames(parts));
  const targetsN = joinArrays(
    Float32Array,
    byTrial[0].map((part, trial) => targetsOf(part, trials[trial].forceN, horizonsMs)),
  );
  const { ages } = frames[0];
  const scoredRows = rowsWhere(
    ages.length,
    (row) => ages[row] >= SETTLING_FRAMES && !Number.isNaN(targetsN[row * horizonsMs.length]),
  );
  assertLongEnough(scoredRows.length);

  const counts = byTrial[0].map((part) => part.ages.length);
  const extentsN = trials.map((trial) => extent(trial.forceN?.values ?? []));
  const measuredN = targetsN.filter((_, i) => i % horizonsMs.length === 0);
  const delayMs = forceDelayMs(frames[recipes.length], measuredN);
  const asAsked = request.preset === 'published' || request.windowMs !== undefined;
  return {
    trials,
    frontEnd,
    recipes: asAsked ? recipes : recipes.map((recipe) => reachingBack(recipe, delayMs)),
    delayMs,
    measuredN,
    horizonsMs,
    frames: frames.slice(0, -1),
    bandFrames: frames[recipes.length],
    cutsHz,
    posture,
    spans: spansOf(byTrial[0]),
    targetsN,
    scoredRows,
    folds: dealFolds(
      counts,
      extentsN.map(([lowN, highN]) => Math.max(-lowN, highN)),
    ),
    forceRangeN: extent(extentsN.flat()),
  };
}

/** For each recipe, a fit without each fold and then one on everything. */
export function jobsOf({
  recipes,
  frames,
  frontEnd,
  horizonsMs,
  targetsN,
  folds,
}: CalibrationDataset): FoldJob[] {
  const shared = { channelCount: frontEnd.channels.length, horizonsMs, targetsN, folds: folds.of };
  const leftOut = [...Array(folds.count).keys(), -1];
  return recipes.flatMap((recipe, part) =>
    leftOut.map((fold) => ({ ...recipe, ...shared, frames: frames[part], fold })),
  );
}
