import type { Task } from '../../recording/types';
import type { Trial, Visit } from '../../storage/records';
import { modelFor, modelObstacle, type VisitModel } from './models/models';
import { failedModelIds } from './results/checks';
import { earlierModels, isUnmeasuredImport } from './tasks';

/** The models that may estimate a visit's trials of a task: its own, then those of earlier visits of that side. */
export async function candidateModels(visit: Visit, models: VisitModel[], task: Task): Promise<VisitModel[]> {
  const own = modelFor(task, models, visit.liveModelId);
  const candidates = own && !modelObstacle(own) ? [own] : [];
  const failed = await failedModelIds(visit.id);
  for await (const model of earlierModels(visit, task))
    if (!failed.includes(model.id)) candidates.push(model);
  return candidates;
}

/**
 * The model that replays and exports a trial: the visit's own or, for a file with EMG only, the last earlier one.
 * `modelId` picks another of the candidates.
 */
export async function modelForTrial(
  trial: Trial,
  visit: Visit,
  models: VisitModel[],
  modelId?: string,
): Promise<VisitModel | undefined> {
  // The electrodes were not on the side that made the effort.
  if (trial.side) return undefined;
  const own = modelFor(trial.task, models, visit.liveModelId);
  if (!isUnmeasuredImport(trial) || (own && !modelId)) return own;
  const candidates = await candidateModels(visit, models, trial.task);
  return candidates.find(({ id }) => id === modelId) ?? own ?? candidates[0];
}
