import { derived } from '../../../storage/derived';
import type { Mark, Trial } from '../../../storage/records';
import { update } from '../../../storage/tables';
import { reviewWorker } from '../../platform/jobs/review-worker';

/** Raise this when the signal check changes, and stored findings are worked out again. */
const METHOD = 1;

/** Where the trial's EMG was unusable. It is found in the samples, so it is known for trials of any age. */
export async function badMarks({ id, visitId, status }: Trial): Promise<Mark[]> {
  if (status === 'recording') return [];
  return derived(visitId, `bad stretches ${id}`, METHOD, () => reviewWorker.run((api) => api.badMarks(id)));
}

/** How long any of the marks lasts. Those of two channels may overlap. */
export function markedS(marks: Mark[]): number {
  let [totalS, reachedS] = [0, -Infinity];
  for (const { fromS, toS } of marks.toSorted((a, b) => a.fromS - b.fromS)) {
    totalS += Math.max(0, toS - Math.max(fromS, reachedS));
    reachedS = Math.max(reachedS, toS);
  }
  return totalS;
}

export function addMark(trialId: string, mark: Mark): Promise<Trial> {
  return update('trials', trialId, ({ marks = [] }) => ({
    marks: [...marks, mark].sort((a, b) => a.fromS - b.fromS),
  }));
}

export function removeMark(trialId: string, mark: Mark): Promise<Trial> {
  const differs = (other: Mark): boolean => JSON.stringify(other) !== JSON.stringify(mark);
  return update('trials', trialId, ({ marks = [] }) => ({ marks: marks.filter(differs) }));
}
