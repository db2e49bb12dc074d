import { currentBackend, onBackend, type Backend } from '../../compute/backend';
import type { CalibrationRequest } from '../../models/catalogue';
import type { FoldJob } from '../../models/training/examples';
import { costOf, fitFold, type FoldResult } from '../../models/training/fit-fold';
import type { Recording } from '../../recording/types';
import { influenceOf } from '../influence/influence';
import type { Calibration } from '../report';
import { assembleModel } from './assemble-model';
import { jobsOf, prepareDataset, type CalibrationDataset } from './dataset';
import { delayWarning } from './delay';
import { dealtLike, headStartOf, isWholeNetwork, jobsAfter, suits, type HeadStart } from './head-start';
import { angleUseOf } from './joint-angle';
import { verdictOn } from './verdict';

/** Runs the fits, and reports on each by its index. The results are in the order of the jobs. */
export type FoldRunner = (
  jobs: FoldJob[],
  backend: Backend,
  onProgress: (job: number, share: number) => void,
) => Promise<FoldResult[]>;

export interface CalibrationHooks {
  /** From 0 to 1. */
  onProgress?(share: number): void;
  /** Defaults to WASM. */
  backend?: Backend;
  /** Defaults to one fit after another, on this thread. */
  runFolds?: FoldRunner;
  /** Leaves `influence` empty, for comparisons that only need scores. */
  skipInfluence?: boolean;
}

const runInTurn: FoldRunner = async (jobs, backend, onProgress) => {
  const results: FoldResult[] = [];
  for (const [index, job] of jobs.entries()) {
    results.push(await onBackend(backend, () => fitFold(job, (share) => onProgress(index, share))));
  }
  return results;
};

/** Does most of the default model's training on a calibration's first trials. */
export async function fitHeadStart(
  recordings: Recording[],
  { backend = 'wasm', runFolds = runInTurn }: CalibrationHooks = {},
): Promise<HeadStart> {
  const dataset = await onBackend(backend, () => prepareDataset(recordings, {}));
  const jobs = jobsOf(dataset).filter(({ fold }) => fold >= 0);
  return headStartOf(dataset, await runFolds(jobs, backend, () => undefined));
}

/** Adds the networks' fits on everything to a head start, when all but the last trial are in. */
export async function fitNetworksAhead(
  recordings: Recording[],
  headStart: HeadStart,
  { backend = 'wasm', runFolds = runInTurn }: CalibrationHooks = {},
): Promise<HeadStart> {
  const dataset = await onBackend(backend, () => prepareDataset(recordings, {}));
  if (!suits(headStart, dataset)) return headStart;
  const results = await runFolds(jobsOf(dataset).filter(isWholeNetwork), backend, () => undefined);
  const { folds, forceRangeN } = dataset;
  const fits = results.map(({ fit }) => fit);
  return { ...headStart, networks: { frameCount: folds.of.length, forceRangeN, fits } };
}

/** Trains a personal model, and measures it on trials or blocks that each fit left out. */
export async function calibrate(
  recordings: Recording[],
  request: CalibrationRequest = {},
  hooks: CalibrationHooks = {},
): Promise<Calibration> {
  const startMs = performance.now();
  const dataset = await onBackend(hooks.backend ?? 'wasm', () => prepareDataset(recordings, request));
  return complete({ dataset, jobs: jobsOf(dataset), request, startMs }, hooks);
}

/** The same, from a head start made on the first of the recordings and on no others. Undefined where that does not suit. */
export async function finishHeadStart(
  recordings: Recording[],
  request: CalibrationRequest,
  headStart: HeadStart,
  hooks: CalibrationHooks = {},
): Promise<Calibration | undefined> {
  const startMs = performance.now();
  const prepared = await onBackend(hooks.backend ?? 'wasm', () => prepareDataset(recordings, request));
  if (!suits(headStart, prepared)) return undefined;
  const dataset = dealtLike(headStart, prepared);
  return complete({ dataset, jobs: jobsAfter(headStart, dataset), request, startMs }, hooks);
}

interface Begun {
  dataset: CalibrationDataset;
  jobs: FoldJob[];
  request: CalibrationRequest;
  startMs: number;
}

async function complete(
  { dataset, jobs, request, startMs }: Begun,
  hooks: CalibrationHooks,
): Promise<Calibration> {
  const { onProgress, backend = 'wasm', runFolds = runInTurn } = hooks;
  const costs = jobs.map(costOf);
  const total = costs.reduce((sum, cost) => sum + cost, 1);
  const shares = jobs.map(() => 0);
  const results = await runFolds(jobs, backend, (job, share) => {
    shares[job] = share;
    onProgress?.(shares.reduce((sum, done, i) => sum + done * costs[i], 0) / total);
  });

  const { model: assembled, validation } = assembleModel(dataset, results, request);
  const model = { ...assembled, angle: await onBackend(backend, () => angleUseOf(assembled, dataset)) };
  const { delayMs } = dataset;
  const influence = hooks.skipInfluence
    ? []
    : await onBackend(backend, () => influenceOf(model, dataset.trials, dataset));
  const [{ traces, report }] = validation;
  onProgress?.(1);
  return {
    model,
    report: {
      scores: report.scores,
      verdict: verdictOn(report.scores),
      leftOut: traces,
      horizons: validation.map((horizon) => horizon.report),
      influence,
      delayMs,
      warnings: [delayWarning(delayMs)].filter((warning) => warning !== undefined),
      trainingMs: performance.now() - startMs,
      backend: currentBackend(),
    },
  };
}
