import { mean, quantileOfSorted, rms } from '../../signal/statistics';
import type { Band, IntervalFit } from '../types';

/** An estimate of a model that never saw its trial or block. */
export interface Outcome {
  errorN: number;
  cues: number[];
  ownSpread: number;
}

const QUANTILES = 201;
const ROUNDS = 30;
/** The spread never falls below this share of the mean error. */
const LEAST_SPREAD = 0.15;

export function spreadOf(weights: number[], cues: number[]): number {
  return weights.reduce((sum, weight, i) => sum + weight * cues[i], 0);
}

/** The likeliest non-negative weights if errors are Laplacian, by multiplicative updates. */
function fitCueWeights(outcomes: Outcome[]): number[] {
  const typicalN = mean(outcomes.map(({ errorN }) => Math.abs(errorN))) || 1e-6;
  const count = outcomes[0].cues.length;
  let weights = outcomes[0].cues.map(
    (_, i) => typicalN / count / (mean(outcomes.map(({ cues }) => cues[i])) || 1),
  );
  for (let round = 0; round < ROUNDS; round++) {
    const [pulls, holds] = [new Float64Array(count), new Float64Array(count)];
    for (const { errorN, cues } of outcomes) {
      const spread = spreadOf(weights, cues);
      for (let i = 0; i < count; i++) {
        pulls[i] += (cues[i] * Math.abs(errorN)) / spread ** 2;
        holds[i] += cues[i] / spread;
      }
    }
    weights = weights.map((weight, i) => (holds[i] > 0 ? (weight * pulls[i]) / holds[i] : 0));
    weights[0] = Math.max(weights[0], LEAST_SPREAD * typicalN);
  }
  return weights;
}

/** `margin` widens the conformal interval, for errors that are known to be too kind. */
export function fitInterval(outcomes: Outcome[], margin: number): IntervalFit {
  const cueWeights = fitCueWeights(outcomes);
  const scores = Float32Array.from(
    outcomes,
    ({ errorN, cues }) => Math.abs(errorN) / spreadOf(cueWeights, cues),
  ).sort();
  return {
    cueWeights: cueWeights.map((weight) => margin * weight),
    errorQuantiles: new Float32Array(QUANTILES).map((_, i) => quantileOfSorted(scores, i / (QUANTILES - 1))),
    gaussianScaleN: rms(outcomes.map(({ errorN, ownSpread }) => errorN / ownSpread)),
  };
}

export function conformalHalfWidthN(fit: IntervalFit, cues: number[], level: number): number {
  return spreadOf(fit.cueWeights, cues) * quantileOfSorted(fit.errorQuantiles, level);
}

/** The z that holds `level` of a normal variable, by Hastings's approximation (error under 0.0005). */
export function normalZ(level: number): number {
  const t = Math.sqrt(-2 * Math.log((1 - level) / 2));
  return (
    t -
    (2.515517 + 0.802853 * t + 0.010328 * t * t) / (1 + 1.432788 * t + 0.189269 * t * t + 0.001308 * t ** 3)
  );
}

export function gaussianHalfWidthN(fit: IntervalFit, ownSpread: number, level: number): number {
  return normalZ(level) * fit.gaussianScaleN * ownSpread;
}

/** A calibration with less than this share of its range on one side of zero is one-directional. */
const ONE_SIDED = 0.08;
/** Room for the force sensor's noise and drift at rest, as a share of the range. */
const REST_MARGIN = 0.02;

/** The band round an estimate. In a one-directional task it stops where the sensor rests. */
export function bandAround(estimateN: number, halfWidthN: number, [lowN, highN]: [number, number]): Band {
  const rangeN = highN - lowN;
  const floorN = lowN > -ONE_SIDED * rangeN ? Math.min(lowN, 0) : -Infinity;
  const ceilingN = highN < ONE_SIDED * rangeN ? Math.max(highN, 0) : Infinity;
  const forceN = Math.min(ceilingN, Math.max(floorN, estimateN));
  return {
    forceN,
    lowerN: Math.max(forceN - halfWidthN, floorN - REST_MARGIN * rangeN),
    upperN: Math.min(forceN + halfWidthN, ceilingN + REST_MARGIN * rangeN),
  };
}
