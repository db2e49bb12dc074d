import { effortReason, measureEffort, type Direction } from '../../analysis/outcomes/effort';
import type { Reason } from '../../recording/refusal';
import { durationS, unbrokenRuns } from '../../recording/signals';
import type { Recording } from '../../recording/types';
import { clippedShare } from '../../signal/quality/measures';
import { extent } from '../../signal/statistics';
import { peakShare, type Step } from '../visit/protocols/step';

export const LOST: Reason = {
  code: 'emg-lost',
  message: 'EMG data was lost during the effort. Check the cable or link.',
};

const MOST_LOST_SHARE = 0.1;
const MOST_CLIPPED_SHARE = 0.01;
const LEAST_SHARE_OF_TARGET = 0.3;
const LEAST_SHARE_WITH_FORCE = 0.8;

/** Why the EMG of a trial cannot be learnt from, if it cannot. */
export function signalProblem(recording: Recording): Reason | undefined {
  const { emg, layout } = recording;
  const kept = emg.timesS.length / (durationS(recording) * layout.rateHz);
  if (unbrokenRuns(emg.timesS).length !== 1 || kept < 1 - MOST_LOST_SHARE) return LOST;
  for (const [index, { name, form, range }] of layout.channels.entries()) {
    // An envelope may rest at exactly zero, which is also its lower rail.
    if (form === 'envelope') continue;
    const [low, high] = extent(emg.channels[index]);
    if (low === high)
      return {
        code: 'electrode-flat',
        values: { channel: name },
        message: `${name} was flat. Check its electrodes and lead.`,
      };
    if (clippedShare(emg.channels[index], range) > MOST_CLIPPED_SHARE)
      return {
        code: 'electrode-clipping',
        values: { channel: name },
        message: `${name} was clipped. Lower the amplifier’s gain.`,
      };
  }
  return undefined;
}

export interface Expected {
  referenceN?: number;
  /** Of the run's earlier efforts. */
  direction?: Direction;
}

/** Why the measured force is not the effort that `step` asked for, if it is not. */
export function effortProblem(
  recording: Recording,
  step: Step,
  { referenceN = 0, direction }: Expected = {},
): Reason | undefined {
  const timesS = recording.forceN?.timesS ?? [];
  const measuredS = unbrokenRuns(timesS, 1).reduce(
    (sum, [from, to]) => sum + timesS[to - 1] - timesS[from],
    0,
  );
  if (measuredS < LEAST_SHARE_WITH_FORCE * durationS(recording)) return effortReason('force-lost');
  if (step.purpose === 'rest') return undefined;
  const { peakN, problem } = measureEffort(recording.forceN, direction);
  if (step.showsTarget && peakN < LEAST_SHARE_OF_TARGET * peakShare(step) * referenceN)
    return effortReason('no-effort');
  // A model can learn from a sensor that is too slow to show strength.
  return problem?.code === 'too-slow' && step.purpose !== 'strength' ? undefined : problem;
}
