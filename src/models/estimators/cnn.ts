import * as tf from '@tensorflow/tfjs-core';
import { TUNED_INPUTS } from '../estimator';
import { bands } from '../features/feature';
import {
  networkEstimator,
  plainTraining,
  quickTraining,
  type Forward,
  type NetworkSettings,
} from '../network/train';

const forward: Forward<NetworkSettings> = (net, windows, { width, depth }, horizonsMs) => {
  let x = net.conv(windows, width, { first: true, relu: true });
  for (let layer = 0; layer < depth; layer++) x = net.conv(x, width, { stride: 2, relu: true, gain: 2 });
  return net.dense(net.dense(tf.reshape(x, [x.shape[0], -1]), 2 * width, { relu: true }), horizonsMs.length);
};

export const cnn = networkEstimator(forward, {
  tuned: {
    features: [bands(30)],
    window: { steps: 16, spacing: 3 },
    ...TUNED_INPUTS,
    width: 16,
    depth: 2,
    training: quickTraining(400),
  },
  published: {
    features: [{ kind: 'moving-average', averagedSamples: 1, width: 20 }],
    window: { steps: 32, spacing: 1 },
    width: 32,
    depth: 3,
    training: plainTraining(1000),
  },
});
