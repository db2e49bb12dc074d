import { sameTask } from '../../recording/task';
import type { Subject, Trial, Visit } from '../../storage/records';
import { get, modelsOf, trialsOf } from '../../storage/tables';
import { workByTask, type TaskWork } from './tasks';

export interface Overview {
  visit: Visit;
  subject: Subject;
  trials: Trial[];
  tasks: TaskWork[];
  /** The task being worked on, which may have nothing yet. */
  current: TaskWork;
}

export async function loadOverview(visitId: string): Promise<Overview> {
  const visit = await get('visits', visitId);
  const [subject, trials, models] = await Promise.all([
    get('subjects', visit.subjectId),
    trialsOf(visitId),
    modelsOf(visitId),
  ]);
  const tasks = workByTask(visit, trials, models);
  const current = tasks.find(({ task }) => sameTask(task, visit.task)) ?? { task: visit.task, trials: [] };
  return { visit, subject, trials, tasks, current };
}
