import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd } from '../simd/kernels';
import { differentiable } from './differentiable';

/** The weighted sum of errors that count quadratically up to `knee` and linearly past it. */
export function huberLoss(y: tf.Tensor, target: tf.Tensor, weight: tf.Tensor, knee: number): tf.Scalar {
  if (!onWasm()) {
    const error = tf.sub(y, target);
    const slope = tf.clipByValue(error, -knee, knee);
    return tf.sum(tf.mul(tf.mul(weight, slope), tf.sub(error, tf.mul(slope, 0.5))));
  }
  const [loss, slopes] = [blank([]), blank(y.shape)];
  simd('huber', y, target, weight, loss, slopes, y.size, knee);
  return differentiable([y], loss, [slopes], (dLoss, [slopes]) => [tf.mul(slopes, dLoss)]) as tf.Scalar;
}
