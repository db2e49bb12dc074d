// All that the package promises. Names and fields may be added, and none may change.

export interface EmgChannel {
  name: string;
  /** Empty when unknown. */
  unit: string;
  /** An envelope was rectified and smoothed by the device. */
  form: 'raw' | 'envelope';
  /** The converter's rails, where known. */
  range?: [number, number];
}

export interface Layout {
  rateHz: number;
  channels: EmgChannel[];
}

/** A slower sensor, on the EMG's clock. */
export interface Series {
  timesS: Float64Array;
  values: Float32Array;
}

/** Times never decrease, and values are finite. Leave lost samples out: a jump in time is a gap. */
export interface Signals {
  /** An array for each channel of the layout, as long as `timesS`. */
  emg: { timesS: Float64Array; channels: Float32Array[] };
  forceN?: Series;
  angleDeg?: Series;
}

export interface Recording extends Signals {
  layout: Layout;
}

export interface Reason {
  /** Stable, for programs. */
  code: string;
  /** For people, in English. Its wording may change. */
  message: string;
}

/** Thrown for bad input. Its message gives the cause and the remedy. */
export class Refusal extends Error implements Reason {
  private constructor();
  readonly code: string;
}

/** Reads a file of any format that the app imports. `rateHz` is for one that has neither times nor a rate. */
export function readRecording(
  bytes: Uint8Array | ArrayBuffer,
  options?: { rateHz?: number; onWarning?: (message: string) => void },
): Promise<Recording>;

declare const contents: unique symbol;

/** It survives `postMessage`. To keep it, use `saveModel`: its other fields are private, and change. */
export interface Model {
  readonly [contents]: unknown;
  readonly layout: Layout;
  /** The lowest and highest force of the calibration. */
  readonly forceRangeN: readonly [number, number];
  /** It learned from the app's simulated subject, and says nothing of a real person. */
  readonly simulated: boolean;
}

export interface Report {
  /** A `poor` model gives only `unusable` estimates. An `untested` one had too little data to leave any out. */
  verdict: { grade: 'good' | 'fair' | 'untested' | 'poor'; advice: string };
  /** On data that was left out of training. `coverage` is the share inside the 95% interval. */
  scores: { rmsErrorN: number; nrmsePercent: number; r2: number; coverage: number };
  warnings: string[];
}

/** Trains the app's default model on recordings with force. It keeps the thread busy, so a page should use a worker. */
export function calibrate(trials: readonly Recording[]): Promise<{ model: Model; report: Report }>;

/** The app's model file. The app uses it only for the subject and side that it names: by default "Unnamed" and right. */
export function saveModel(
  model: Model,
  owner?: { subjectCode: string; side: 'left' | 'right' },
): Promise<Uint8Array<ArrayBuffer>>;

/** Opens a model file of this or any earlier release. */
export function loadModel(bytes: Uint8Array | ArrayBuffer): Promise<Model>;

export interface Estimate {
  /** On the EMG's clock. It uses no later sample. */
  timeS: number;
  /** This and its bounds are NaN when the status is `unusable`. */
  forceN: number;
  lowerN: number;
  upperN: number;
  /** `degraded`: the interval allows for a fault. `outside`: unlike the calibration or still settling, so it may not hold. */
  status: 'ok' | 'degraded' | 'outside' | 'unusable';
  /** Why the status is not `ok`, the weightiest first. */
  reasons: Reason[];
  /** What the subject means to do, and undefined when `unusable`. A start is `rising` after `rest`. */
  intent: 'rest' | 'rising' | 'holding' | 'relaxing' | undefined;
}

/** A model at work on one stream, with an estimate every 20 ms. However the stream is cut, they are the same. */
export class Predictor {
  private constructor();
  /** `level` is the interval's, 0.95 by default. `jointAngleDeg` is for a model of several angles, where none is measured. */
  static open(
    model: Model,
    layout: Layout,
    options?: { level?: number; jointAngleDeg?: number },
  ): Promise<Predictor>;
  /** Takes the next samples. Measured force adapts the interval, and never the estimate. */
  push(signals: Signals): Promise<{ estimates: Estimate[] }>;
  /** Frees its memory, and gives the estimate of any samples that are left over. */
  close(): Promise<{ estimates: Estimate[] }>;
}

/** The strength test's rule: the best half second above rest. With a `problem`, do not count the effort. */
export function measureEffort(forceN: Series | undefined): { peakN: number; problem?: Reason };
