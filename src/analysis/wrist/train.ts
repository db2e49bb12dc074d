import { LEVELS } from '../../models/estimate';
import { assertSameLayout } from '../../models/features/layout-check';
import { Refusal } from '../../recording/refusal';
import { joinSignals } from '../../recording/signals';
import { detectMains } from '../../signal/mains';
import { extent, quantile } from '../../signal/statistics';
import { FEATURE_SETS, type WristFeatureSet } from './features';
import { learnCleaning, type Cleaning } from './frames';
import { RATE_TOLERANCE, WRIST_FORMAT, type WristModel, type WristPreset } from './model';
import { ascendingSet, fitNetwork, recognise, thinned, type Example, type Stages } from './network';
import {
  correlationsOf,
  coverageOf,
  evaluationOf,
  marginDeg,
  type WristPrediction,
  type WristReport,
} from './report';
import { byPose, examplesOf, foldsOf, type WristTrial } from './trials';

export interface WristCalibration {
  model: WristModel;
  report: WristReport;
}

const SETS = Object.keys(FEATURE_SETS) as WristFeatureSet[];
/** On real curls the paper's two stages did no better than one. */
const STAGES: Record<WristFeatureSet, Stages> = { rms: 2, published: 2, tuned: 1 };
const MOST_TESTED = 6000;
const MAINS_TRIALS = 8;
const LEAST_RANGE_DEG = 5;
/** How far past the 99th percentile of left-out distances an input is still familiar. */
const FAMILIAR = 1.5;

const forTraining = (trials: WristTrial[]): WristTrial[] => trials.filter(({ unseen }) => !unseen);

function assertTrainable(trials: WristTrial[]): void {
  const training = forTraining(trials);
  if (training.length === 0) {
    throw new Refusal(
      'There are no wrist trials to train on; run the protocol, or import recordings with an angle.',
      'no-wrist-trials',
    );
  }
  const { layout } = training[0].recording;
  for (const { recording } of trials)
    assertSameLayout({ layout, rateTolerance: RATE_TOLERANCE }, recording.layout);
  const envelope = layout.channels.find(({ form }) => form === 'envelope');
  if (envelope) {
    throw new Refusal(
      `${envelope.name} is an envelope, which has no spectrum; the wrist method needs raw EMG.`,
      'envelope-for-wrist',
    );
  }
  const anglesDeg = training.flatMap(
    ({ angleDeg, recording }) => angleDeg ?? [...(recording.angleDeg?.values ?? [])],
  );
  const [lowDeg, highDeg] = extent(anglesDeg);
  if (highDeg - lowDeg < LEAST_RANGE_DEG) {
    throw new Refusal(
      'These trials are all at one angle, so there is nothing to learn; record at least two angles.',
      'one-angle',
    );
  }
}

/** Everything that is learned from training trials before the network: they alone set the cleaning. */
function prepare(trials: WristTrial[]): { cleaning: Cleaning; folds: Example[][] } {
  const recordings = trials.map(({ recording }) => recording);
  const { layout } = recordings[0];
  const mainsHz = detectMains(joinSignals(thinned(recordings, MAINS_TRIALS)).emg.channels, layout.rateHz);
  const stretches = recordings.map(({ emg }) => emg);
  const cleaning = learnCleaning(stretches, layout, mainsHz);
  const folds = foldsOf(trials).map((fold) => fold.flatMap((trial) => examplesOf(trial, cleaning)));
  return { cleaning, folds };
}

/** Trains each feature set on `training`, settings included, and tests it on `testing`. */
export function trainAndTest(
  training: WristTrial[],
  testing: WristTrial[],
  fold = 0,
  stages?: Stages,
): Record<WristFeatureSet, WristPrediction[]> {
  const { cleaning, folds } = prepare(training);
  const tested = testing.flatMap((trial) =>
    examplesOf(trial, cleaning).map((example) => ({ trial, example })),
  );
  const outcomes = SETS.map((set) => {
    const network = fitNetwork(folds, FEATURE_SETS[set], stages ?? STAGES[set]);
    return thinned(tested, MOST_TESTED).map(({ trial, example }) => ({
      fold,
      angleDeg: example.angleDeg,
      loadN: example.loadN,
      measured: trial.angleDeg === undefined,
      unseen: trial.unseen ?? false,
      recognised: recognise(network, example),
    }));
  });
  return Object.fromEntries(SETS.map((set, s) => [set, outcomes[s]])) as Record<
    WristFeatureSet,
    WristPrediction[]
  >;
}

/** Scores the method with each fold left out in turn, then trains the model on every trial. */
export function trainWrist(
  given: WristTrial[],
  preset: WristPreset,
  onProgress?: (share: number) => void,
): WristCalibration {
  assertTrainable(given);
  const loadsN = ascendingSet(forTraining(given).map(({ loadN }) => loadN));
  const trials = given.filter(({ loadN }) => loadsN.includes(loadN));
  const folds = foldsOf(trials);
  const leftOut = folds.map((fold, f) => {
    onProgress?.(f / (folds.length + 1));
    return trainAndTest(forTraining(folds.toSpliced(f, 1).flat()), fold, f);
  });
  const outcomesOf = (set: WristFeatureSet): WristPrediction[] => leftOut.flatMap((bySet) => bySet[set]);
  const outcomes = outcomesOf(preset);

  onProgress?.(folds.length / (folds.length + 1));
  const all = prepare(forTraining(trials));
  const examples = all.folds.flat();
  const distances = outcomes.map(({ recognised }) => recognised.distance);
  const evaluations = SETS.map((set) => [set, evaluationOf(outcomesOf(set), loadsN)]);
  return {
    model: {
      format: WRIST_FORMAT,
      preset,
      cleaning: all.cleaning,
      network: fitNetwork(all.folds, FEATURE_SETS[preset], STAGES[preset]),
      marginsDeg: loadsN.map((loadN) => LEVELS.map((level) => marginDeg(outcomes, loadN, level))),
      familiarDistance: FAMILIAR * quantile(distances, 0.99),
      rangeDeg: extent(examples.map(({ angleDeg }) => angleDeg)),
    },
    report: {
      loadsN,
      evaluations: Object.fromEntries(evaluations),
      coverage: coverageOf(outcomes, loadsN, 0.95),
      correlations: correlationsOf(examples, loadsN),
      withinTrial: byPose(trials).some((repeats) => repeats.length === 1),
      banded: outcomes.some(({ measured }) => measured),
    },
  };
}
