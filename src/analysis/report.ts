import type { Trace } from '../models/estimate';
import type { ForceModel } from '../models/types';

export interface Scores {
  mseN2: number;
  rmsErrorN: number;
  meanAbsoluteErrorN: number;
  /** RMS error as a percentage of the measured range. */
  nrmsePercent: number;
  r2: number;
  correlation: number;
  /** The share of measurements inside the interval. */
  coverage: number;
  meanWidthN: number;
  winklerPercent: number;
}

export interface Verdict {
  /** An `untested` model learned from a single effort, and all its scores are NaN. */
  grade: 'good' | 'fair' | 'untested' | 'poor';
  /** Whether to use the model, and what to do if not. */
  advice: string;
}

export interface MuscleInfluence {
  name: string;
  /** Signed mean impact value. */
  mivN: number;
  /** Its magnitude as a share of all muscles' magnitudes. */
  share: number;
  /** Among the strongest muscles that together reach 90%. */
  selected: boolean;
  byTrialN: number[];
}

export interface HorizonReport {
  horizonMs: number;
  /** With the conformal 95% interval. */
  scores: Scores;
  /** What each kind of interval held at each level. */
  coverage: { level: number; conformal: number; gaussian: number }[];
}

interface ModelReport {
  /** On left-out data, with the 95% interval. */
  scores: Scores;
  verdict: Verdict;
  /** One for each trial, each stretch estimated by a model that never saw it. */
  leftOut: Trace[];
  /** The present, then each forecast. */
  horizons: HorizonReport[];
  influence: MuscleInfluence[];
  /** How long the measured force followed the EMG, where that was clear. */
  delayMs?: number;
  /** After a check: the RMS error that the first calibration allows any later check. */
  allowedErrorN?: number;
  /** What the clinician should know of the calibration, whatever its verdict. */
  warnings?: string[];
  trainingMs: number;
  backend: string;
}

export interface Calibration {
  model: ForceModel;
  report: ModelReport;
}

/** Whether an earlier model holds on a new electrode placement. */
export interface ModelCheck {
  /** After `update` the model has been trained on the check too. `rescale` is for a model whose trials are gone. */
  outcome: 'reuse' | 'rescale' | 'update' | 'recalibrate';
  /** Why a new calibration is needed. */
  reason?: string;
  /** The updated model also learned from the earlier model's trials. */
  trainedOnEarlier?: boolean;
  asItIs: Scores;
  /** Of the updated or rescaled model, on parts of the check that it had not seen. */
  afterRescaling?: Scores;
  traces: Trace[];
  /** The model to go on with, unless it must be calibrated again. */
  calibration?: Calibration;
}
