import * as v from 'valibot';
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

export const goalOf = (subject: Subject, task: Task): Goal | undefined =>
  subject.goals?.findLast((goal) => isFor(subject, goal, task));

/** An empty goal removes the task's. */
export async function setGoal(subjectId: string, task: Task, draft: Omit<Goal, 'task'>): Promise<void> {
  const goal = parseOrRefuse(goalSchema, draft);
  const own = Object.values(goal).some(Boolean) ? [{ ...goal, task: { ...task } }] : [];
  await update('subjects', subjectId, (subject) => ({
    goals: [...(subject.goals ?? []).filter((other) => !isFor(subject, other, task)), ...own],
  }));
}
