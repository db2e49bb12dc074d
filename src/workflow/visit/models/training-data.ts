import { Refusal } from '../../../recording/refusal';
import { sameTask, taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { existingTrials, isCalibrationTrial } from '../../../storage/models/provenance';
import { liesAmong, sameMovement, serves } from '../../../storage/models/tasks';
import type { Trial, Visit } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { get, trialsOf } from '../../../storage/tables';
import type { Lesson } from '../../platform/jobs/training-worker';
import { calibrations, type CalibrationRecord } from '../results/calibrations';
import { weightsRunsOf } from '../results/weights';
import { isLearnable, isTrainable, trainingSetOf, withWeights } from '../trials/training-set';
import { basisOf, failedChecksOf, loadModels, modelObstacle, type VisitModel } from './models';
import { placedAt } from './origin';
import { FAILED_CHECK, type FailedCheck } from './standing';

export interface VisitRecords {
  visit: Visit;
  trials: Trial[];
  models: VisitModel[];
  runs: CalibrationRecord[];
  failedChecks: FailedCheck[];
}

export async function loadVisitRecords(visitId: string): Promise<VisitRecords> {
  const visit = await get('visits', visitId);
  const [trials, models, runs, failedChecks] = await Promise.all([
    trialsOf(visitId),
    loadModels(visit),
    calibrations.of(visitId),
    failedChecksOf(visitId),
  ]);
  return { visit, trials, models, runs, failedChecks };
}

/** What any new model of a task learns from. */
export interface TrainingData {
  task: Task;
  /** Of every joint angle that was calibrated together with the task's. Without a calibration, none. */
  trials: Trial[];
  /** The trials are from other sittings, and are scaled to the electrodes that this model suits. */
  scaledTo?: VisitModel;
  /** When the visit's own finished calibration began. */
  calibrationBeganAt?: number;
  /** A failed check has voided every trial before it. */
  voided?: boolean;
}

/** The usable trials that a model rests on. A check with one weight sets a scale, and teaches nothing. */
export async function trialsBehind(trialIds: string[]): Promise<Trial[]> {
  return (await existingTrials(trialIds)).filter(
    (trial) => isLearnable(trial) && !(trial.held && trial.purpose === 'check'),
  );
}

/** The first model of the same origin. Those after it were trained on trials scaled to it. */
function firstOfOrigin(model: VisitModel, models: VisitModel[]): VisitModel {
  const keyOf = ({ origin }: VisitModel): string =>
    String([origin.kind, origin.kind === 'checked' ? origin.check.at : origin.calibratedAt]);
  return (
    models.find((other) => keyOf(other) === keyOf(model) && sameMovement(other.task, model.task)) ?? model
  );
}

/**
 * The visit's own last calibration, with the work done since. A check, passed or failed, may follow a move of the
 * electrodes, so nothing from before it is taken as it is.
 */
export async function trainingDataOf(
  task: Task,
  { visit, trials, models, runs, failedChecks }: VisitRecords,
): Promise<TrainingData> {
  const measured = trainingSetOf(
    task,
    trials.filter((trial) => isTrainable(trial) && trial.purpose !== 'check'),
    runs,
  );
  const own = withWeights(measured, trials, await weightsRunsOf(visit.id, task));
  const anglesDeg = own.trials.flatMap((trial) => trial.task.jointAngleDeg ?? []);
  const failedAt =
    failedChecks.findLast((failed) => sameTask(failed.task, task) || liesAmong(failed.task, task, anglesDeg))
      ?.at ?? 0;
  const standing = models.filter((model) => serves(model, task) && placedAt(model) >= failedAt);
  const checked = standing.findLast(({ origin }) => origin.kind === 'checked');
  const sound = own.trials.filter(({ startedAt }) => startedAt >= failedAt);
  const since = sound.filter(({ startedAt }) => !checked || startedAt >= placedAt(checked));
  const data = { task, calibrationBeganAt: own.calibrationBeganAt, voided: failedAt > 0 };
  const first = sound.find(isCalibrationTrial);
  if (first && since.includes(first)) return { ...data, trials: since };

  const carried = checked ?? standing.findLast(({ origin }) => origin.kind !== 'calibrated');
  const scaledTo = carried && firstOfOrigin(carried, models);
  if (!scaledTo || modelObstacle(scaledTo)) return { ...data, trials: [] };
  const later = checked && !scaledTo.origin.byWeights ? since : [];
  const basis = [...(await trialsBehind(basisOf(scaledTo))), ...later];
  return { ...data, scaledTo, trials: basis.some(isCalibrationTrial) ? basis : [] };
}

/** The lesson of the data, or of those of its trials that are given. Refuses where there is no calibration to learn. */
export async function lessonOf(
  { task, scaledTo, voided, trials: all }: TrainingData,
  trials = all,
): Promise<Lesson> {
  const taught = [];
  for (const trial of trials) if (trial.held || (await loadRecording(trial.id)).forceN) taught.push(trial);
  if (taught.some(isCalibrationTrial))
    return { trialIds: taught.map(({ id }) => id), scaledToId: scaledTo?.id };
  if (scaledTo)
    throw new Refusal(
      'The trials that this model was trained on are not here; calibrate again.',
      'trials-gone',
    );
  if (voided)
    throw new Refusal(
      'This task has since failed a check against the force sensor; calibrate again.',
      FAILED_CHECK.code,
    );
  throw new Refusal(
    `There is no usable trial of ${taskLabel(task)} with a measured force; calibrate, or import recordings that have one.`,
    'no-calibration',
  );
}
