import { mean } from '../../signal/statistics';
import type { ForecastShrinkage } from '../types';
import type { Blended } from '../blend';

/** Ridge regularisation, as a factor on the diagonal: a few trials give only a rough idea of the shrinkage. */
const RIDGE = 1.5;

/** Least squares on left-out `rows`, for each horizon. The present estimate is left as it is. */
export function fitShrinkage(
  { forceN }: Blended,
  targetsN: Float32Array,
  horizons: number,
  rows: Int32Array,
): ForecastShrinkage {
  const meanN = mean(Array.from(rows, (row) => targetsN[row * horizons]));
  const shares = Array.from({ length: horizons }, (_, horizon) => {
    const sums = { present2: 1e-9, mean2: 1e-9, presentMean: 0, presentError: 0, meanError: 0 };
    for (const row of horizon > 0 ? rows : []) {
      const i = row * horizons + horizon;
      const [toPresent, toMean, error] = [forceN[i - horizon], meanN, targetsN[i]].map(
        (valueN) => valueN - forceN[i],
      );
      if (Number.isNaN(error)) continue;
      sums.present2 += RIDGE * toPresent * toPresent;
      sums.mean2 += RIDGE * toMean * toMean;
      sums.presentMean += toPresent * toMean;
      sums.presentError += toPresent * error;
      sums.meanError += toMean * error;
    }
    const { present2, mean2, presentMean, presentError, meanError } = sums;
    const determinant = present2 * mean2 - presentMean * presentMean;
    const share = (product: number): number => Math.min(1, Math.max(0, product / determinant));
    return {
      toPresent: share(presentError * mean2 - meanError * presentMean),
      toMean: share(meanError * present2 - presentError * presentMean),
    };
  });
  return { meanN, shares };
}

export function withShrinkage(blended: Blended, shrinkage?: ForecastShrinkage): Blended {
  if (!shrinkage) return blended;
  const { meanN, shares } = shrinkage;
  const forceN = blended.forceN.map((valueN, i, all) => {
    const horizon = i % shares.length;
    const { toPresent, toMean } = shares[horizon];
    return valueN + toPresent * (all[i - horizon] - valueN) + toMean * (meanN - valueN);
  });
  return { ...blended, forceN };
}
