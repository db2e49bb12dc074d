import { meanFrequencyHz, medianFrequencyHz, welch } from './spectrum';
import { mean, rms } from './statistics';

export const MEASURES = ['rms', 'mav', 'meanHz', 'medianHz'] as const;
export type Measure = (typeof MEASURES)[number];

/** The frequencies are NaN for a flat window. */
export type Measures = Record<Measure, number>;

/** The classic amplitude and frequency measures of one window of filtered EMG. */
export function measureWindow(samples: Float32Array, rateHz: number): Measures {
  const spectrum = welch(samples, rateHz);
  return {
    rms: rms(samples),
    mav: mean(samples.map(Math.abs)),
    meanHz: meanFrequencyHz(spectrum),
    medianHz: medianFrequencyHz(spectrum),
  };
}
