import { activityOf } from '../../models/interval/novelty';
import { Refusal } from '../../recording/refusal';
import { correlation } from '../../signal/statistics';
import type { Calibration, Scores, Verdict } from '../report';
import type { CalibrationDataset } from './dataset';

/** Some muscle's activity must follow a single effort at least this closely. */
const LEAST_CORRELATION = 0.7;

export const BORROWED_INTERVAL =
  'One effort leaves none to test on, so the interval comes from other people’s errors. A further effort tests it.';

const POOR: Verdict = {
  grade: 'poor',
  advice:
    'Do not use this model: it did not follow the measured force. Check the electrodes and the force sensor, then calibrate again.',
};

export function verdictOn({ r2, nrmsePercent, coverage }: Scores): Verdict {
  if (r2 >= 0.85 && nrmsePercent <= 10 && coverage >= 0.85) {
    return {
      grade: 'good',
      advice: 'Use this model. It followed the measured force closely in efforts that it had not seen.',
    };
  }
  if (r2 >= 0.6 && coverage >= 0.75) {
    return {
      grade: 'fair',
      advice:
        'Use this model for feedback and trends, and read the interval, not the number. More trials or better electrode contact may improve it.',
    };
  }
  return POOR;
}

/** With nothing left out, all that can be checked is that the EMG rose and fell with the force. */
export function verdictOnOneEffort({
  bandFrames,
  frontEnd,
  scoredRows,
  measuredN,
  restN,
}: CalibrationDataset): Verdict {
  const { length } = frontEnd.channels;
  const activity = activityOf(bandFrames, length);
  const sizesN = Array.from(scoredRows, (row) => Math.abs(measuredN[row] - restN));
  const follows = (_: number, slot: number): boolean =>
    correlation(
      Array.from(scoredRows, (row) => activity[row * length + slot]),
      sizesN,
    ) >= LEAST_CORRELATION;
  if (!frontEnd.channels.some(follows)) return POOR;
  return {
    grade: 'untested',
    advice:
      'The EMG rose and fell with the force, but this model has not been tried on an effort that it had not seen. Read the interval, not the number.',
  };
}

/** Refuses to compare a model that has no scores. */
export function assertScored({ report }: Calibration): void {
  if (!Number.isNaN(report.scores.rmsErrorN)) return;
  throw new Refusal('One effort leaves none to score on; add an effort, then compare.', 'one-effort');
}
