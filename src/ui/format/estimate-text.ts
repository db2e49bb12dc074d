import { isDoubtful, type EstimatedMeasures } from '../../workflow/summaries/review/force-measures';
import { force, forceBounds } from './force';
import { quantity } from './format';

export const UNCHECKED =
  'This model is from another sitting, and was not checked on these electrodes. Its estimate and interval may be far off.';

export function peakText({ peak }: EstimatedMeasures): string {
  if (!peak) return '–';
  return `≈ ${force(peak.forceN)} (${forceBounds(peak.lowerN, peak.upperN)})`;
}

export function meanText({ meanN }: EstimatedMeasures): string {
  return meanN === undefined ? '–' : `≈ ${force(meanN)}`;
}

/** Empty when the whole estimate can be trusted. */
export function doubtText(measures: EstimatedMeasures): string {
  const { outsideS, unusableS } = measures;
  return [
    isDoubtful(measures) && `${quantity(outsideS, 's', 1)} lie outside the calibration, and may be far off.`,
    unusableS > 0 && `${quantity(unusableS, 's', 1)} have no estimate.`,
  ]
    .filter(Boolean)
    .join(' ');
}
