import { currentBackend, onBackend, type Backend } from '../compute/backend';
import type { BackendPreference } from '../compute/choice';
import { blend, fitWeights } from '../models/blend';
import { fitCaution, withCaution } from '../models/caution';
import type { FoldJob } from '../models/examples';
import { fitFamiliar } from '../models/interval/novelty';
import { fitFold, type FoldResult, type Outputs } from '../models/member';
import {
  MODEL_FORMAT,
  MODEL_NAMES,
  type CalibrationRequest,
  type ForceModel,
  type Part,
} from '../models/types';
import { isNetwork } from '../models/recipes';
import type { Recording } from '../recording/types';
import { influenceOf } from './influence';
import type { Calibration } from './report';
import { jobsOf, prepareStudy, type Study } from './study';
import { trainingBackend } from './training-cost';
import { validate } from './validation';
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
  backend?: BackendPreference;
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

/** Puts each fold's outputs back in the order of the frames. */
function inFrameOrder({ folds, horizonsMs }: Study, results: FoldResult[]): Outputs {
  const width = 2 * horizonsMs.length;
  const outputs = new Float32Array(folds.of.length * width);
  const taken = results.map(() => 0);
  folds.of.forEach((fold, row) =>
    outputs.set(results[fold].leftOut.subarray(taken[fold], (taken[fold] += width)), row * width),
  );
  return outputs;
}

function describe(parts: Part[], { preset }: CalibrationRequest): string {
  if (parts.length === 1)
    return MODEL_NAMES[parts[0].estimatorId] + (preset === 'published' ? ', as published' : '');
  const shares = parts
    .toSorted((a, b) => b.weights[0] - a.weights[0])
    .map(({ estimatorId, weights }) => `${MODEL_NAMES[estimatorId]} ${Math.round(100 * weights[0])}%`);
  return `A blend of ${new Intl.ListFormat('en-GB').format(shares)}`;
}

/** Builds the model and its left-out figures from the results of the study's jobs. */
export function assemble(
  study: Study,
  results: FoldResult[],
  request: CalibrationRequest,
): { model: ForceModel; validation: ReturnType<typeof validate> } {
  const { recipes, frontEnd, horizonsMs, targetsN, scoredRows, folds } = study;
  const each = results.length / recipes.length;
  const byPart = recipes.map((_, part) => results.slice(part * each, (part + 1) * each));
  const leftOut = byPart.map((own) => inFrameOrder(study, own));
  const weights = fitWeights(leftOut, targetsN, horizonsMs.length, scoredRows);
  const parts = recipes.map((recipe, part) => ({
    ...recipe,
    // A blend averages enough as it is, and each further member would slow every live update.
    members: byPart[part]
      .toReversed()
      .slice(0, recipes.length > 1 ? 1 : undefined)
      .map((result) => result.member),
    weights: weights[part],
  }));
  const blended = blend(leftOut, weights);
  const caution = fitCaution(blended, targetsN, horizonsMs.length, scoredRows);
  const validation = validate(study, withCaution(blended, caution));
  const measuredN = targetsN.filter((_, i) => i % horizonsMs.length === 0);
  const model: ForceModel = {
    format: MODEL_FORMAT,
    modelId: request.modelId ?? 'auto',
    preset: request.preset ?? 'tuned',
    description: describe(parts, request),
    ...frontEnd,
    forceRangeN: study.forceRangeN,
    horizonsMs,
    parts,
    caution,
    intervals: validation.map(({ interval }) => interval),
    familiar: fitFamiliar(study.frames[0], frontEnd.channels.length, scoredRows, folds.of, measuredN),
  };
  return { model, validation };
}

/** Trains a personal model, and measures it on trials or blocks that each fit left out. */
export async function calibrate(
  recordings: Recording[],
  request: CalibrationRequest = {},
  hooks: CalibrationHooks = {},
): Promise<Calibration> {
  const { onProgress, backend: preference = 'auto', runFolds = runInTurn } = hooks;
  const startMs = performance.now();
  const study = await onBackend(preference === 'webgpu' ? preference : 'wasm', () =>
    prepareStudy(recordings, request),
  );
  const jobs = jobsOf(study);
  const backend = await trainingBackend(preference, jobs[0]);
  // A network's fit takes far longer than the others'.
  const costs = jobs.map(({ settings }): number => (isNetwork(settings) ? 6 : 1));
  const total = costs.reduce((sum, cost) => sum + cost, 1);
  const shares = jobs.map(() => 0);
  const results = await runFolds(jobs, backend, (job, share) => {
    shares[job] = share;
    onProgress?.(shares.reduce((sum, done, i) => sum + done * costs[i], 0) / total);
  });

  const { model, validation } = assemble(study, results, request);
  const influence = hooks.skipInfluence
    ? []
    : await onBackend(backend, () => influenceOf(model, study.trials));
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
      trainingMs: performance.now() - startMs,
      backend: currentBackend(),
    },
  };
}
