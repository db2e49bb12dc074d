import type { EstimatorId, ModelId, Preset } from './catalogue';
import type { EstimatorSettings, Scaling } from './estimator';
import type { Feature } from './features/feature';
import type { FrontEnd } from './features/front-end';
import type { SignalProfile } from './guard/band-repair';
import type { Rules } from './rules';

/** The newest format of a stored model. */
export const MODEL_FORMAT = 4;

/** One fit of an estimator. */
export interface Fit {
  scaling: Scaling;
  force: { meanN: number; deviationN: number };
  fitted: unknown;
}

export interface Recipe {
  estimatorId: EstimatorId;
  settings: EstimatorSettings;
}

/** One estimator's fits, and its share of the blend at each horizon. */
interface Part extends Recipe {
  /** The first saw every trial. Any others each left out a fold, and together count as much as it does. */
  members: Fit[];
  weights: number[];
}

/** Forecasts overfit a few trials, so each is shrunk towards the present estimate and the mean force. */
export interface ForecastShrinkage {
  meanN: number;
  /** For each horizon, how far towards the present estimate and towards the mean force. */
  shares: { toPresent: number; toMean: number }[];
}

/** What turns the cues of one horizon's estimate into its interval. */
export interface IntervalFit {
  /** The spread in newtons is the sum of each cue times its weight. */
  cueWeights: number[];
  /** Evenly spaced quantiles, from least to greatest, of the left-out errors over their spread. */
  errorQuantiles: Float32Array;
  /** Turns the model's own relative spread into a standard deviation. */
  gaussianScaleN: number;
  /** In formats 2 and 3, no 95% interval is narrower than this force plus this share of the estimate. */
  least?: { forceN: number; share: number };
}

/** A sample of the calibration's muscle activity, to tell how unlike it a new signal is. */
export interface NoveltyReference {
  /** What activity is the average of. */
  features: Feature[];
  /** A row for each point, a column for each used channel. */
  activity: Float32Array;
  forceN: Float32Array;
  deviations: number[];
  /** The distance from the nearest point at which activity counts as new. */
  reach: number;
}

/** Plain data that IndexedDB can store. */
export interface ForceModel extends FrontEnd {
  /** An older one is upgraded when it is loaded. */
  format: typeof MODEL_FORMAT;
  rules: Rules;
  modelId: ModelId;
  preset: Preset;
  /** What the model is, in words for the clinician. */
  description: string;
  /** The lowest and highest force seen in calibration. */
  forceRangeN: [number, number];
  /** What the sensor read at rest. An effort's size counts from here. */
  restN: number;
  /** Ascending, from 0 for the present. */
  horizonsMs: number[];
  parts: Part[];
  /** The prior's forecasts do better without. */
  caution?: ForecastShrinkage;
  /** One for each horizon. */
  intervals: IntervalFit[];
  familiar: NoveltyReference;
  /** Lets the pipeline correct interference and stand in for a lost channel. */
  signal?: SignalProfile;
  /** For a model of format 3 or earlier, what the `released` folder needs to blend its parts as they were then. */
  released?: object;
  /** For a model that uses the joint angle. */
  angle?: {
    rangeDeg: [number, number];
    /** The joint moved within trials, so a sensor must have measured it. */
    measured: boolean;
    /** The error when the angle is not known, as a standard deviation. */
    errorWithoutN: number;
  };
}
