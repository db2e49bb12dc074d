import type { SignalCondition } from '../guard/guard';
import type { ForceModel } from '../types';

/** From rest to the calibration's farthest force. */
export const peakOf = ({
  forceRangeN: [lowN, highN],
  restN,
}: Pick<ForceModel, 'forceRangeN' | 'restN'>): number => Math.max(restN - lowN, highN - restN);

/** The error that left-out calibration trials cannot show, as a standard deviation. */
export function allowanceN(
  { forceRangeN, restN, angle, rules: { allowance } }: ForceModel,
  condition: SignalCondition,
  forceN: number,
  strength?: number,
): number {
  const rangeN = forceRangeN[1] - forceRangeN[0];
  const beyond = strength ?? Math.abs(forceN - restN) / peakOf({ forceRangeN, restN });
  return Math.hypot(
    allowance.extrapolation * (forceN - restN) * Math.log(Math.max(1, beyond)),
    allowance.imputation * (condition.imputedErrorN ?? 0),
    allowance.noise * (condition.noiseShare ?? 0) * rangeN,
    condition.humHz ? allowance.hum * rangeN : 0,
    condition.transient ? allowance.transient * rangeN : 0,
    angle && Number.isNaN(condition.angleDeg) ? angle.errorWithoutN : 0,
  );
}
