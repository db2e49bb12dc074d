import type { Recording } from '../../../recording/types';
import { badStretches } from '../../../signal/quality/bad-stretches';
import type { Mark } from '../../../storage/records';

/** The stretches in which a channel was unusable, in seconds from the trial's start. */
export function badMarksOf(recording: Recording): Mark[] {
  const originS = recording.emg.timesS[0];
  return badStretches(recording).map(({ fromS, toS, message }) => ({
    fromS: Math.max(0, fromS - originS),
    toS: toS - originS,
    text: message,
  }));
}
