import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { isCalibrationTrial } from '../../../storage/models/provenance';
import { liesAmong } from '../../../storage/models/tasks';
import type { Result, Trial } from '../../../storage/records';
import type { CalibrationRecord } from '../results/calibrations';
import { stepsOf } from '../protocols/protocol-steps';
import type { WeightsRun } from '../results/weights';
import { isUsable } from './trials';

const PROMPTED: Trial['purpose'][] = ['rest', 'reference', 'ramp', 'hold', 'free'];
const UNPROMPTED: Trial['purpose'][] = ['imported', 'check', 'live', 'exercise'];

/** The trials that training a task learns from. */
export interface TrainingSet {
  /** Of every joint angle that was calibrated together with the task's. */
  trials: Trial[];
  /** When the finished calibration among them began. */
  calibrationBeganAt?: number;
}

export function isTrainable(trial: Trial): boolean {
  const { purpose, acquisition, held } = trial;
  const hasBoth = acquisition.forceDevice !== undefined && acquisition.layout.channels.length > 0;
  return isUsable(trial) && !held && hasBoth && [...PROMPTED, ...UNPROMPTED].includes(purpose);
}

/** A known load stands in for the sensor. */
export const isLearnable = (trial: Trial): boolean => (trial.held ? isUsable(trial) : isTrainable(trial));

/** The holds of a finished run of weights take the place of any calibration before it, and never mix with one. */
export function withWeights(set: TrainingSet, trials: Trial[], runs: Result<WeightsRun>[]): TrainingSet {
  const run = runs.findLast(({ data }) => data.finished);
  if (!run || (set.calibrationBeganAt ?? 0) > run.createdAt) return set;
  const imports = set.trials.filter(
    ({ purpose, startedAt }) => purpose === 'imported' && startedAt > run.createdAt,
  );
  if (imports.length > 0) return set;
  const holds = trials.filter((trial) => run.data.trialIds.includes(trial.id) && isUsable(trial));
  return holds.length > 0 ? { trials: holds, calibrationBeganAt: holds[0].startedAt } : set;
}

/** A run does not list a trial that a closed tab cut short. */
function runOf({ id, purpose, startedAt }: Trial, runs: CalibrationRecord[]): CalibrationRecord | undefined {
  if (!PROMPTED.includes(purpose)) return undefined;
  return (
    runs.find(({ data }) => data.trialIds.includes(id)) ??
    runs.findLast(({ createdAt }) => createdAt <= startedAt)
  );
}

const isFinished = ({ data }: CalibrationRecord): boolean =>
  data.nextStep >= stepsOf(data.protocol, data.task).length;

/**
 * Electrodes are moved between calibrations, so runs are never mixed: the last finished one counts, with the work
 * done since. `trials` are a visit's trainable ones, oldest first.
 */
export function trainingSetOf(task: Task, trials: Trial[], runs: CalibrationRecord[]): TrainingSet {
  const attempts = runs.map((run) => {
    const own = trials.filter((trial) => runOf(trial, runs) === run);
    const efforts = own.filter(isCalibrationTrial);
    const anglesDeg = efforts.flatMap((trial) => trial.task.jointAngleDeg ?? []);
    const covers = (other: Task): boolean =>
      efforts.some((trial) => sameTask(trial.task, other)) || liesAmong(other, run.data.task, anglesDeg);
    return { own, covers, finished: isFinished(run) };
  });
  const inForce = (other: Task): (typeof attempts)[number] | undefined => {
    const covering = attempts.filter(({ covers }) => covers(other));
    return covering.findLast(({ finished }) => finished) ?? covering.at(-1);
  };
  const attempt = inForce(task);
  const loose = trials.filter((trial) => !runOf(trial, runs));
  if (!attempt) return { trials: loose.filter((trial) => sameTask(trial.task, task)) };
  const { own, covers, finished } = attempt;
  const beganAt = own[0].startedAt;
  const since = loose.filter((trial) => trial.startedAt > beganAt && inForce(trial.task) === attempt);
  return {
    trials: trials.filter((trial) => (own.includes(trial) && covers(trial.task)) || since.includes(trial)),
    calibrationBeganAt: finished ? beganAt : undefined,
  };
}
