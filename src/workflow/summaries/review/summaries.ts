import { peakOf } from '../../../models/interval/allowance';
import { sameTask, taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { derived } from '../../../storage/derived';
import type { Trial, Visit } from '../../../storage/records';
import { get, trialsOf, visitsOf } from '../../../storage/tables';
import { strengthsAt } from '../../visit/trials/strength';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { reviewWorker } from '../../platform/jobs/review-worker';
import { isUnchecked, loadModels, modelFor, modelObstacle, type VisitModel } from '../../visit/models/models';
import { joinedTask } from '../../visit/results/joined-tasks';
import { isUsable } from '../../visit/trials/trials';
import { estimateTrials } from './estimates';
import { isDoubtful, type EstimatedPeak } from './force-measures';
import type { Measured } from './task-measures';

/** Raise this when a measure's definition changes, and stored figures are worked out again. */
const METHOD = 4;

/** One task at one visit. What was measured and what was estimated never share a field. */
export interface TaskSummary {
  visit: Visit;
  task: Task;
  simulated: boolean;
  emgDevice: string;
  measured: Measured;
  /** The highest estimate in the trials that had no force sensor. */
  estimated?: EstimatedPeak & { beyondCalibration: boolean } & { byWeights?: boolean; unchecked?: boolean };
}

async function estimate(
  stored: VisitModel,
  trials: Trial[],
  signal?: AbortSignal,
): Promise<TaskSummary['estimated']> {
  const found = (await estimateTrials(stored, trials, { signal })).flatMap(({ measures }) => measures ?? []);
  const [best] = found.flatMap(({ peak }) => peak ?? []).sort((a, b) => b.forceN - a.forceN);
  return best && { ...best, beyondCalibration: best.forceN > peakOf(stored.model) || found.some(isDoubtful) };
}

async function summariseTask(visit: Visit, trials: Trial[], signal?: AbortSignal): Promise<TaskSummary> {
  const [{ task, acquisition }] = trials;
  const found = await derived(
    visit.id,
    `measured ${taskLabel(task)}`,
    [METHOD, trials.map(({ id, maximal }) => (maximal ? `${id} maximal` : id))],
    () => reviewWorker.run((api) => api.measureTask(trials), signal),
  );
  // A maximum comes from `strengthsAt` alone, which leaves out the efforts that do not count.
  const measured = { ...found, peak: found.peak?.kind === 'maximal' ? undefined : found.peak };
  const simulated = trials.some((trial) => trial.acquisition.simulated);
  const summary = { visit, task, simulated, emgDevice: acquisition.emgDevice, measured };
  const trialIds = measured.unmeasuredTrialIds;
  const model = trialIds.length > 0 && modelFor(task, await loadModels(visit), visit.liveModelId);
  if (!model || modelObstacle(model)) return summary;
  const estimated = await derived(
    visit.id,
    `estimated ${taskLabel(task)}`,
    [METHOD, model.id, trialIds],
    () =>
      estimate(
        model,
        trials.filter(({ id }) => trialIds.includes(id)),
        signal,
      ),
  );
  const { byWeights } = model.origin;
  const unchecked = isUnchecked(model, trials[0]) || undefined;
  return {
    ...summary,
    estimated: estimated && { ...estimated, byWeights, unchecked },
    simulated: simulated || model.simulated,
  };
}

/** Leaves out excluded and spoiled trials. */
export async function summariseVisit(visit: Visit, signal?: AbortSignal): Promise<TaskSummary[]> {
  const trials = (await trialsOf(visit.id)).filter(
    (trial) => isUsable(trial) && !trial.held && !['wrist', 'strength', 'activation'].includes(trial.purpose),
  );
  const summaries: TaskSummary[] = [];
  for (const label of new Set(trials.map(({ task }) => taskLabel(task)))) {
    const ofTask = trials.filter(({ task }) => taskLabel(task) === label);
    if (ofTask.some(({ purpose }) => purpose !== 'rest'))
      summaries.push(await summariseTask(visit, ofTask, signal));
  }
  // Strength is defined in one place. A test of the other side has a summary of its own.
  for (const { task, side, simulated, bestN } of await strengthsAt(visit)) {
    const measured = { hasForce: true, fatigue: [], unmeasuredTrialIds: [] };
    const own = summaries.find(
      (other) => other.visit.side === side && other.simulated === simulated && sameTask(other.task, task),
    );
    const summary: TaskSummary = own ?? {
      visit: { ...visit, side },
      task,
      simulated,
      emgDevice: '',
      measured,
    };
    summary.measured = { ...summary.measured, hasForce: true, peak: { forceN: bestN, kind: 'maximal' } };
    if (!own) summaries.push(summary);
  }
  return summaries;
}

/** Oldest first. */
export async function summariseSubject(
  subjectId: string,
  { signal, onProgress }: JobOptions,
): Promise<TaskSummary[]> {
  const [subject, visits] = [await get('subjects', subjectId), await visitsOf(subjectId)];
  const summaries: TaskSummary[] = [];
  for (const [done, visit] of visits.entries()) {
    onProgress?.(done / visits.length);
    summaries.push(...(await summariseVisit(visit, signal)));
  }
  return summaries.map((summary) => ({ ...summary, task: joinedTask(subject, summary.task) }));
}
