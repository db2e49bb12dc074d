import * as v from 'valibot';
import { endOfDay, sameDay } from '../../../recording/days';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Subject } from '../../../storage/records';
import { update } from '../../../storage/tables';
import { between, parseOrRefuse } from '../../platform/forms';
import { joinedTask } from '../../visit/results/joined-tasks';

export type Goal = NonNullable<Subject['goals']>[number];

export const LONGEST_GOAL = 200;

const FORCE = 'The goal’s force must be more than zero; leave it empty for none.';
const goalSchema = v.object({
  text: v.pipe(v.string(), v.trim(), v.maxLength(LONGEST_GOAL, `Keep the goal to ${LONGEST_GOAL} letters.`)),
  forceN: v.optional(v.pipe(v.number(FORCE), v.gtValue(0, FORCE), v.finite(FORCE))),
  symmetryPercent: v.optional(between('The share of the other side', 1, 200, '%')),
});

const isFor = (subject: Subject, goal: Goal, task: Task): boolean =>
  sameTask(joinedTask(subject, goal.task), task);

/** The goal as it stood at the end of the day of `at`. */
export function goalOf(subject: Subject, task: Task, at = Date.now()): Goal | undefined {
  const goal = subject.goals?.findLast(
    (other) => isFor(subject, other, task) && (other.setAt ?? 0) < endOfDay(at),
  );
  return goal && (goal.text || goal.forceN || goal.symmetryPercent) ? goal : undefined;
}

/** An empty goal ends the task's. Those of earlier days are kept, for the reports of their time. */
export async function setGoal(subjectId: string, task: Task, draft: Omit<Goal, 'task'>): Promise<void> {
  const setAt = Date.now();
  const goal = { ...parseOrRefuse(goalSchema, draft), leverM: draft.leverM, task: { ...task }, setAt };
  await update('subjects', subjectId, (subject) => {
    const isReplaced = (other: Goal): boolean =>
      isFor(subject, other, task) && sameDay(other.setAt ?? 0, setAt);
    return { goals: [...(subject.goals ?? []).filter((other) => !isReplaced(other)), goal] };
  });
}
