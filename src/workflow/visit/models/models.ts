import type { Reason } from '../../../recording/refusal';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { database } from '../../../storage/database';
import { exportModel } from '../../../storage/models/model-file';
import { withProvenance } from '../../../storage/models/provenance';
import { referenceAt, serves, taskWith } from '../../../storage/models/tasks';
import type { StoredModel, Trial, Visit } from '../../../storage/records';
import { get, modelsOf } from '../../../storage/tables';
import { checks } from '../results/checks';
import { lastCheckOf, originOf } from './origin';
import { FAILED_CHECK, standingOf, type FailedCheck, type Standing, type TracedModel } from './standing';

/** A stored model of any release, as the app knows it. */
export interface VisitModel extends TracedModel {
  standing: Standing;
}

async function traced(row: StoredModel, visit: Visit): Promise<TracedModel> {
  const { calibratedAt, byWeights, importedFrom, check, afterCheck, unchecked, ...rest } =
    await withProvenance(row);
  // Up to 0.3.0, a model that was trained again on an earlier visit's trials got no mark.
  const ofEarlierVisit = !importedFrom && (row.calibratedAt ?? Infinity) < visit.startedAt;
  const fields = {
    calibratedAt,
    byWeights,
    importedFrom,
    check,
    afterCheck,
    unchecked: unchecked || ofEarlierVisit,
  };
  return { ...rest, origin: originOf(fields, row.createdAt) };
}

export async function failedChecksOf(visitId: string): Promise<FailedCheck[]> {
  const failed = [];
  for (const { createdAt, data } of await checks.of(visitId)) {
    if (data.outcome !== 'recalibrate') continue;
    // Up to 0.3.0 a check did not name its task.
    const model = data.task ? undefined : await (await database()).get('models', data.modelId);
    const task = data.task ?? (model && taskWith(model, model.task));
    if (task) failed.push({ at: createdAt, task });
  }
  return failed;
}

/** Oldest first. However well a refused model once did, its verdict is poor. */
export async function loadModels(visit: Visit): Promise<VisitModel[]> {
  const models = await Promise.all((await modelsOf(visit.id)).map((row) => traced(row, visit)));
  if (models.length === 0) return [];
  const [subject, failedChecks] = await Promise.all([
    get('subjects', visit.subjectId),
    failedChecksOf(visit.id),
  ]);
  return models.map((model) => {
    const standing = standingOf(model, { visit, subject, models, failedChecks });
    if (standing.state !== 'refused') return { ...model, standing };
    const verdict = { ...model.report.verdict, grade: 'poor', advice: standing.reason.message } as const;
    return { ...model, standing, report: { ...model.report, verdict } };
  });
}

const pickedAt = ({ chosenAt, createdAt }: VisitModel): number => chosenAt ?? createdAt;

/**
 * The one model in use for a task: of those that serve it, the last to be made or picked. It comes with that
 * task and its reference effort.
 */
export function modelFor(task: Task, models: VisitModel[], liveModelId?: string): VisitModel | undefined {
  const serving = models.filter((model) => serves(model, task)).sort((a, b) => pickedAt(a) - pickedAt(b));
  const model =
    serving.find(({ id, task: own }) => id === liveModelId && sameTask(own, task)) ?? serving.at(-1);
  return model && { ...model, task, reference: referenceAt(model, task) };
}

/** Why a model may give no estimate, if it may not. */
export const modelObstacle = ({ standing }: VisitModel): Reason | undefined =>
  standing.state === 'refused' ? standing.reason : undefined;

/** Why a model's estimates come with a warning, if they do. */
export const modelWarning = ({ standing }: VisitModel): Reason | undefined =>
  standing.state === 'unchecked' ? standing.reason : undefined;

/** It was never compared with a sensor on the trial's electrodes. */
export const isUnchecked = (model: VisitModel, { visitId }: Trial): boolean =>
  model.visitId !== visitId || !!modelWarning(model);

/** The trials that it learned from, and those of its last check. */
export const basisOf = ({ trialIds, origin }: VisitModel): string[] => [
  ...new Set([...trialIds, ...(lastCheckOf(origin)?.trialIds ?? [])]),
];

/** What a model has had to do with a trial. Only on one that it never learned from does its error mean anything. */
export function roleOf(trialId: string, model: VisitModel): 'trained' | 'checked' | 'unseen' {
  if (model.trialIds.includes(trialId)) return 'trained';
  return basisOf(model).includes(trialId) ? 'checked' : 'unseen';
}

/** The sign of the force that the model was calibrated on, which depends on how the sensor was mounted. */
export function directionOf({ model: { forceRangeN, restN } }: VisitModel): 1 | -1 {
  return restN - forceRangeN[0] > forceRangeN[1] - restN ? -1 : 1;
}

/** A failed check goes with the file. That the model is of another limb than this visit's does not. */
export function modelFileOf({ id, standing, report }: VisitModel): Promise<Blob> {
  const failed = standing.state === 'refused' && standing.reason.code === FAILED_CHECK.code;
  return exportModel(id, failed ? report.verdict : undefined);
}
