/** What a running model decides by. Each model keeps the rules that it was made with, so these may change. */
export const RULES = {
  /** Hum is cancelled from this share of a firm effort's RMS, or of more where the model has its own notch. */
  materialHum: { bare: 0.15, notched: 0.5 },
  /** Up to this many times the calibration's own hum is nothing new. */
  usualHum: 2.5,
  /** Noise this strong, against a firm effort, hides light efforts altogether. */
  mostNoise: 0.35,
  /** An estimate this far past the calibrated forces or angles, as a share of their range, is an extrapolation. */
  rangeMargin: 0.1,
  /** Novelty is judged once a run has this many frames. */
  noveltyFromFrame: 5,
  /** A calibration with less than this share of its range on one side of rest is one-directional. */
  oneSided: 0.08,
  /** Room for the force sensor's noise and drift at rest, as a share of the range. */
  restMargin: 0.02,
  /** The error that each mishap leaves, as a standard deviation. */
  allowance: {
    /** A share of the estimate, times the logarithm of how far past the calibration it is. */
    extrapolation: 0.8,
    /** Times what a linear model loses with the channels. */
    imputation: 1.2,
    /** The rest are shares of the calibrated range, and this one is for noise as strong as a firm effort. */
    noise: 0.3,
    hum: 0.015,
    transient: 0.04,
  },
};

export type Rules = typeof RULES;
