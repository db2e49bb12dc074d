import { currentBackend, onBackend, type Backend } from '../../compute/backend';
import type { CalibrationRequest } from '../../models/catalogue';
import type { FoldJob } from '../../models/training/examples';
import { fitFold, type FoldResult } from '../../models/fitting/fit-fold';
import { isPrior } from '../../models/fitting/recipes';
import type { ForceModel } from '../../models/types';
import { mean } from '../../signal/statistics';
import { influenceOf } from '../influence/influence';
import type { Calibration } from '../report';
import { assembleModel, withNetwork } from './assemble-model';
import { jobsOf, prepareDataset, type CalibrationDataset, type CalibrationTrial } from './dataset';
import { delayWarning } from './delay';
import { angleUseOf } from './joint-angle';
import { BORROWED_INTERVAL, verdictOn, verdictOnOneEffort } from './verdict';

/** Runs the fits, and reports on each by its index. The results are in the order of the jobs. */
export type FoldRunner = (
  jobs: FoldJob[],
  backend: Backend,
  onProgress: (job: number, share: number) => void,
) => Promise<FoldResult[]>;

export interface CalibrationHooks {
  /** From 0 to 1. */
  onProgress?(share: number): void;
  /** Gets the prior alone, if a network is still to join it. */
  onDraft?(draft: Calibration): Promise<void>;
  /** Defaults to WASM. */
  backend?: Backend;
  /** For all but the prior, which is too quick to send away. Defaults to one fit after another, on this thread. */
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

/** Trains a personal model, and measures it on trials or blocks that each fit left out. */
export async function calibrate(
  recordings: CalibrationTrial[],
  request: CalibrationRequest = {},
  { onProgress, onDraft, backend = 'wasm', runFolds = runInTurn, skipInfluence }: CalibrationHooks = {},
): Promise<Calibration> {
  const startMs = performance.now();
  const dataset = await onBackend(backend, () => prepareDataset(recordings, request));
  const { recipes, delayMs, folds } = dataset;
  const [jobs, networkJobs] = [jobsOf(dataset), recipes.length > 1 ? jobsOf(dataset, 1).slice(-1) : []];
  const shares = [...jobs, ...networkJobs].map(() => 0);
  const run = (some: FoldJob[], first: number): Promise<FoldResult[]> =>
    (some.every(isPrior) ? runInTurn : runFolds)(some, backend, (job, share) => {
      shares[first + job] = share;
      onProgress?.(0.95 * mean(shares));
    });

  const joining = run(networkJobs, jobs.length);
  // It is awaited below, unless the other fits fail first.
  joining.catch(() => undefined);
  const { model: assembled, validation } = assembleModel(dataset, await run(jobs, 0), request);
  const first = { ...assembled, angle: await onBackend(backend, () => angleUseOf(assembled, dataset)) };
  const [{ traces, report }] = validation;
  const framesFor = ({ parts }: ForceModel): Pick<CalibrationDataset, 'frames' | 'spans'> => ({
    frames: dataset.frames.filter((_, i) => i % recipes.length < parts.length),
    spans: dataset.spans,
  });
  const reported = async (model: ForceModel): Promise<Calibration> => ({
    model,
    report: {
      scores: report.scores,
      verdict: folds.count > 0 ? verdictOn(report.scores) : verdictOnOneEffort(dataset),
      leftOut: traces,
      horizons: validation.map((horizon) => horizon.report),
      influence: skipInfluence
        ? []
        : await onBackend(backend, () => influenceOf(model, dataset.trials, framesFor(model))),
      delayMs,
      warnings: [delayWarning(delayMs), folds.count > 0 ? undefined : BORROWED_INTERVAL].filter(
        (warning) => warning !== undefined,
      ),
      trainingMs: performance.now() - startMs,
      backend: currentBackend(),
    },
  });

  if (networkJobs.length > 0) await onDraft?.(await reported(first));
  const [network] = await joining;
  const calibration = await reported(network ? withNetwork(first, recipes[1], network.fit) : first);
  onProgress?.(1);
  return calibration;
}
