import { sameTask, taskLabel } from '../../recording/task';
import type { Task } from '../../recording/types';
import { existingTrials, tracedModelsOf } from '../../storage/models/provenance';
import type { StoredModel, Trial, Visit } from '../../storage/records';
import { modelsOf, update } from '../../storage/tables';
import { modelFor, modelObstacle, verifiedAt } from './models/models';
import type { CalibrationRecord } from './results/calibrations';
import { earlierVisits } from './results/carried';
import { weightsRunsOf } from './results/weights';
import { isLearnable, isTrainable, trainingSetOf, withWeights } from './trials/training-set';
import { isUsable } from './trials/trials';

/**
 * Why a model should be trained again: its training was cut short, a newer calibration waits, or a trial that it
 * rests on has been excluded or deleted.
 */
export type ModelCaveat = 'provisional' | 'superseded' | 'outdated';

/** What a visit holds for one task at one joint angle. */
export interface TaskWork {
  task: Task;
  /** Those at this angle that a model may be trained on. */
  trials: Trial[];
  /** Those, and the trials of the other angles of the same calibration. */
  trainingTrials: Trial[];
  /** Imported with EMG only, so their force can be estimated but not learned. */
  unmeasured: Trial[];
  model?: StoredModel;
  caveat?: ModelCaveat;
}

export interface VisitRecords {
  visit: Visit;
  trials: Trial[];
  models: StoredModel[];
  runs: CalibrationRecord[];
}

export function isUnmeasuredImport(trial: Trial): boolean {
  return isUsable(trial) && trial.purpose === 'imported' && trial.acquisition.forceDevice === undefined;
}

async function caveatOf(model: StoredModel, calibrationBeganAt = 0): Promise<ModelCaveat | undefined> {
  const { importedFrom, createdAt, trialIds, check, draft } = model;
  if ((importedFrom ? createdAt : verifiedAt(model)) < calibrationBeganAt) return 'superseded';
  if (draft === 'provisional') return draft;
  if (importedFrom) return undefined;
  const restsOn = [...trialIds, ...(check?.trialIds ?? [])];
  return (await existingTrials(restsOn)).filter(isUsable).length < restsOn.length ? 'outdated' : undefined;
}

export async function workOn(task: Task, { visit, trials, models, runs }: VisitRecords): Promise<TaskWork> {
  const measured = trainingSetOf(task, trials.filter(isTrainable), runs);
  const set = withWeights(measured, trials, await weightsRunsOf(visit.id, task));
  const model = modelFor(task, models, visit.liveModelId);
  const isOfTask = (trial: Trial): boolean => sameTask(trial.task, task);
  return {
    task,
    trials: set.trials.filter(isOfTask),
    trainingTrials: set.trials,
    unmeasured: trials.filter(isUnmeasuredImport).filter(isOfTask),
    model,
    caveat: model && (await caveatOf(model, set.calibrationBeganAt)),
  };
}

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
  const models = await modelsOf(visit.id);
  await update('visits', visit.id, ({ liveModelId }) => ({
    task,
    liveModelId: modelFor(task, models, liveModelId)?.id ?? liveModelId,
  }));
}

/** The subject's usable models for this side and task, one for each earlier visit, newest first. */
export async function* earlierModels(visit: Visit, task = visit.task): AsyncGenerator<StoredModel> {
  for (const { id, side, liveModelId } of await earlierVisits(visit)) {
    const model = side === visit.side ? modelFor(task, await tracedModelsOf(id), liveModelId) : undefined;
    if (model && !modelObstacle(model)) yield model;
  }
}

export async function earlierModel(visit: Visit): Promise<StoredModel | undefined> {
  return (await earlierModels(visit).next()).value;
}
