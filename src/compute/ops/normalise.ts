import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd, vectorWidth } from '../simd/kernels';
import { differentiable } from './differentiable';

const EPSILON = 1e-5;

/** Layer normalisation of the last axis. It has no gain or bias: the next dense layer supplies them. */
export function normalise(x: tf.Tensor): tf.Tensor {
  if (!onWasm()) {
    const centred = tf.sub(x, tf.mean(x, -1, true));
    return tf.mul(centred, tf.rsqrt(tf.add(tf.mean(tf.square(centred), -1, true), EPSILON)));
  }
  const width = vectorWidth(x);
  const rows = x.size / width;
  const [y, scales] = [blank(x.shape), blank([rows])];
  simd('normalise', x, y, scales, rows, width, EPSILON);
  return differentiable([x], y, [y, scales], (dy, kept) => {
    const dx = blank(x.shape);
    simd('normaliseGradient', ...kept, dy, dx, rows, width);
    return [dx];
  });
}
