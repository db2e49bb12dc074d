import { seededRandom } from '../../recording/random';
import { joinArrays } from '../../recording/signals';
import type { Outputs } from '../blend';
import { ESTIMATORS } from '../estimators';
import { inBatches, rowsWhere, windowsOf } from '../features/frames';
import { LoadedFit, runFits } from '../inference/loaded-fit';
import type { Fit } from '../types';
import { trainingPart, type FoldJob } from '../training/examples';

export interface FoldResult {
  fit: Fit;
  /** For the frames of the left-out fold, in order. */
  leftOut: Outputs;
}

async function train(job: FoldJob, onProgress: (share: number) => void): Promise<Fit> {
  const random = seededRandom(job.fold + 1);
  const { examples, force } = trainingPart(job, random);
  const fitted = await ESTIMATORS[job.estimatorId].fit(examples, job.settings, { random, onProgress });
  return { scaling: examples.scaling, force, fitted };
}

export async function fitFold(job: FoldJob, onProgress: (share: number) => void): Promise<FoldResult> {
  const fit = await train(job, onProgress);
  if (job.fold < 0) return { fit, leftOut: new Float32Array() };
  const loaded = new LoadedFit(fit, job, job.horizonsMs);
  try {
    const rows = rowsWhere(job.folds.length, (row) => job.folds[row] === job.fold);
    const batches = inBatches(rows).map((some) =>
      runFits([{ fit: loaded, windows: windowsOf(job.frames, some, job.settings.window) }]),
    );
    return { fit, leftOut: joinArrays(Float32Array, (await Promise.all(batches)).flat()) };
  } finally {
    loaded.dispose();
  }
}
