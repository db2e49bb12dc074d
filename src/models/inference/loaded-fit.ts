import * as tf from '@tensorflow/tfjs-core';
import { read } from '../../compute/backend';
import { onWasm } from '../../compute/simd/kernels';
import { Program } from '../../compute/simd/program';
import type { Outputs } from '../blend';
import type { Regressor } from '../estimator';
import { ESTIMATORS } from '../estimators';
import { standardise } from '../training/scaling';
import type { Fit, Recipe } from '../types';

/** A live update has up to about this many windows, with influence. More are quicker as one batch. */
const FEW_WINDOWS = 40;

/** Windows as a regressor takes them, and what turns its own outputs into `Outputs`. */
interface Prepared {
  inputs: Float32Array;
  count: number;
  outputsOf(raw: Float32Array): Outputs;
}

export class LoadedFit {
  private readonly regressor: Regressor;
  /** The regressor on one window, where the back end can record it. */
  readonly program: Program | undefined;

  constructor(
    private readonly fit: Fit,
    private readonly recipe: Recipe,
    private readonly horizonsMs: number[],
  ) {
    this.regressor = ESTIMATORS[recipe.estimatorId].load(fit.fitted, recipe.settings, horizonsMs);
    if (onWasm()) this.program = Program.of(this.regressor.predict, this.shapeOf(1));
  }

  prepare(windows: Float32Array): Prepared {
    const count = windows.length / tf.util.sizeFromShape(this.shapeOf(1));
    const inputs = standardise(windows, this.fit.scaling);
    return {
      inputs,
      count,
      outputsOf: (raw) => this.inNewtons(this.regressor.finish?.(raw, inputs) ?? raw, count),
    };
  }

  /** Call inside `tf.tidy`. */
  forward({ inputs, count }: Prepared): tf.Tensor {
    return tf.reshape(this.regressor.predict(tf.tensor(inputs, this.shapeOf(count))), [-1]);
  }

  dispose(): void {
    this.program?.dispose();
    this.regressor.dispose();
  }

  private shapeOf(count: number): number[] {
    return [count, this.recipe.settings.window.steps, this.fit.scaling.means.length];
  }

  private inNewtons(raw: Float32Array, count: number): Outputs {
    const { force } = this.fit;
    const [horizons, columns] = [this.horizonsMs.length, raw.length / count];
    const outputs = new Float32Array(count * 2 * horizons).fill(1);
    raw.forEach((value, i) => {
      const [row, column] = [Math.floor(i / columns), i % columns];
      outputs[row * 2 * horizons + column] =
        column < horizons ? force.meanN + force.deviationN * value : value;
    });
    return outputs;
  }
}

/** Runs each fit on its windows, with at most one read-back. */
export async function runFits(runs: { fit: LoadedFit; windows: Float32Array }[]): Promise<Outputs[]> {
  const prepared = runs.map(({ fit, windows }) => fit.prepare(windows));
  const programs = runs.flatMap(({ fit }, i) => (prepared[i].count <= FEW_WINDOWS && fit.program) || []);
  if (onWasm() && programs.length === runs.length)
    return prepared.map(({ inputs, outputsOf }, i) => outputsOf(programs[i].run(inputs)));

  let raws: tf.Tensor[] = [];
  const all = await read(() => tf.concat((raws = runs.map(({ fit }, i) => fit.forward(prepared[i])))));
  let at = 0;
  return prepared.map(({ outputsOf }, i) => outputsOf(all.subarray(at, (at += raws[i].size))));
}
