import * as tf from '@tensorflow/tfjs-core';
import { onWasm, simd } from '../simd/kernels';
import { dense } from './dense';

/** exp(−gamma × squared distance) from any row to fixed points, with the points' side worked out once. */
export class GaussianKernel {
  private readonly weights: tf.Tensor;
  private readonly bias: tf.Tensor;

  constructor(
    points: tf.Tensor,
    private readonly gamma: number,
  ) {
    [this.weights, this.bias] = tf.tidy(() => [
      tf.mul(tf.transpose(points), 2 * gamma),
      tf.mul(tf.sum(tf.square(points), 1), -gamma),
    ]);
  }

  apply(x: tf.Tensor): tf.Tensor {
    const y = dense(x, this.weights, this.bias);
    if (!onWasm()) return tf.exp(tf.sub(y, tf.mul(tf.sum(tf.square(x), -1, true), this.gamma)));
    const [inputs, units] = this.weights.shape;
    simd('finishGaussian', x, y, x.size / inputs, inputs, units, this.gamma);
    return y;
  }

  dispose(): void {
    tf.dispose([this.weights, this.bias]);
  }
}
