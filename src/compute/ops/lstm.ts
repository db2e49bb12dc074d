import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd, vectorWidth } from '../simd/kernels';
import { differentiable } from './differentiable';

function composed(drive: tf.Tensor, recurrent: tf.Tensor, reversed: boolean): tf.Tensor {
  const steps = tf.unstack(drive, 1);
  let hidden: tf.Tensor = tf.zeros([drive.shape[0], recurrent.shape[0]]);
  let cell = hidden;
  const outputs = (reversed ? steps.toReversed() : steps).map((step) => {
    const [input, forget, candidate, output] = tf.split(tf.add(step, tf.matMul(hidden, recurrent)), 4, 1);
    cell = tf.add(tf.mul(tf.sigmoid(forget), cell), tf.mul(tf.sigmoid(input), tf.tanh(candidate)));
    return (hidden = tf.mul(tf.sigmoid(output), tf.tanh(cell)));
  });
  return tf.stack(reversed ? outputs.toReversed() : outputs, 1);
}

/** An LSTM's recurrence. `drive` is the input's share of the four gates: `[batch, steps, 4 × width]`. */
export function lstm(drive: tf.Tensor, recurrent: tf.Tensor, reversed: boolean): tf.Tensor {
  if (!onWasm()) return composed(drive, recurrent, reversed);
  const shape = [...drive.shape.slice(0, 2), vectorWidth(recurrent, 0)];
  const [gates, cells, y] = [blank(drive.shape), blank(shape), blank(shape)];
  simd('lstm', drive, recurrent, gates, cells, y, ...shape, reversed);
  return differentiable([drive, recurrent], y, [recurrent, gates, cells, y], (dy, kept) => {
    const scratch = blank([recurrent.size + y.size + shape[0] * shape[2]]);
    const gradients = [blank(drive.shape), blank(recurrent.shape)];
    simd('lstmGradient', ...kept, dy, scratch, ...gradients, ...shape, reversed);
    return gradients;
  });
}
