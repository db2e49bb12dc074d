import { mean } from '../signal/statistics';
import type { Blended } from './blend';
import type { Caution } from './types';

/** Holds the two shares back, because a few trials give only a rough idea of them. */
const DAMPING = 1.5;

/** Least squares on left-out `rows`, for each horizon. The present estimate is left as it is. */
export function fitCaution(
  { forceN }: Blended,
  targetsN: Float32Array,
  horizons: number,
  rows: Int32Array,
): Caution {
  const meanN = mean(Array.from(rows, (row) => targetsN[row * horizons]));
  const shares = Array.from({ length: horizons }, (_, horizon) => {
    let [pp, pm, mm, pe, me] = [1e-9, 0, 1e-9, 0, 0];
    for (const row of horizon > 0 ? rows : []) {
      const i = row * horizons + horizon;
      const [toPresent, toMean, error] = [forceN[i - horizon], meanN, targetsN[i]].map(
        (valueN) => valueN - forceN[i],
      );
      if (Number.isNaN(error)) continue;
      pp += DAMPING * toPresent * toPresent;
      mm += DAMPING * toMean * toMean;
      pm += toPresent * toMean;
      pe += toPresent * error;
      me += toMean * error;
    }
    const share = (product: number): number => Math.min(1, Math.max(0, product / (pp * mm - pm * pm)));
    return { toPresent: share(pe * mm - me * pm), toMean: share(me * pp - pe * pm) };
  });
  return { meanN, shares };
}

export function withCaution(blended: Blended, { meanN, shares }: Caution): Blended {
  const forceN = blended.forceN.map((valueN, i, all) => {
    const horizon = i % shares.length;
    const { toPresent, toMean } = shares[horizon];
    return valueN + toPresent * (all[i - horizon] - valueN) + toMean * (meanN - valueN);
  });
  return { ...blended, forceN };
}
