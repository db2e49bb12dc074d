import { proxy } from 'comlink';
import type { TrainingApi } from '../../../../workers/training';
import type { CalibrationHooks } from '../../../analysis/calibration/calibrate';
import type { Calibration, ModelCheck } from '../../../analysis/report';
import type { CalibrationRequest } from '../../../models/catalogue';
import type { Trace } from '../../../models/estimate';
import type { PredictorOptions } from '../../../models/inference/predictor';
import type { ForceModel } from '../../../models/types';
import { backendFor, measureBackends } from './backend-choice';
import { JobWorker, plain, type JobOptions } from './job-worker';

/** What one training is given. */
export interface Lesson {
  trialIds: string[];
  /** The model to whose electrodes the trials are scaled, if they were recorded on others. */
  scaledToId?: string;
}

const start = (): Worker =>
  new Worker(new URL('../../../../workers/training.ts', import.meta.url), { type: 'module' });

export const trainingWorker = new JobWorker<TrainingApi>(start);
/** A second one, so that a report or a replay never waits for training. */
const replayWorker = new JobWorker<TrainingApi>(start);

/** Loads TensorFlow.js ahead of need, and measures a new GPU. A failure here shows itself again when training starts. */
export function warmUpTrainer(): void {
  trainingWorker
    .run(async (api) => {
      await api.warmUp();
      await measureBackends({ gpuName: () => api.gpuName(), race: () => api.race() });
    })
    .catch(() => undefined);
}

/** Trains a model and stores nothing. */
export function tryModel(
  lesson: Lesson,
  request: CalibrationRequest,
  { signal, onProgress, onDraft }: JobOptions & Pick<CalibrationHooks, 'onDraft'> = {},
): Promise<Calibration> {
  const report = proxy((share: number) => onProgress?.(share));
  return trainingWorker.run(
    (api) =>
      api.calibrate(plain(lesson), plain(request), backendFor('training'), report, onDraft && proxy(onDraft)),
    signal,
  );
}

export function expectedTrainingS(
  trialIds: string[],
  request: CalibrationRequest,
  signal?: AbortSignal,
): Promise<number> {
  return trainingWorker.run(
    (api) => api.expectedS(plain(trialIds), plain(request), backendFor('training')),
    signal,
  );
}

/** The mean time of one live update, measured on a stored trial. */
export function predictionTimeMs(model: ForceModel, trialId: string, signal?: AbortSignal): Promise<number> {
  return trainingWorker.run((api) => api.updateMs(model, trialId, backendFor('live')), signal);
}

/** `earlierTrialIds` are those that the model was trained on and that can still be used. */
export function checkOnTrials(
  modelId: string,
  trialIds: string[],
  earlierTrialIds: string[] = [],
  signal?: AbortSignal,
): Promise<ModelCheck> {
  return trainingWorker.run(
    (api) => api.check(modelId, plain(trialIds), plain(earlierTrialIds), backendFor('training')),
    signal,
  );
}

export function replayTrial(
  modelId: string,
  trialId: string,
  signal?: AbortSignal,
  options: Partial<PredictorOptions> = {},
): Promise<Trace> {
  return replayWorker.run((api) => api.replay(modelId, trialId, options), signal);
}
