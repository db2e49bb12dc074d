import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Subject } from '../../../storage/records';
import { update } from '../../../storage/tables';

// Version 0.1.0 stored no region, and set no convention for angles. Only the clinician knows what such a task was.
// Their word is kept with the subject and changes no trial, so it can be taken back.

/** The task under which outcomes are shown. */
export function joinedTask({ joinedTasks }: Subject, task: Task): Task {
  return joinedTasks?.find(({ recorded }) => sameTask(recorded, task))?.was ?? task;
}

/** The tasks with no region whose outcomes count as those of `task`. */
export function joinedInto({ joinedTasks = [] }: Subject, task: Task): Task[] {
  return joinedTasks.filter(({ was }) => sameTask(was, task)).map(({ recorded }) => recorded);
}

/** Whether to ask. The angles need not agree, as the earlier one may have been counted from the other end. */
export function mayHaveBeen(recorded: Task, task: Task): boolean {
  const alike = recorded.kind === task.kind || recorded.kind === 'custom';
  return alike && !recorded.region && !!task.region && !sameTask(recorded, task);
}

/** With no `was`, the task stands alone again. */
export async function joinTask(subjectId: string, recorded: Task, was?: Task): Promise<void> {
  // Copies, since reactive state cannot be stored.
  const own = was ? [{ recorded: { ...recorded }, was: { ...was } }] : [];
  await update('subjects', subjectId, ({ joinedTasks = [] }) => ({
    joinedTasks: [...joinedTasks.filter((other) => !sameTask(other.recorded, recorded)), ...own],
  }));
}
