import * as tf from '@tensorflow/tfjs-core';
import { read } from '../compute/backend';
import { seededRandom } from '../recording/random';
import { joinArrays } from '../recording/signals';
import type { Regressor } from './estimator';
import { ESTIMATORS } from './estimators';
import { trainingPart, type FoldJob } from './examples';
import { inBatches, rowsWhere, windowsOf } from './frames';
import { standardise } from './scaling';
import type { Member, Recipe } from './types';

/** A row for each frame asked for: the force at each horizon, then its relative spread at each. */
export type Outputs = Float32Array;

export class LoadedMember {
  private readonly regressor: Regressor;

  constructor(
    private readonly member: Member,
    private readonly recipe: Recipe,
    private readonly horizonsMs: number[],
  ) {
    this.regressor = ESTIMATORS[recipe.estimatorId].load(member.fitted, recipe.settings, horizonsMs);
  }

  async predict(windows: Float32Array): Promise<Outputs> {
    const { scaling, force } = this.member;
    const [steps, width] = [this.recipe.settings.window.steps, scaling.means.length];
    const count = windows.length / (steps * width);
    const raw = await read(() =>
      this.regressor.predict(tf.tensor(standardise(windows, scaling), [count, steps, width])),
    );
    const [horizons, columns] = [this.horizonsMs.length, raw.length / count];
    const outputs = new Float32Array(count * 2 * horizons).fill(1);
    raw.forEach((value, i) => {
      const [row, column] = [Math.floor(i / columns), i % columns];
      outputs[row * 2 * horizons + column] =
        column < horizons ? force.meanN + force.deviationN * value : value;
    });
    return outputs;
  }

  dispose(): void {
    this.regressor.dispose();
  }
}

export interface FoldResult {
  member: Member;
  /** For the frames of the left-out fold, in order. */
  leftOut: Outputs;
}

export async function fitFold(job: FoldJob, onProgress: (share: number) => void): Promise<FoldResult> {
  const random = seededRandom(job.fold + 1);
  const { examples, force } = trainingPart(job, random);
  const fitted = await ESTIMATORS[job.estimatorId].fit(examples, job.settings, { random, onProgress });
  const member = { scaling: examples.scaling, force, fitted };
  const loaded = new LoadedMember(member, job, job.horizonsMs);
  try {
    const rows = rowsWhere(job.folds.length, (row) => job.folds[row] === job.fold);
    const batches = inBatches(rows).map((some) =>
      loaded.predict(windowsOf(job.frames, some, job.settings.window)),
    );
    return { member, leftOut: joinArrays(Float32Array, await Promise.all(batches)) };
  } finally {
    loaded.dispose();
  }
}
