import type { Reason } from '../../../recording/refusal';
import type { Task } from '../../../recording/types';
import { isOfOtherLimb } from '../../../storage/models/limb';
import { serves, taskWith } from '../../../storage/models/tasks';
import type { StoredModel, Subject, Visit } from '../../../storage/records';
import { placedAt, type Origin, type OriginFields } from './origin';

/** Whether a model may estimate: freely, with a warning, or not at all. */
export type Standing = { state: 'fit' } | { state: 'unchecked' | 'refused'; reason: Reason };

export type TracedModel = Omit<StoredModel, keyof OriginFields> & { origin: Origin };

/** A check at which a model did not suit the visit's electrodes. */
export interface FailedCheck {
  at: number;
  task: Task;
}

export const FAILED_CHECK: Reason = {
  code: 'failed-check',
  message: 'This model failed a later check against the force sensor; calibrate again.',
};

const UNCHECKED = {
  'taken-over': 'This model is from an earlier visit, and was not checked on today’s electrodes.',
  imported: 'This model is from a file, and was not checked on today’s electrodes.',
  'before-check': 'This model is from before the last check, and the electrodes may have moved since.',
};

const unchecked = (why: keyof typeof UNCHECKED): Standing => ({
  state: 'unchecked',
  reason: { code: `unchecked-${why}`, message: `${UNCHECKED[why]} Its force and interval may be far off.` },
});

const refused = (reason: Reason): Standing => ({ state: 'refused', reason });

interface Circumstances {
  visit: Visit;
  subject: Subject;
  /** All the visit's. */
  models: TracedModel[];
  failedChecks: FailedCheck[];
}

export function standingOf(
  model: TracedModel,
  { visit, subject, models, failedChecks }: Circumstances,
): Standing {
  const {
    origin,
    report: { verdict },
  } = model;
  if (origin.importedFrom && isOfOtherLimb(origin.importedFrom, visit, subject)) {
    const { subjectCode, side } = origin.importedFrom;
    const message = `This model is of ${subjectCode}’s ${side} side, and holds for no other limb; calibrate this one.`;
    return refused({ code: 'other-limb', message });
  }
  const isLater = (at: number): boolean => at > placedAt(model);
  if (failedChecks.some(({ at, task }) => isLater(at) && serves(model, task))) return refused(FAILED_CHECK);
  if (verdict.grade === 'poor') return refused({ code: 'poor-model', message: verdict.advice });
  if (origin.kind === 'imported' || origin.kind === 'taken-over') return unchecked(origin.kind);
  const checkedSince = models.some(
    (other) =>
      other.origin.kind === 'checked' &&
      isLater(other.origin.check.at) &&
      serves(model, taskWith(other, other.task)),
  );
  return checkedSince ? unchecked('before-check') : { state: 'fit' };
}
