import type { Reason } from '../recording/refusal';

export const LEVELS = [0.8, 0.9, 0.95] as const;
export const FORECAST_HORIZONS_MS = [100, 500, 1000] as const;

export interface Band {
  forceN: number;
  lowerN: number;
  upperN: number;
}

interface Forecast extends Band {
  horizonMs: number;
}

/**
 * How far an estimate can be trusted. The pipeline decides it, and everything else obeys.
 * - `ok`: the signal is sound and like the calibration's.
 * - `degraded`: interference is being corrected or a channel is left out, and the interval allows for that.
 * - `outside`: stronger than or unlike the calibration, or still settling. It is shown with a warning.
 * - `unusable`: no sound signal, or no fit model. Every number is NaN.
 */
export const STATUSES = ['ok', 'degraded', 'outside', 'unusable'] as const;
export type Status = (typeof STATUSES)[number];

/** What the subject means to do. A start is `rising` after `rest`. */
export const INTENTS = ['rest', 'rising', 'holding', 'relaxing'] as const;
export type Intent = (typeof INTENTS)[number];

export interface Estimate extends Band {
  timeS: number;
  forecasts: Forecast[];
  /** What the model reads at rest. It is near zero unless its sensor was not tared. */
  restN?: number;
  status: Status;
  /** An unusable estimate has none. */
  intent?: Intent;
  /** Why the status is not `ok`, the weightiest first. */
  reasons?: Reason[];
  /** Their sentences as one, for the clinician. */
  cause?: string;
  /** What is being corrected at no cost to the estimate. */
  cleaning?: Reason[];
}

/** Measured against estimated force, a row each frame. Measured force is NaN where there was none. */
export interface Trace {
  timesS: Float64Array;
  measuredN: Float32Array;
  forceN: Float32Array;
  lowerN: Float32Array;
  upperN: Float32Array;
  /** Indexes into `STATUSES`. Left-out traces, and those that 0.1.0 stored, have none. */
  status?: Uint8Array;
  /** Indexes into `INTENTS`, or -1 for none. Only a replay has them. */
  intent?: Int8Array;
}

export function isStart({ intent }: Trace, row: number): boolean {
  return !!intent && INTENTS[intent[row]] === 'rising' && INTENTS[intent[row - 1]] === 'rest';
}
