import type { FatigueState } from '../../../analysis/fatigue/monitor';
import type { WristEstimate } from '../../../analysis/wrist/model';
import type { Prediction, PredictorOptions } from '../../../models/inference/predictor';
import type { Signals } from '../../../recording/types';
import type { NewTrial } from '../../../storage/samples';

export type TrialFields = Omit<NewTrial, 'acquisition' | 'startedAt'>;

/** What a model is told when it is loaded, and keeps until it is dropped. */
export type ModelTerms = Pick<PredictorOptions, 'obstacle' | 'jointAngleDeg'>;

/** One step of the stream: what arrived, never without EMG, and what the model made of it. */
export interface StationUpdate {
  signals: Signals;
  /** Absent with no model, and while the stream itself is at fault. */
  prediction?: Prediction;
  /** In its place, from a model that is still being calibrated. It is for show alone. */
  preview?: Prediction;
  /** Each where it was asked for, and these samples complete a window of it. */
  fatigue?: FatigueState;
  wrist?: WristEstimate;
  /** When its oldest EMG arrived, as `performance.timeOrigin + performance.now()`. */
  arrivalMs: number;
}
