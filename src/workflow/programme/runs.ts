import type { Task } from '../../recording/types';
import type { Result } from '../../storage/records';
import type { Exercise } from '../visit/results/exercise';
import { resultKind } from '../visit/results/results';
import type { Connections } from '../station/connections';

export type Opening = 'calibrate' | 'check' | 'none';

/** What the clinician queues. */
export interface ProgrammePlan {
  opening: Opening;
  exercises: Exercise[];
}

/** Stored after every part, so that it goes on after a reload. */
export interface ProgrammeRun {
  plan: ProgrammePlan;
  task: Task;
  connections: Connections;
  /** What is still to do before the exercises. A failed check leaves a calibration. */
  due: Opening;
  /** For each exercise that is over, its outcome, or null if it was skipped. */
  outcomeIds: (string | null)[];
}

export const programmeRuns = resultKind<ProgrammeRun>('programme');

export const isFinished = ({ plan, outcomeIds }: Pick<ProgrammeRun, 'plan' | 'outcomeIds'>): boolean =>
  outcomeIds.length >= plan.exercises.length;

export async function lastProgramme(visitId: string): Promise<Result<ProgrammeRun> | undefined> {
  return (await programmeRuns.of(visitId)).at(-1);
}
