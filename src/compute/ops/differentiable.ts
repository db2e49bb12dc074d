import * as tf from '@tensorflow/tfjs-core';

/**
 * Puts a kernel's result on the gradient tape. `kept` lists what `gradients` reads, which the tape would
 * otherwise free before the backward pass.
 */
export function differentiable(
  inputs: tf.Tensor[],
  value: tf.Tensor,
  kept: tf.Tensor[],
  gradients: (dy: tf.Tensor, kept: tf.Tensor[]) => tf.Tensor[],
): tf.Tensor {
  if (!tf.engine().isTapeOn()) return value;
  return tf.customGrad((...values) => {
    (values.at(-1) as tf.GradSaveFunc)(kept);
    return { value, gradFunc: gradients };
  })(...inputs);
}
