import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd } from '../simd/kernels';
import { differentiable } from './differentiable';

export interface DenseOptions {
  relu?: boolean;
  /** x is data, so its gradient need not be worked out. */
  first?: boolean;
}

/** x × weights + bias along the last axis. */
export function dense(
  x: tf.Tensor,
  weights: tf.Tensor,
  bias: tf.Tensor,
  options: DenseOptions = {},
): tf.Tensor {
  const [inputs, units] = weights.shape;
  const shape = [...x.shape.slice(0, -1), units];
  if (x.shape.at(-1) !== inputs) throw new Error(`A layer takes ${inputs} inputs but got ${x.shape.at(-1)}.`);
  if (!onWasm()) {
    const sum = tf.add(tf.matMul(tf.reshape(x, [-1, inputs]), weights), bias);
    return tf.reshape(options.relu ? tf.relu(sum) : sum, shape);
  }

  const sizes = [x.size / inputs, inputs, units];
  const y = blank(shape);
  simd('dense', x, weights, bias, y, ...sizes);
  if (options.relu) simd('passPositive', y, y, y, y.size);
  const varied = options.first ? [weights, bias] : [weights, bias, x];
  return differentiable(varied, y, options.relu ? [x, weights, y] : [x, weights], (dy, [x, weights, y]) => {
    const dSum = options.relu ? blank(shape) : dy;
    if (options.relu) simd('passPositive', dSum, dy, y, y.size);
    const gradients = varied.map((input) => blank(input.shape));
    simd('denseWeightGradient', x, dSum, gradients[0], gradients[1], ...sizes);
    if (!options.first)
      simd('denseInputGradient', weights, dSum, blank(weights.shape), gradients[2], ...sizes);
    return gradients;
  });
}
