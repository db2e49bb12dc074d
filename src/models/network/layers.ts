import * as tf from '@tensorflow/tfjs-core';
import { dense, type DenseOptions } from '../../compute/ops/dense';
import { lstm } from '../../compute/ops/lstm';
import { unfold } from '../../compute/ops/steps';
import type { Random } from '../../recording/random';

export interface Weight {
  shape: number[];
  values: Float32Array;
}

interface LayerOptions extends DenseOptions {
  /** Scales the starting weights. Small values make a residual branch start near nothing. */
  gain?: number;
}

/**
 * The weights of a network, made as its forward function first asks for them and handed out in the same order
 * on every later pass. With `random` it is training, so dropout is on.
 */
export class Layers {
  readonly variables: tf.Variable[];
  private cursor = 0;

  constructor(
    stored: Weight[],
    private readonly random?: Random,
  ) {
    this.variables = tf.tidy(() => stored.map(({ values, shape }) => tf.variable(tf.tensor(values, shape))));
  }

  /** Call before each forward pass. */
  rewind(): this {
    this.cursor = 0;
    return this;
  }

  dense(x: tf.Tensor, units: number, options: LayerOptions = {}): tf.Tensor {
    const inputs = x.shape[x.rank - 1];
    const deviation = (options.gain ?? 1) / Math.sqrt(2 * inputs);
    return dense(x, this.next([inputs, units], deviation), this.next([units], 0), options);
  }

  /** A causal convolution over `[batch, steps, width]`. */
  conv(
    x: tf.Tensor,
    units: number,
    options: LayerOptions & { taps?: number; stride?: number } = {},
  ): tf.Tensor {
    const { taps = 3, stride = 1 } = options;
    return this.dense(taps === 1 && stride === 1 ? x : unfold(x, taps, stride), units, options);
  }

  lstm(x: tf.Tensor, units: number, reversed = false): tf.Tensor {
    return lstm(this.dense(x, 4 * units), this.next([units, 4 * units], 0.5 / Math.sqrt(units)), reversed);
  }

  dropout(x: tf.Tensor, share: number): tf.Tensor {
    const { random } = this;
    if (!random || share === 0) return x;
    const mask = new Float32Array(x.size).map(() => (random.uniform() < share ? 0 : 1 / (1 - share)));
    return tf.mul(x, tf.tensor(mask, x.shape));
  }

  async save(): Promise<Weight[]> {
    const read = async (variable: tf.Variable): Promise<Weight> => ({
      shape: variable.shape,
      values: await variable.data<'float32'>(),
    });
    return Promise.all(this.variables.map(read));
  }

  dispose(): void {
    tf.dispose(this.variables);
  }

  private next(shape: number[], deviation: number): tf.Variable {
    const { random } = this;
    if (random && this.cursor === this.variables.length) {
      const values = new Float32Array(tf.util.sizeFromShape(shape)).map(() => deviation * random.normal());
      this.variables.push(tf.variable(tf.tensor(values, shape)));
    }
    const variable = this.variables[this.cursor++];
    if (!tf.util.arraysEqual(variable?.shape, shape))
      throw new Error('The stored weights do not fit this network.');
    return variable;
  }
}
