import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd, vectorWidth } from '../simd/kernels';
import { differentiable } from './differentiable';

/** Each channel's mean magnitude over time: `[batch, steps, width]` to `[batch, width]`. */
export function meanAbsolute(x: tf.Tensor): tf.Tensor {
  if (!onWasm()) return tf.mean(tf.abs(x), 1);
  const y = blank([x.shape[0], vectorWidth(x)]);
  simd('meanAbsolute', x, y, ...x.shape);
  return differentiable([x], y, [x], (dy, [x]) => {
    const dx = blank(x.shape);
    simd('meanAbsoluteGradient', x, dy, dx, ...x.shape);
    return [dx];
  });
}

/** Soft thresholding, each channel at `level × sigmoid(logit)`. */
export function shrink(x: tf.Tensor, level: tf.Tensor, logit: tf.Tensor): tf.Tensor {
  if (!onWasm()) {
    const threshold = tf.expandDims(tf.mul(level, tf.sigmoid(logit)), 1);
    return tf.sub(tf.relu(tf.sub(x, threshold)), tf.relu(tf.neg(tf.add(x, threshold))));
  }
  const y = blank([...x.shape.slice(0, 2), vectorWidth(x)]);
  simd('shrink', x, level, logit, y, ...x.shape);
  return differentiable([x, level, logit], y, [level, logit, y], (dy, kept) => {
    const gradients = [x, level, logit].map((input) => blank(input.shape));
    simd('shrinkGradient', ...kept, dy, ...gradients, ...x.shape);
    return gradients;
  });
}
