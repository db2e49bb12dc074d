import type { FrequencyShift } from '../../analysis/fatigue/findings';
import type { Mark } from '../../storage/records';
import type { ExerciseOutcome } from '../../workflow/visit/results/exercise';
import type { TaskSummary } from '../../workflow/summaries/review/summaries';
import { force, forceBounds } from './force';
import { counted, quantity } from './format';

// The progress page and the report word each figure alike.

const EFFORTS = {
  maximal: 'maximal effort',
  submaximal: 'submaximal effort',
  'recorded-peak': 'effort not prompted',
};

export function measuredPeakText({ measured: { peak, hasForce } }: TaskSummary): string {
  if (peak) return `${force(peak.forceN)}, ${EFFORTS[peak.kind]}`;
  return hasForce ? 'Not tested' : '–';
}

export function estimatedPeakText({ estimated }: TaskSummary): string {
  if (!estimated) return '–';
  const { forceN, lowerN, upperN, beyondCalibration, byWeights, unchecked } = estimated;
  const interval = forceBounds(lowerN, upperN);
  return `≈ ${force(forceN, Math.min(forceN, upperN - lowerN))} (${interval})${beyondCalibration ? ', outside the calibration and may be far off' : ''}${byWeights ? ', calibrated with weights' : ''}${unchecked ? ', from an unchecked model' : ''}`;
}

export function steadinessText({ measured: { steadiness } }: TaskSummary): string {
  if (!steadiness) return '–';
  const { cvPercent, holdCount, levelN } = steadiness;
  return `${quantity(cvPercent, '%', 1)}, ${counted(holdCount, 'hold')} around ${force(levelN)}`;
}

export function shiftText(shift: FrequencyShift | undefined): string {
  return shift ? `${quantity(shift.percent, '')} ± ${quantity(shift.marginPercent, '%')}` : '–';
}

export function outsideText({ outsideShare = 0 }: Pick<ExerciseOutcome, 'outsideShare'>): string {
  if (outsideShare < 0.005) return '';
  return `${quantity(100 * outsideShare, '%')} of the time lay outside the calibration, and did not count.`;
}

export function badMarkText({ fromS, toS, text }: Mark): string {
  return `${quantity(fromS, '', 1)} to ${quantity(toS, 's', 1)}: ${text}`;
}
