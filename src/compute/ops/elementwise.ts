import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd } from '../simd/kernels';
import { differentiable } from './differentiable';

/** The sum of two tensors of one shape. */
export function add(a: tf.Tensor, b: tf.Tensor): tf.Tensor {
  tf.util.assertShapesMatch(a.shape, b.shape);
  if (!onWasm()) return tf.add(a, b);
  const y = blank(a.shape);
  simd('add', a, b, y, y.size);
  return differentiable([a, b], y, [], (dy) => [tf.clone(dy), tf.clone(dy)]);
}

/** Each row of a table, followed by `scale` times its squares. For data only: it has no gradient. */
export function withSquares(x: tf.Tensor, scale: number): tf.Tensor {
  if (!onWasm()) return tf.concat([x, tf.mul(tf.square(x), scale)], 1);
  const [rows, width] = x.shape;
  const y = blank([rows, 2 * width]);
  simd('withSquares', x, y, rows, width, scale);
  return y;
}
