import type { Subject, Visit } from '../../../storage/records';
import { get, visitsOf } from '../../../storage/tables';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { joinedTask } from '../../visit/results/joined-tasks';
import { painOverrides, pains, type Pain } from '../../visit/results/pain';
import { pointsAt, type OutcomePoint } from './points';
import { progressOf, type TaskProgress } from './progress';
import { sessionsAt, type Session } from './sessions';

export interface VisitOutcomes {
  visit: Visit;
  points: OutcomePoint[];
  pains: Pain[];
  /** The clinician went on despite pain above the limit. */
  painOverridden: boolean;
  sessions: Session[];
}

export interface Outcomes {
  subject: Subject;
  /** Oldest first. */
  visits: VisitOutcomes[];
  tasks: TaskProgress[];
}

/** With `upTo`, as they stood at that visit: a report never shows what came later. */
export async function loadOutcomes(
  subjectId: string,
  { signal, upTo }: JobOptions & { upTo?: Visit } = {},
): Promise<Outcomes> {
  const subject = await get('subjects', subjectId);
  const visits: VisitOutcomes[] = [];
  for (const visit of await visitsOf(subjectId)) {
    if (upTo && visit.startedAt > upTo.startedAt) break;
    signal?.throwIfAborted();
    visits.push({
      visit,
      points: await pointsAt(subject, visit, signal),
      pains: (await pains.of(visit.id)).map(({ data }) => data),
      painOverridden: (await painOverrides.of(visit.id)).length > 0,
      sessions: (await sessionsAt(visit.id)).map((session) => ({
        ...session,
        task: joinedTask(subject, session.task),
      })),
    });
  }
  return {
    subject,
    visits,
    tasks: progressOf(
      subject,
      visits.flatMap(({ points }) => points),
      upTo?.startedAt,
    ),
  };
}
