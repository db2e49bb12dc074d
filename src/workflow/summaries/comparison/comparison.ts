import { proxy } from 'comlink';
import { assertScored } from '../../../analysis/calibration/verdict';
import type { Calibration, Scores } from '../../../analysis/report';
import type { CalibrationRequest, ModelId } from '../../../models/catalogue';
import { isRefusal } from '../../../recording/refusal';
import { get, update } from '../../../storage/tables';
import { backendFor } from '../../platform/jobs/backend-choice';
import type { JobOptions } from '../../platform/jobs/job-worker';
import {
  expectedTrainingS,
  predictionTimeMs,
  trainingWorker,
  tryModel,
} from '../../platform/jobs/training-worker';
import { admit } from '../../visit/models/admit';
import { resultKind } from '../../visit/results/results';
import type { Attempt, Experiment } from './experiments';

export interface ComparisonRow extends Omit<Attempt, 'request' | 'snrDb'> {
  modelId: ModelId;
  /** Why this model could not be trained. Such a row has no figures. */
  problem?: string;
  scores?: Scores;
  trainingMs?: number;
  predictionMs?: number;
  /** Kept only where models stand side by side, so that one can go live. */
  calibration?: Calibration;
}

export interface Comparison {
  experiment: Experiment;
  /** What all its models had in common: the preset, and any depth, width or epochs. */
  options: CalibrationRequest;
  simulated: boolean;
  /** False when it was cancelled part-way. */
  complete: boolean;
  rows: ComparisonRow[];
}

export const comparisons = resultKind<Comparison>('comparison');

function train({ trialIds, scaledToId, request, snrDb }: Attempt, options: JobOptions): Promise<Calibration> {
  const lesson = { trialIds, scaledToId };
  if (snrDb === undefined) return tryModel(lesson, request, options);
  const report = proxy((share: number) => options.onProgress?.(share));
  return trainingWorker.run(
    (api) => api.noisy(lesson, snrDb, request, backendFor('training'), report),
    options.signal,
  );
}

async function rowsOf(
  experiment: Experiment,
  attempt: Attempt,
  options: JobOptions,
): Promise<ComparisonRow[]> {
  const { condition, task, trialIds, scaledToId, request } = attempt;
  const row: ComparisonRow = { condition, task, trialIds, scaledToId, modelId: request.modelId };
  try {
    const calibration = await train(attempt, options);
    assertScored(calibration);
    const { scores, horizons, trainingMs, leftOut } = calibration.report;
    const lengths = leftOut.map(({ timesS }) => timesS.length);
    const predictionMs = await predictionTimeMs(
      calibration.model,
      trialIds[lengths.indexOf(Math.max(...lengths))],
      options.signal,
    );
    const scored = { ...row, scores, trainingMs, predictionMs };
    if (experiment === 'models') return [{ ...scored, calibration }];
    if (experiment !== 'horizon') return [scored];
    return horizons.map((ahead) => ({ ...scored, condition: `${ahead.horizonMs} ms`, scores: ahead.scores }));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return [{ ...row, problem: error.message }];
  }
}

export async function expectedComparisonS(plan: Attempt[], signal?: AbortSignal): Promise<number> {
  const eachS = new Map<ModelId, number>();
  for (const { trialIds, request } of plan) {
    if (!eachS.has(request.modelId))
      eachS.set(request.modelId, await expectedTrainingS(trialIds, request, signal));
  }
  return plan.reduce((sum, { request }) => sum + (eachS.get(request.modelId) ?? 0), 0);
}

/** Runs the plan and saves it. After a cancel or a fault, the rows that were finished are saved. */
export async function runComparison(
  visitId: string,
  { experiment, options }: Pick<Comparison, 'experiment' | 'options'>,
  plan: Attempt[],
  { signal, onProgress }: JobOptions,
): Promise<void> {
  const trials = await Promise.all(
    [...new Set(plan.flatMap(({ trialIds }) => trialIds))].map((id) => get('trials', id)),
  );
  const simulated = trials.some(({ acquisition }) => acquisition.simulated);
  const finished: ComparisonRow[][] = [];
  try {
    for (const attempt of plan) {
      const report = (share: number): void => onProgress?.((finished.length + share) / plan.length);
      finished.push(await rowsOf(experiment, attempt, { signal, onProgress: report }));
    }
  } finally {
    const complete = finished.length === plan.length;
    if (finished.length > 0)
      await comparisons.add(visitId, { experiment, options, simulated, complete, rows: finished.flat() });
  }
}

export async function goLive(
  visitId: string,
  { task, ...lesson }: ComparisonRow,
  calibration: Calibration,
): Promise<void> {
  await admit(visitId, { by: 'training', task, lesson }, calibration);
  await update('visits', visitId, { task });
}
