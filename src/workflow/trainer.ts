import { proxy } from 'comlink';
import type { TrainingApi } from '../../workers/training';
import type { Calibration, ModelCheck } from '../analysis/report';
import type { CalibrationRequest, ForceModel, Trace } from '../models/types';
import type { Task } from '../recording/types';
import { erase } from '../storage/deletions';
import type { ReferenceEffort, StoredModel } from '../storage/records';
import { add, get, modelsOf, update } from '../storage/tables';
import { sameTask } from '../recording/task';
import { backendPreference } from './backend-preference';
import { JobWorker } from './worker-job';

export interface ModelOrder {
  visitId: string;
  task: Task;
  trialIds: string[];
  reference: ReferenceEffort;
  request?: CalibrationRequest;
}

export interface JobOptions {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(share: number): void;
}

export const trainingWorker = new JobWorker<TrainingApi>(
  () => new Worker(new URL('../../workers/training.ts', import.meta.url), { type: 'module' }),
);

/** Loads TensorFlow.js ahead of need. A failure here shows itself again when training starts. */
export function warmUpTrainer(): void {
  trainingWorker.run((api) => api.warmUp()).catch(() => undefined);
}

/** Trains a model and stores nothing. */
export function tryModel(
  trialIds: string[],
  request: CalibrationRequest,
  { signal, onProgress }: JobOptions = {},
): Promise<Calibration> {
  const report = proxy((share: number) => onProgress?.(share));
  return trainingWorker.run(
    (api) => api.calibrate(plain(trialIds), plain(request), backendPreference(), report),
    signal,
  );
}

/** Svelte's reactive proxies cannot cross to a worker or into IndexedDB. */
const plain = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Stores a calibration and makes it the visit's live model. */
export async function keepModel(
  order: ModelOrder,
  { model, report }: Calibration,
  calibratedAt?: number,
): Promise<StoredModel> {
  const { visitId, task, trialIds, reference } = plain(order);
  const trials = await Promise.all(trialIds.map((id) => get('trials', id)));
  const simulated = trials.some((trial) => trial.acquisition.simulated);
  const stored = await add('models', {
    visitId,
    task,
    trialIds,
    reference,
    model,
    report,
    simulated,
    calibratedAt,
    createdAt: Date.now(),
  });
  await update('visits', visitId, { liveModelId: stored.id });
  return stored;
}

/**
 * Trains, stores and goes live. Where the task has no model yet, `onDraft` first gets a quick linear one,
 * which the final model replaces. A failure or a cancel leaves whatever was there before it.
 */
export async function trainModel(
  order: ModelOrder,
  options: JobOptions & { onDraft?(draft: StoredModel): void } = {},
): Promise<StoredModel> {
  const { trialIds, request = {} } = plain(order);
  const hasModel = (await modelsOf(order.visitId)).some(({ task }) => sameTask(task, order.task));
  let draft: StoredModel | undefined;
  if (options.onDraft && !hasModel && request.modelId !== 'ridge') {
    draft = await keepModel(
      order,
      await trainingWorker.run((api) => api.draft(trialIds, request), options.signal),
    );
    options.onDraft(draft);
  }
  const final = await keepModel(order, await tryModel(trialIds, request, options));
  if (draft) await erase('models', draft.id);
  return final;
}

export function expectedTrainingS(
  trialIds: string[],
  request: CalibrationRequest,
  signal?: AbortSignal,
): Promise<number> {
  return trainingWorker.run(
    (api) => api.expectedS(plain(trialIds), plain(request), backendPreference()),
    signal,
  );
}

/** The mean time of one live update, measured on a stored trial. */
export function predictionTimeMs(model: ForceModel, trialId: string, signal?: AbortSignal): Promise<number> {
  return trainingWorker.run((api) => api.updateMs(model, trialId, backendPreference()), signal);
}

export function checkModel(modelId: string, trialIds: string[], signal?: AbortSignal): Promise<ModelCheck> {
  return trainingWorker.run((api) => api.check(modelId, plain(trialIds)), signal);
}

/** Stores a check's calibration in the new visit, with the age and reference effort of the earlier model. */
export async function adoptModel(
  visitId: string,
  earlier: StoredModel,
  trialIds: string[],
  calibration: Calibration,
): Promise<StoredModel> {
  const { task, reference, calibratedAt = earlier.createdAt } = earlier;
  const stored = await keepModel({ visitId, task, trialIds, reference }, calibration, calibratedAt);
  return earlier.simulated ? update('models', stored.id, { simulated: true }) : stored;
}

export function replayTrial(modelId: string, trialId: string, signal?: AbortSignal): Promise<Trace> {
  return trainingWorker.run((api) => api.replay(modelId, trialId), signal);
}
