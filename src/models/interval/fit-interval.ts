import { quantileOfSorted, rms } from '../../signal/statistics';
import type { IntervalFit } from '../types';
import { normalZ, spreadOf } from './conformal';

/** The error of one estimate, made by a fit that never saw its trial or block. */
export interface Residual {
  errorN: number;
  cues: number[];
  ownSpread: number;
}

interface Evidence {
  /** The calibration's farthest force from rest. */
  peakN: number;
  horizonMs: number;
  effortCount: number;
  byWeights: boolean;
}

const QUANTILES = 201;
/**
 * Other people's 95% half-width: a share of the peak, which grows with a forecast's horizon, and of each further cue.
 * It counts as much as this many left-out efforts of the subject’s own.
 */
const USUAL = { peak: 0.07, size: 0.24, change: 0.3, disagreement: 0.2, efforts: 1 };
const AHEAD = { peak: 0.8, overMs: 1200 };

/** The size that holds `level` of Laplacian errors, where 1 holds 95%. */
const usualQuantile = (level: number): number => Math.log(1 - Math.min(level, 0.999)) / Math.log(0.05);

/** An interval of the usual shape. Its width moves from other people's errors to the subject's own as efforts add up. */
export function fitInterval(
  residuals: Residual[],
  { peakN, horizonMs, effortCount, byWeights }: Evidence,
): IntervalFit {
  const aheadShare = AHEAD.peak * (1 - Math.exp(-horizonMs / AHEAD.overMs));
  const cueWeights = [(USUAL.peak + aheadShare) * peakN, USUAL.size, USUAL.change, USUAL.disagreement, 0];
  const scores = Float32Array.from(
    residuals,
    ({ errorN, cues }) => Math.abs(errorN) / spreadOf(cueWeights, cues),
  ).sort();
  const testedEfforts = residuals.length > 0 ? Math.max(1, effortCount - 1) : 0;
  const ownShare = testedEfforts / (testedEfforts + USUAL.efforts);
  const errorQuantiles = new Float32Array(QUANTILES).map((_, i) => {
    const level = i / (QUANTILES - 1);
    const [usual, own] = [usualQuantile(level), quantileOfSorted(scores, level) || 0];
    const pooled = ownShare * own + (1 - ownShare) * usual;
    // Steady holds cannot show the error while force changes.
    return byWeights ? Math.max(usual, pooled) : pooled;
  });
  const gaussianScaleN = rms(residuals.map(({ errorN, ownSpread }) => errorN / ownSpread));
  return {
    cueWeights,
    errorQuantiles,
    gaussianScaleN: gaussianScaleN || spreadOf(cueWeights, [1, peakN, 0, 0, 0]) / normalZ(0.95),
  };
}
