import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd } from '../simd/kernels';
import { differentiable } from './differentiable';

/** Rows of a table, in the shape of `indexes`. For data only: it has no gradient. */
export function gatherRows(table: tf.Tensor, indexes: tf.Tensor): tf.Tensor {
  if (!onWasm()) return tf.gather(table, indexes);
  const width = table.size / table.shape[0];
  const y = blank([...indexes.shape, width]);
  simd('gatherRows', table, indexes, y, indexes.size, width);
  return y;
}

/**
 * Lays each causal window of `[batch, steps, width]` out as one row, so that a dense layer convolves.
 * The last window always ends on the last step, and zeros stand in before the first.
 */
export function unfold(x: tf.Tensor, taps: number, stride: number): tf.Tensor {
  const [batch, steps, width] = x.shape;
  const windows = Math.ceil(steps / stride);
  if (!onWasm()) {
    const span = windows * stride;
    const padded = tf.pad(x, [
      [0, 0],
      [taps - 1 + span - steps, 0],
      [0, 0],
    ]);
    const parts = Array.from({ length: taps }, (_, tap) => {
      const groups = tf.reshape(tf.slice(padded, [0, tap, 0], [batch, span, width]), [batch, windows, -1]);
      return tf.slice(groups, [0, 0, (stride - 1) * width], [batch, windows, width]);
    });
    return tf.concat(parts, 2);
  }

  const y = blank([batch, windows, taps * width]);
  simd('unfold', x, y, batch, steps, width, taps, stride, false);
  return differentiable([x], y, [], (dy) => {
    const dx = blank(x.shape);
    simd('unfold', dx, dy, batch, steps, width, taps, stride, true);
    return [dx];
  });
}

/** The last `count` steps, side by side: `[batch, count × width]`. */
export function lastSteps(x: tf.Tensor, count: number): tf.Tensor {
  return tf.reshape(unfold(x, count, x.shape[1] ?? 1), [x.shape[0], -1]);
}

/** ELU, then the maximum over three steps at every second step: the Informer's distilling. */
export function eluMaxPool(x: tf.Tensor): tf.Tensor {
  const taps = 3;
  const windows = unfold(x, taps, 2);
  const shape = [...windows.shape.slice(0, 2), x.shape[2] ?? 1];
  if (!onWasm()) return tf.elu(tf.max(tf.reshape(windows, [shape[0], shape[1], taps, -1]), 2));

  const sizes = [shape[0] * shape[1], taps, shape[2]];
  const y = blank(shape);
  simd('eluOfMax', windows, y, ...sizes);
  return differentiable([windows], y, [windows, y], (dy, kept) => {
    const dx = blank(windows.shape);
    simd('eluOfMaxGradient', ...kept, dy, dx, ...sizes);
    return [dx];
  });
}
