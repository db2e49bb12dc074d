import type { EmgLayout } from '../recording/types';
import type { MainsHz } from '../signal/filter-design';

export const MODEL_IDS = [
  'auto',
  'kpca-drsn',
  'informer',
  'resnet-bilstm',
  'svr',
  'ridge',
  'cnn',
  'lstm',
  'transformer',
] as const;
export type ModelId = (typeof MODEL_IDS)[number];
export type Preset = 'tuned' | 'published';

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
}

/** Plain data that IndexedDB can store. */
export interface ForceModel {
  format: 1;
  modelId: ModelId;
  preset: Preset;
  /** What the model is, in words for the clinician. For `auto`, what it chose. */
  description: string;
  layout: EmgLayout;
  channels: number[];
  mainsHz?: MainsHz;
  /** The lowest and highest force seen in calibration. */
  forceRangeN: [number, number];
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
