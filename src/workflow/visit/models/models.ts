import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { referenceAt, serves } from '../../../storage/models/tasks';
import type { StoredModel, Trial, Visit } from '../../../storage/records';

const pickedAt = ({ chosenAt, createdAt }: StoredModel): number => chosenAt ?? createdAt;

/**
 * The one model in use for a task: of those that serve it, the last to be made or picked. It comes with that
 * task and its reference effort.
 */
export function modelFor(task: Task, models: StoredModel[], liveModelId?: string): StoredModel | undefined {
  const serving = models.filter((model) => serves(model, task)).sort((a, b) => pickedAt(a) - pickedAt(b));
  const model =
    serving.find(({ id, task: own }) => id === liveModelId && sameTask(own, task)) ?? serving.at(-1);
  return model && { ...model, task, reference: referenceAt(model, task) };
}

/** Why a model may give no estimate, if it may not. */
export function modelObstacle({ report: { verdict } }: StoredModel): string | undefined {
  return verdict.grade === 'poor' ? verdict.advice : undefined;
}

/** What a model has had to do with a trial. Only on one that it never learned from does its error mean anything. */
export function roleOf(trialId: string, { trialIds, check }: StoredModel): 'trained' | 'checked' | 'unseen' {
  if (trialIds.includes(trialId)) return 'trained';
  return check?.trialIds.includes(trialId) ? 'checked' : 'unseen';
}

export function isCarriedOver({ importedFrom, calibratedAt }: StoredModel, visit: Visit): boolean {
  return !importedFrom && (calibratedAt ?? Infinity) < visit.startedAt;
}

/** An imported model may bring a check from another sitting. */
export function wasCheckedHere({ check, createdAt }: StoredModel): boolean {
  return !!check && check.at >= createdAt;
}

/** The model comes from another sitting, and was never compared with a sensor on the trial's electrodes. */
export function isUnchecked(model: StoredModel, { visitId }: Trial): boolean {
  return model.visitId !== visitId || !!model.unchecked || (!!model.importedFrom && !wasCheckedHere(model));
}

/** When it was last compared with a force sensor. */
export function verifiedAt({ check, calibratedAt, createdAt }: StoredModel): number {
  return check?.at ?? calibratedAt ?? createdAt;
}

/** The sign of the force that the model was calibrated on, which depends on how the sensor was mounted. */
export function directionOf({ model: { forceRangeN } }: StoredModel): 1 | -1 {
  return -forceRangeN[0] > forceRangeN[1] ? -1 : 1;
}

/** Its report's figures compare it with known loads, and not with a sensor. */
export function wasScoredOnWeights({ check, byWeights }: StoredModel): boolean {
  return !!(check ? check.byWeight : byWeights);
}
