import { quantileOfSorted } from '../../signal/statistics';
import type { Band } from '../estimate';
import type { ForceModel, IntervalFit } from '../types';
import { SIZE_CUE } from './cues';

export function spreadOf(weights: number[], cues: number[]): number {
  let spread = 0;
  for (let i = 0; i < weights.length; i++) spread += weights[i] * cues[i];
  return spread;
}

export function widened({ least, ...fit }: IntervalFit, times: number): IntervalFit {
  return {
    ...fit,
    cueWeights: fit.cueWeights.map((weight) => weight * times),
    gaussianScaleN: fit.gaussianScaleN * times,
    ...(least && { least: { forceN: least.forceN * times, share: least.share * times } }),
  };
}

export function conformalHalfWidthN(fit: IntervalFit, cues: number[], level: number): number {
  const { least } = fit;
  const leastN = least ? ((least.forceN + least.share * cues[SIZE_CUE]) * normalZ(level)) / normalZ(0.95) : 0;
  return Math.max(leastN, spreadOf(fit.cueWeights, cues) * quantileOfSorted(fit.errorQuantiles, level));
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

/** The band round an estimate. In a one-directional task it stops where the sensor rests. */
export function bandAround(
  estimateN: number,
  halfWidthN: number,
  { forceRangeN: [lowN, highN], restN, rules }: Pick<ForceModel, 'forceRangeN' | 'restN' | 'rules'>,
): Band {
  const [oneSidedN, marginN] = [rules.oneSided, rules.restMargin].map((share) => share * (highN - lowN));
  const floorN = restN - lowN < oneSidedN ? Math.min(lowN, restN) : -Infinity;
  const ceilingN = highN - restN < oneSidedN ? Math.max(highN, restN) : Infinity;
  const forceN = Math.min(ceilingN, Math.max(floorN, estimateN));
  return {
    forceN,
    lowerN: Math.max(forceN - halfWidthN, floorN - marginN),
    upperN: Math.min(forceN + halfWidthN, ceilingN + marginN),
  };
}
