import { sameTask, taskLabel } from '../../recording/task';
import type { Task } from '../../recording/types';
import { existingTrials } from '../../storage/models/provenance';
import type { Trial, Visit } from '../../storage/records';
import { update } from '../../storage/tables';
import { basisOf, loadModels, modelFor, modelObstacle, type VisitModel } from './models/models';
import { placedAt } from './models/origin';
import { trainingDataOf, type TrainingData, type VisitRecords } from './models/training-data';
import { earlierVisits } from './results/carried';
import { strengthsAt } from './trials/strength';
import { isLearnable } from './trials/training-set';
import { isUsable } from './trials/trials';

/**
 * Why a model should be trained again: its training was cut short, a newer calibration waits, or a trial that it
 * rests on has been excluded or deleted.
 */
export type ModelCaveat = 'provisional' | 'superseded' | 'outdated';

/** What a visit holds for one task at one joint angle. */
export interface TaskWork {
  task: Task;
  data: TrainingData;
  /** Imported with EMG only, so their force can be estimated but not learned. */
  unmeasured: Trial[];
  model?: VisitModel;
  caveat?: ModelCaveat;
}

export function isUnmeasuredImport(trial: Trial): boolean {
  return isUsable(trial) && trial.purpose === 'imported' && trial.acquisition.forceDevice === undefined;
}

async function caveatOf(model: VisitModel, calibrationBeganAt = 0): Promise<ModelCaveat | undefined> {
  if (placedAt(model) < calibrationBeganAt) return 'superseded';
  if (model.draft === 'provisional') return model.draft;
  if (model.origin.importedFrom) return undefined;
  const restsOn = basisOf(model);
  return (await existingTrials(restsOn)).filter(isUsable).length < restsOn.length ? 'outdated' : undefined;
}

/** A visit has one maximum. Where it was measured, it takes the place of the one that the model came with. */
async function withStrength(model: VisitModel | undefined, visit: Visit): Promise<VisitModel | undefined> {
  if (!model) return undefined;
  const strength = (await strengthsAt(visit)).find(
    ({ task, side, simulated }) =>
      sameTask(task, model.task) && side === visit.side && simulated === model.simulated,
  );
  if (!strength || model.reference.kind !== 'maximal') return model;
  return { ...model, reference: { forceN: strength.bestN, kind: 'maximal' } };
}

export async function workOn(task: Task, records: VisitRecords): Promise<TaskWork> {
  const data = await trainingDataOf(task, records);
  const { visit, models } = records;
  const model = await withStrength(modelFor(task, models, visit.liveModelId), visit);
  return {
    task,
    data,
    unmeasured: records.trials.filter((trial) => isUnmeasuredImport(trial) && sameTask(trial.task, task)),
    model,
    caveat: model && (await caveatOf(model, data.calibrationBeganAt)),
  };
}

/** The training trials at the task's own angle. */
export const trialsAt = ({ task, data }: TaskWork): Trial[] =>
  data.trials.filter((trial) => sameTask(trial.task, task));

/** Every task with a trial or a model, in the order in which they were begun. */
export function workByTask(records: VisitRecords): Promise<TaskWork[]> {
  const tasks = [
    ...records.trials
      .filter((trial) => isLearnable(trial) || isUnmeasuredImport(trial))
      .map(({ task }) => task),
    ...records.models.flatMap(
      ({ task, references }) =>
        references?.map(({ angleDeg }) => ({ ...task, jointAngleDeg: angleDeg })) ?? task,
    ),
  ];
  const distinct = new Map(tasks.map((task) => [taskLabel(task), task]));
  return Promise.all([...distinct.values()].map((task) => workOn(task, records)));
}

/** Turns the visit to a task, and to that task's model if it has one. */
export async function chooseTask(visit: Visit, task: Task): Promise<void> {
  const models = await loadModels(visit);
  await update('visits', visit.id, ({ liveModelId }) => ({
    task,
    liveModelId: modelFor(task, models, liveModelId)?.id ?? liveModelId,
  }));
}

/** The subject's usable models for this side and task, one for each earlier visit, newest first. */
export async function* earlierModels(visit: Visit, task = visit.task): AsyncGenerator<VisitModel> {
  for (const other of await earlierVisits(visit)) {
    const model = other.side === visit.side && modelFor(task, await loadModels(other), other.liveModelId);
    if (model && !modelObstacle(model)) yield model;
  }
}

export async function earlierModel(visit: Visit): Promise<VisitModel | undefined> {
  return (await earlierModels(visit).next()).value;
}
