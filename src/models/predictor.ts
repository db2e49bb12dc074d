import type { Estimate } from './types';

export interface PredictorOptions {
  /** The share of measurements that the interval should hold. */
  level: number;
  /** `gaussian` is the Informer paper's interval. */
  interval: 'conformal' | 'gaussian';
  /** Also work out each muscle's present influence. */
  influence: boolean;
}

/** How the estimate has done lately against an attached force sensor. */
export interface Tracking {
  coverage: number;
  rmsErrorN: number;
}

export interface Prediction {
  estimates: Estimate[];
  tracking?: Tracking;
  /** Signed, one for each channel of the layout. */
  influenceN?: number[];
}
