import { sameDay } from '../../recording/days';
import { Refusal, type Reason } from '../../recording/refusal';
import type { Visit } from '../../storage/records';
import { startVisit } from '../../storage/subjects';
import { get, visitsOf } from '../../storage/tables';
import { chooseTask } from './tasks';

/** A sitting that began before midnight may go on for this long. */
const LONGEST_SITTING_MS = 4 * 3_600_000;

export const VISIT_OVER: Reason = {
  code: 'visit-over',
  message: 'This visit was on another day, and what is recorded now would take its date; start a new visit.',
};

export function isOver({ startedAt }: Visit): boolean {
  return !sameDay(startedAt, Date.now()) && Math.abs(Date.now() - startedAt) > LONGEST_SITTING_MS;
}

export function assertNotOver(visit: Visit): void {
  if (isOver(visit)) throw new Refusal(VISIT_OVER.message, VISIT_OVER.code);
}

/** Today's visit of the same side, begun if there is none, and turned to the same task. */
export async function continueToday({ subjectId, side, task }: Visit): Promise<Visit> {
  const begun = (await visitsOf(subjectId)).findLast((other) => other.side === side && !isOver(other));
  const visit = begun ?? (await startVisit(await get('subjects', subjectId), side));
  await chooseTask(visit, task);
  return { ...visit, task };
}
