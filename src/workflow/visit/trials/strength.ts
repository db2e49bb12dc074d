import {
  judgedTogether,
  measureEffort,
  type Direction,
  type MeasuredEffort,
} from '../../../analysis/outcomes/effort';
import { strengthOf, type Strength } from '../../../analysis/outcomes/strength';
import { taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { derived } from '../../../storage/derived';
import type { Trial, Visit } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { trialsOf } from '../../../storage/tables';
import { calibrations } from '../results/calibrations';
import { effortOf } from './effort';

/** Raise this when `measureEffort` changes, and stored figures are worked out again. */
const METHOD = 3;

export interface MaximalEffort extends MeasuredEffort {
  trial: Trial;
  side: Visit['side'];
}

/** One side's counted maximal efforts at one task. */
export interface SideStrength extends Strength {
  task: Task;
  side: Visit['side'];
  simulated: boolean;
  /** From a strength test. Otherwise they are a calibration's or a file's, and were not cued for speed. */
  tested: boolean;
  device?: string;
  /** Of the last effort. */
  at: number;
  direction: Direction;
}

const isTest = ({ trial }: MaximalEffort): boolean => trial.purpose === 'strength';
const keyOf = ({ trial, side }: MaximalEffort): string =>
  `${side} ${trial.acquisition.simulated} ${taskLabel(trial.task)}`;

export const isCounted = ({ trial, problem }: MaximalEffort): boolean => !trial.excluded && !problem;

async function measured(trials: Trial[]): Promise<MeasuredEffort[]> {
  const efforts = [];
  for (const { id } of trials) efforts.push(measureEffort((await loadRecording(id)).forceN));
  return efforts;
}

/**
 * Oldest first, judged by today's rule whichever release recorded them. An effort that was cut short may not have
 * reached its peak, and is left out.
 */
export async function maximalEffortsAt(visit: Visit): Promise<MaximalEffort[]> {
  const runs = await calibrations.of(visit.id);
  const trials = (await trialsOf(visit.id)).filter(
    (trial) =>
      trial.status === 'complete' &&
      trial.acquisition.forceDevice !== undefined &&
      effortOf(trial, runs) === 'maximal',
  );
  if (trials.length === 0) return [];
  const found = await derived(visit.id, 'efforts', [METHOD, trials.map(({ id }) => id)], () =>
    measured(trials),
  );
  const efforts = trials.map((trial, at) => ({ ...found[at], trial, side: trial.side ?? visit.side }));
  // The sensor may be mounted anew between a calibration and a test.
  const alike = Map.groupBy(efforts, (one) => `${keyOf(one)} ${isTest(one)} ${one.trial.excluded}`);
  return [...alike.values()].flatMap(judgedTogether).sort((a, b) => a.trial.startedAt - b.trial.startedAt);
}

/** For each task and side: the one maximum that results, targets and percentages go by. A test's efforts come first. */
export async function strengthsAt(visit: Visit): Promise<SideStrength[]> {
  const counted = (await maximalEffortsAt(visit)).filter(isCounted);
  return [...Map.groupBy(counted, keyOf).values()].map((alike) => {
    const tested = alike.some(isTest);
    const efforts = tested ? alike.filter(isTest) : alike.map((one) => ({ ...one, riseNPerS: undefined }));
    const { trial, side, direction } = efforts[efforts.length - 1];
    const { simulated, forceDevice: device } = trial.acquisition;
    const { task, startedAt: at } = trial;
    return { ...strengthOf(efforts), task, side, simulated, tested, at, direction, device };
  });
}

/** Why each flagged effort does not count, by its trial's id. */
export async function uncountedAt(visit: Visit): Promise<Record<string, string>> {
  const efforts = await maximalEffortsAt(visit);
  return Object.fromEntries(
    efforts.flatMap(({ trial, problem }) => (problem ? [[trial.id, problem.message]] : [])),
  );
}
