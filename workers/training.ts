import { calibrate, type CalibrationHooks } from '../src/analysis/calibration/calibrate';
import { checkModel } from '../src/analysis/check/check';
import { contributionOf } from '../src/analysis/experiments/contribution';
import { withNoise } from '../src/analysis/experiments/noise';
import { replay } from '../src/analysis/replay';
import type { Calibration } from '../src/analysis/report';
import { expectedCalibrationS } from '../src/analysis/timing/training-cost';
import { updateTimesMs } from '../src/analysis/timing/update-cost';
import { gpuKind, gpuName, onBackend, type Backend } from '../src/compute/backend';
import type { CalibrationRequest, Preset } from '../src/models/catalogue';
import type { PredictorOptions } from '../src/models/inference/predictor';
import { fitFold } from '../src/models/fitting/fit-fold';
import type { ForceModel } from '../src/models/types';
import type { Recording } from '../src/recording/types';
import { mean } from '../src/signal/statistics';
import { loadRecording } from '../src/storage/samples';
import { get } from '../src/storage/tables';
import { raceBackends } from '../src/workflow/platform/diagnostics/backend-race';
import type { DiagnosticName, Finding } from '../src/workflow/platform/diagnostics/findings';
import { testTrials } from '../src/workflow/platform/diagnostics/test-signal';
import { foldPool, type FoldApi } from '../src/workflow/platform/jobs/fold-pool';
import { JobWorker } from '../src/workflow/platform/jobs/job-worker';
import type { Lesson } from '../src/workflow/platform/jobs/training-worker';
import { loadLesson, within } from '../src/workflow/visit/trials/lesson';
import { expose } from './expose';

type Report = (share: number) => void;

const TIMED_UPDATES = 100;
// Copies of this worker do the fits. They end with it, so one cancel stops them all.
const CORES = Math.min(4, navigator.hardwareConcurrency);
const copies = Array.from(
  { length: CORES },
  () =>
    new JobWorker<FoldApi>(() => new Worker(new URL('./training.ts', import.meta.url), { type: 'module' })),
);
const runFolds = foldPool(copies);
let rehearsal: Promise<unknown> | undefined;

const load = async (trialIds: string[]): Promise<Recording[]> => (await loadLesson({ trialIds })).recordings;

async function learn(
  lesson: Lesson,
  request: CalibrationRequest,
  hooks: CalibrationHooks,
  snrDb?: number,
): Promise<Calibration> {
  const { recordings, channels } = await loadLesson(lesson);
  return calibrate(
    snrDb === undefined ? recordings : withNoise(recordings, snrDb),
    within(request, channels),
    hooks,
  );
}

/** Passes on about ten reports a second, and the last. */
function throttled(report: Report): Report {
  let lastMs = -Infinity;
  return (share) => {
    if (share < 1 && performance.now() - lastMs < 100) return;
    lastMs = performance.now();
    report(share);
  };
}

const folds: FoldApi = {
  fitFold: (job, backend, report) => onBackend(backend, () => fitFold(job, throttled(report))),
};

const api = {
  ...folds,
  gpuKind,
  gpuName,
  race: () => raceBackends(runFolds),
  async warmUp(): Promise<void> {
    // A rehearsal on a made-up signal compiles the code that the first model waits for.
    const layout = { channels: 4, rateHz: 1000, durationS: 5 };
    await (rehearsal ??= calibrate(testTrials(2, layout), { epochs: 1 }, { runFolds }));
  },
  calibrate: (
    lesson: Lesson,
    request: CalibrationRequest,
    backend: Backend,
    report: Report,
    onDraft?: CalibrationHooks['onDraft'],
  ) => learn(lesson, request, { backend, runFolds, onProgress: throttled(report), onDraft }),
  noisy: (lesson: Lesson, snrDb: number, request: CalibrationRequest, backend: Backend, report: Report) =>
    learn(lesson, request, { backend, runFolds, onProgress: throttled(report), skipInfluence: true }, snrDb),
  updateMs: async (model: ForceModel, trialId: string, backend: Backend) =>
    mean(await updateTimesMs(model, await loadRecording(trialId), TIMED_UPDATES, backend)),
  contribution: async (trialIds: string[], preset: Preset) => contributionOf(await load(trialIds), preset),
  async diagnose(name: DiagnosticName, backend: Backend): Promise<Finding[]> {
    const { DIAGNOSTICS } = await import('../src/workflow/platform/diagnostics/list');
    return DIAGNOSTICS[name]({ backend, runFolds });
  },
  expectedS: async (trialIds: string[], request: CalibrationRequest, backend: Backend) =>
    expectedCalibrationS(await load(trialIds), request, backend, CORES),
  check: async (modelId: string, trialIds: string[], earlierTrialIds: string[], backend: Backend) =>
    checkModel(await get('models', modelId), await load(trialIds), await load(earlierTrialIds), {
      runFolds,
      backend,
    }),
  async replay(modelId: string, trialId: string, options: Partial<PredictorOptions>) {
    const [{ model }, { task }] = [await get('models', modelId), await get('trials', trialId)];
    return replay(model, await loadRecording(trialId), { jointAngleDeg: task.jointAngleDeg, ...options });
  },
};

export type TrainingApi = typeof api;
expose(api);
