import { assertScored } from '../../../analysis/calibration/verdict';
import { muscleSets, type MuscleSet, type TriedSet } from '../../../analysis/influence/muscle-sets';
import type { Calibration } from '../../../analysis/report';
import type { CalibrationRequest } from '../../../models/catalogue';
import type { Task } from '../../../recording/types';
import { modelLabel, taskWith } from '../../../storage/models/tasks';
import { get, update } from '../../../storage/tables';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { predictionTimeMs, tryModel, type Lesson } from '../../platform/jobs/training-worker';
import { admit } from '../../visit/models/admit';
import { loadModels, type VisitModel } from '../../visit/models/models';
import { lessonOf, loadVisitRecords, trainingDataOf } from '../../visit/models/training-data';
import { resultKind } from '../../visit/results/results';

export const muscleComparisons = resultKind<{ modelId: string; sets: TriedSet[] }>('muscle-sets');

/** The last comparison's models, so that one can go live without being trained a second time. */
const trained = new Map<string, Calibration>();

function requestFor({ model: { modelId, preset } }: VisitModel, { channels }: MuscleSet): CalibrationRequest {
  return { modelId, preset, channels };
}

/** The task of the model that the visit is at, or its first, with what a model of it learns from now. */
async function lessonFor(full: VisitModel): Promise<{ task: Task; lesson: Lesson }> {
  const records = await loadVisitRecords(full.visitId);
  const task = taskWith(full, records.visit.task);
  return { task, lesson: await lessonOf(await trainingDataOf(task, records)) };
}

/** The longest trial gives the steadiest timing. */
function timedTrialId(trialIds: string[], { report }: Calibration): string {
  const lengths = report.leftOut.map(({ timesS }) => timesS.length);
  return trialIds[lengths.indexOf(Math.max(...lengths))];
}

/** Trains the same kind of model as `full`, on the task's training data, for each set of its muscles. */
export async function compareMuscles(full: VisitModel, { signal, onProgress }: JobOptions): Promise<void> {
  const { lesson } = await lessonFor(full);
  const planned = muscleSets(full.report.influence, full.model.channels);
  const sets: TriedSet[] = [];
  trained.clear();
  for (const [index, set] of planned.entries()) {
    const request = requestFor(full, set);
    const calibration = await tryModel(lesson, request, {
      signal,
      onProgress: (share) => onProgress?.((index + share) / planned.length),
    });
    assertScored(calibration);
    trained.set(JSON.stringify([lesson, request]), calibration);
    const { scores, verdict } = calibration.report;
    const predictionMs = await predictionTimeMs(
      calibration.model,
      timedTrialId(lesson.trialIds, calibration),
      signal,
    );
    sets.push({ ...set, scores, grade: verdict.grade, predictionMs });
  }
  await muscleComparisons.add(full.visitId, { modelId: full.id, sets });
}

/** Whether a model is `full` or was made since, and has the set's muscles. */
export function isModelOf(set: MuscleSet, full: VisitModel, other: VisitModel): boolean {
  return (
    String(other.model.channels) === String(set.channels) &&
    other.model.modelId === full.model.modelId &&
    other.createdAt >= full.createdAt &&
    modelLabel(other) === modelLabel(full)
  );
}

/** Turns the visit to the task, with the set's model as the live one. */
export async function useLive(full: VisitModel, set: MuscleSet, options: JobOptions): Promise<void> {
  const { task, lesson } = await lessonFor(full);
  const { visitId } = full;
  const made = (await loadModels(await get('visits', visitId))).findLast(
    (model) =>
      isModelOf(set, full, model) &&
      model.standing.state === 'fit' &&
      model.trialIds.every((id) => lesson.trialIds.includes(id)),
  );
  const request = requestFor(full, set);
  const { id } = made
    ? await update('models', made.id, { chosenAt: Date.now() })
    : await admit(
        visitId,
        { by: 'training', task, lesson },
        trained.get(JSON.stringify([lesson, request])) ?? (await tryModel(lesson, request, options)),
      );
  await update('visits', visitId, { task, liveModelId: id });
}
