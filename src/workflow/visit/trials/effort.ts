import type { ReferenceEffort, Trial } from '../../../storage/records';
import type { CalibrationRecord } from '../results/calibrations';
import { isMaximal } from '../protocols/protocol';

/**
 * What a trial asked of the subject. Only the kinds of `PEAK_EFFORTS` have a peak worth reporting: in `guided`
 * work the prompts set the force, and in `casual` work nobody asked for any.
 */
export type EffortKind = ReferenceEffort['kind'] | 'guided' | 'casual' | 'rest';

/** The most telling first. */
export const PEAK_EFFORTS = ['maximal', 'submaximal', 'recorded-peak'] as const;

/** `runs` are the calibrations of the trial's visit. */
export function effortOf({ id, purpose, maximal }: Trial, runs: CalibrationRecord[]): EffortKind {
  switch (purpose) {
    case 'rest':
      return 'rest';
    case 'reference': {
      const protocol = runs.find(({ data }) => data.trialIds.includes(id))?.data.protocol;
      return protocol && isMaximal(protocol) ? 'maximal' : 'submaximal';
    }
    case 'strength':
      return 'maximal';
    case 'imported':
      return maximal ? 'maximal' : 'recorded-peak';
    case 'live':
    case 'free':
      return 'casual';
    default:
      return 'guided';
  }
}
