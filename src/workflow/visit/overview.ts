import { sameTask } from '../../recording/task';
import { isOfOtherLimb } from '../../storage/models/limb';
import type { Subject } from '../../storage/records';
import { get } from '../../storage/tables';
import type { VisitModel } from './models/models';
import { loadVisitRecords, type VisitRecords } from './models/training-data';
import { earlierModel, workByTask, workOn, type TaskWork } from './tasks';

export interface Overview extends VisitRecords {
  subject: Subject;
  tasks: TaskWork[];
  /** The task being worked on, which may have nothing yet. */
  current: TaskWork;
}

export async function loadOverview(visitId: string): Promise<Overview> {
  const records = await loadVisitRecords(visitId);
  const { visit } = records;
  const subject = await get('subjects', visit.subjectId);
  const tasks = await workByTask(records);
  const current = tasks.find(({ task }) => sameTask(task, visit.task)) ?? (await workOn(visit.task, records));
  return { ...records, subject, tasks, current };
}

/** Never another limb's: the check's efforts, and all later targets, would go by that limb's strength. */
export async function modelToCheck({
  visit,
  subject,
  current: { model },
}: Overview): Promise<VisitModel | undefined> {
  return model && !isOfOtherLimb(model.origin.importedFrom, visit, subject) ? model : earlierModel(visit);
}
