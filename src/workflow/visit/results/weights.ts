import { Refusal } from '../../../recording/refusal';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { ReferenceEffort, Result, Trial } from '../../../storage/records';
import { resultKind } from './results';

export const FEWEST_WEIGHTS = 3;

export type KnownLoad = Pick<NonNullable<Trial['held']>, 'weightKg' | 'forceN'>;

/** Stored after every good hold, so that the run resumes after Stop or a reload. */
export interface WeightsRun {
  task: Task;
  loads: KnownLoad[];
  nextStep: number;
  trialIds: string[];
  finished: boolean;
}

export const weightsRuns = resultKind<WeightsRun>('weights');

export async function weightsRunsOf(visitId: string, task: Task): Promise<Result<WeightsRun>[]> {
  return (await weightsRuns.of(visitId)).filter(({ data }) => sameTask(data.task, task));
}

/** The heaviest load is what shares refer to. It shows what was asked for, not what the subject can do. */
export function heaviestLoadOf(trials: Trial[]): ReferenceEffort {
  const loads = trials.flatMap(({ held }) => (held?.weightKg ? held : []));
  const count = new Set(loads.map(({ weightKg }) => weightKg)).size;
  if (count < FEWEST_WEIGHTS)
    throw new Refusal(
      `Only ${count} of the weights have a usable hold, and a model needs ${FEWEST_WEIGHTS}; the holds are kept, but calibrate again.`,
      'too-few-weights',
    );
  return { forceN: Math.max(...loads.map(({ forceN }) => forceN)), kind: 'submaximal' };
}
