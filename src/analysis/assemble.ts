import { blend, fitWeights } from '../models/blend';
import { fitCaution, withCaution } from '../models/caution';
import { fitFamiliar } from '../models/interval/novelty';
import type { FoldResult, Outputs } from '../models/member';
import {
  MODEL_FORMAT,
  MODEL_NAMES,
  type CalibrationRequest,
  type ForceModel,
  type Part,
} from '../models/types';
import type { Study } from './study';
import { validate, type Validation } from './validation';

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
): { model: ForceModel; validation: Validation[] } {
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
