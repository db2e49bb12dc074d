import type { EmgLayout } from '../recording/types';
import type { MainsHz } from '../signal/filter-design';
import type { Settings } from './estimator';
import type { Scaling } from './scaling';

export const MODEL_NAMES = {
  auto: 'Automatic',
  'kpca-drsn': 'KPCA-DRSN',
  informer: 'Wavelet-Informer',
  'resnet-bilstm': 'ResNet-BiLSTM',
  svr: 'SVR',
  ridge: 'Lagged ridge',
  cnn: 'CNN',
  lstm: 'LSTM',
  transformer: 'Transformer',
  mav: 'MAV alone',
  var: 'VAR alone',
  zc: 'ZC alone',
  wa: 'WA alone',
} as const;
export type ModelId = keyof typeof MODEL_NAMES;
export const MODEL_IDS = Object.keys(MODEL_NAMES) as ModelId[];
/** `auto` is a blend of these. */
export type EstimatorId = Exclude<ModelId, 'auto'>;
export type Preset = 'tuned' | 'published';

/** The newest format of a stored model. */
export const MODEL_FORMAT = 1;
export const LEVELS = [0.8, 0.9, 0.95] as const;
export const FORECAST_HORIZONS_MS = [100, 500, 1000] as const;
/** One estimate is made every frame. */
export const FRAME_S = 0.02;

export interface CalibrationRequest {
  /** Defaults to `auto`. */
  modelId?: ModelId;
  preset?: Preset;
  /** Indexes of the EMG channels to use. Defaults to all. */
  channels?: number[];
  /** A horizon to forecast besides the usual ones. */
  horizonMs?: number;
  /** How far back the model looks, in place of the preset's. */
  windowMs?: number;
  /** For networks, in place of the preset's. Width is rounded up to a multiple of 8. */
  depth?: number;
  width?: number;
  epochs?: number;
}

/** What turns raw samples into features, besides the choice of features. */
export interface FrontEnd {
  layout: EmgLayout;
  /** The channels of the layout that are used. */
  channels: number[];
  /** Notched with its multiples, where the calibration had hum. */
  mainsHz?: MainsHz;
  /** What each used channel is multiplied by: 1, until a model is carried over to a new placement. */
  gains: number[];
  /** How far, as a ratio, another recording's rate may lie from the layout's. */
  rateTolerance: number;
  /** For each used channel, the usual change between samples: the threshold of the counting features. */
  typicalSteps: number[];
}

/** One fit of an estimator. */
export interface Member {
  scaling: Scaling;
  force: { meanN: number; deviationN: number };
  fitted: unknown;
}

export interface Recipe {
  estimatorId: EstimatorId;
  settings: Settings;
}

/** One estimator's members, and its share of the blend at each horizon. */
export interface Part extends Recipe {
  /** The first saw every trial. Any others each left out a fold, and together count as much as it does. */
  members: Member[];
  weights: number[];
}

/** A model forecasts more boldly than new trials bear out, so each forecast is drawn part of the way back. */
export interface Caution {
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
}

/** A sample of the calibration's muscle activity, to tell how unlike it a new signal is. */
export interface Familiar {
  /** A row for each point, a column for each used channel. */
  activity: Float32Array;
  forceN: Float32Array;
  deviations: number[];
  /** The distance from the nearest point at which activity counts as new. */
  reach: number;
}

/** Plain data that IndexedDB can store. */
export interface ForceModel extends FrontEnd {
  format: typeof MODEL_FORMAT;
  modelId: ModelId;
  preset: Preset;
  /** What the model is, in words for the clinician. For `auto`, what it chose. */
  description: string;
  /** The lowest and highest force seen in calibration. */
  forceRangeN: [number, number];
  /** Ascending, from 0 for the present. */
  horizonsMs: number[];
  parts: Part[];
  caution: Caution;
  /** One for each horizon. */
  intervals: IntervalFit[];
  familiar: Familiar;
}

export interface Band {
  forceN: number;
  lowerN: number;
  upperN: number;
}

export interface Forecast extends Band {
  horizonMs: number;
}

export interface Estimate extends Band {
  timeS: number;
  forecasts: Forecast[];
  /** The EMG is unlike anything in the calibration, so the interval may not hold. */
  outsideCalibration: boolean;
}

/** Measured against estimated force, a row each frame. Measured force is NaN where there was none. */
export interface Trace {
  timesS: Float64Array;
  measuredN: Float32Array;
  forceN: Float32Array;
  lowerN: Float32Array;
  upperN: Float32Array;
}
