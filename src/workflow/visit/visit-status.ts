import { hasEmg } from '../../recording/force-alone';
import { sameTask } from '../../recording/task';
import type { VisitStatus } from './next-step';
import type { Overview } from './overview';
import { prescriptionOf } from './prescription';
import { interruptedCalibration } from './results/calibrations';
import { failedModelIds } from './results/checks';
import { weightsRunsOf } from './results/weights';
import { earlierModel } from './tasks';
import { isUsable } from './trials/trials';

export type StoredVisitStatus = Omit<VisitStatus, 'connected' | 'training'>;

/** What the records say of where a visit stands. */
export async function visitStatusOf({ visit, trials, current }: Overview): Promise<StoredVisitStatus> {
  const unfinished = await interruptedCalibration(visit, (await prescriptionOf(visit)).protocol);
  const earlier = await earlierModel(visit);
  const failed = await failedModelIds(visit.id);
  const weights = (await weightsRunsOf(visit.id, visit.task)).at(-1);
  const usable = trials.filter((trial) => isUsable(trial) && sameTask(trial.task, visit.task));
  return {
    work: current,
    interrupted: !!unfinished && unfinished.createdAt > (current.model?.createdAt ?? 0),
    checkable: !!earlier && !failed.includes(earlier.id),
    weighing:
      !!weights &&
      !weights.data.finished &&
      weights.data.nextStep > 0 &&
      weights.createdAt > (current.model?.createdAt ?? 0),
    tested: usable.some(
      ({ purpose, acquisition }) =>
        purpose === 'strength' || (purpose === 'imported' && !hasEmg(acquisition.layout)),
    ),
  };
}
