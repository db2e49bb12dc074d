import { sameTask } from '../../../recording/task';
import type { Visit } from '../../../storage/records';
import type { ProgrammeRun } from '../../programme/runs';
import { earlierVisits } from '../../visit/results/carried';
import {
  exerciseLabel,
  exercises,
  scoredBy,
  timeOnTarget,
  type Exercise,
  type ExerciseOutcome,
} from '../../visit/results/exercise';
import { sessionsAt } from './sessions';

export interface Attainment {
  onTargetShare: number;
  /** The same percentage is another force once strength has changed. */
  targetN: number;
}

export interface Achievement {
  exercise: Exercise;
  /** Undefined if it was skipped. */
  today?: Attainment;
  last?: Attainment;
}

const attainmentOf = (outcome: ExerciseOutcome): Attainment => ({
  onTargetShare: timeOnTarget(outcome),
  targetN: (outcome.exercise.targetPercent / 100) * outcome.reference.forceN,
});

const isLike = (a: ExerciseOutcome, b: ExerciseOutcome): boolean =>
  exerciseLabel(a.exercise) === exerciseLabel(b.exercise) &&
  sameTask(a.task, b.task) &&
  a.simulated === b.simulated &&
  scoredBy(a) === scoredBy(b);

/** Those of the same side's earlier visits, newest first, without what was excluded or deleted. */
async function earlierOutcomes(visit: Visit): Promise<ExerciseOutcome[]> {
  const outcomes = [];
  for (const { id } of (await earlierVisits(visit)).filter(({ side }) => side === visit.side)) {
    const counted = new Set((await sessionsAt(id)).map((session) => session.id));
    for (const result of (await exercises.of(id)).toReversed())
      if (counted.has(result.id)) outcomes.push(result.data);
  }
  return outcomes;
}

/** Each exercise of a programme, beside the last time that the same one was done and scored in the same way. */
export async function achievementsOf(
  visit: Visit,
  { plan, outcomeIds }: Pick<ProgrammeRun, 'plan' | 'outcomeIds'>,
): Promise<Achievement[]> {
  const [own, earlier] = await Promise.all([exercises.of(visit.id), earlierOutcomes(visit)]);
  return plan.exercises.map((exercise, index) => {
    const today = own.find(({ id }) => id === outcomeIds[index])?.data;
    const last = today && earlier.find((other) => isLike(other, today));
    return { exercise, today: today && attainmentOf(today), last: last && attainmentOf(last) };
  });
}
