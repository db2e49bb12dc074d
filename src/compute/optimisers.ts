import * as tf from '@tensorflow/tfjs-core';
import { onWasm, simd } from './simd/kernels';

export interface Optimiser {
  /** Call inside `tf.tidy`. Gradients are keyed by variable name. */
  step(gradients: tf.NamedTensorMap, rate: number): void;
  dispose(): void;
}

const zerosFor = (variables: tf.Variable[]): tf.Variable[] =>
  variables.map((variable) => tf.tidy(() => tf.variable(tf.zeros(variable.shape), false)));

const blend = (old: tf.Tensor, fresh: tf.Tensor, decay: number): tf.Tensor =>
  tf.add(tf.mul(old, decay), tf.mul(fresh, 1 - decay));

export function adamW(variables: tf.Variable[], weightDecay: number): Optimiser {
  const [MEAN_DECAY, SQUARE_DECAY, EPSILON] = [0.9, 0.99, 1e-8];
  const [means, squares] = [zerosFor(variables), zerosFor(variables)];
  let steps = 0;
  return {
    step(gradients, rate) {
      steps++;
      const unbiased = (rate * Math.sqrt(1 - SQUARE_DECAY ** steps)) / (1 - MEAN_DECAY ** steps);
      const keep = 1 - rate * weightDecay;
      variables.forEach((variable, i) => {
        const [gradient, mean, square] = [gradients[variable.name], means[i], squares[i]];
        if (onWasm()) {
          const constants = [unbiased, keep, MEAN_DECAY, SQUARE_DECAY, EPSILON];
          return simd('adamStep', variable, gradient, mean, square, variable.size, ...constants);
        }
        mean.assign(blend(mean, gradient, MEAN_DECAY));
        square.assign(blend(square, tf.square(gradient), SQUARE_DECAY));
        const change = tf.div(tf.mul(mean, unbiased), tf.add(tf.sqrt(square), EPSILON));
        variable.assign(tf.sub(tf.mul(variable, keep), change));
      });
    },
    dispose: () => tf.dispose([means, squares]),
  };
}

export function momentum(variables: tf.Variable[], factor: number): Optimiser {
  const velocities = zerosFor(variables);
  return {
    step(gradients, rate) {
      const [kept, stride] = [tf.scalar(factor), tf.scalar(rate)];
      variables.forEach((variable, i) => {
        velocities[i].assign(tf.add(tf.mul(velocities[i], kept), gradients[variable.name]));
        variable.assign(tf.sub(variable, tf.mul(velocities[i], stride)));
      });
    },
    dispose: () => tf.dispose(velocities),
  };
}
