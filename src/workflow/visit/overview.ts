import { sameTask } from '../../recording/task';
import { isOfOtherLimb } from '../../storage/models/limb';
import { tracedModelsOf } from '../../storage/models/provenance';
import type { StoredModel, Subject, Trial, Visit } from '../../storage/records';
import { get, trialsOf } from '../../storage/tables';
import { calibrations } from './results/calibrations';
import { earlierModel, workByTask, workOn, type TaskWork } from './tasks';

export interface Overview {
  visit: Visit;
  subject: Subject;
  trials: Trial[];
  models: StoredModel[];
  tasks: TaskWork[];
  /** The task being worked on, which may have nothing yet. */
  current: TaskWork;
}

export async function loadOverview(visitId: string): Promise<Overview> {
  const visit = await get('visits', visitId);
  const [subject, trials, models, runs] = await Promise.all([
    get('subjects', visit.subjectId),
    trialsOf(visitId),
    tracedModelsOf(visitId),
    calibrations.of(visitId),
  ]);
  const records = { visit, trials, models, runs };
  const tasks = await workByTask(records);
  const current = tasks.find(({ task }) => sameTask(task, visit.task)) ?? (await workOn(visit.task, records));
  return { visit, subject, trials, models, tasks, current };
}

/** Never another limb's: the check's efforts, and all later targets, would go by that limb's strength. */
export async function modelToCheck({
  visit,
  subject,
  current: { model },
}: Overview): Promise<StoredModel | undefined> {
  return model && !isOfOtherLimb(model.importedFrom, visit, subject) ? model : earlierModel(visit);
}
