import { lastSteps } from '../../compute/ops/steps';
import { TUNED_INPUTS } from '../estimator';
import { bands } from '../features/feature';
import {
  networkEstimator,
  plainTraining,
  quickTraining,
  type Forward,
  type NetworkSettings,
} from '../network/train';
import { attend, embed, feedForward, stepTimesMs } from '../network/transformer-blocks';

const forward: Forward<NetworkSettings> = (net, windows, { width, depth, window }, horizonsMs) => {
  let x = embed(net, windows, width, stepTimesMs(window));
  for (let layer = 0; layer < depth; layer++) x = feedForward(net, attend(net, x, { heads: 2 }));
  return net.dense(lastSteps(x, 1), horizonsMs.length);
};

export const transformer = networkEstimator(forward, {
  tuned: {
    features: [bands(40, 300)],
    window: { steps: 8, spacing: 4 },
    ...TUNED_INPUTS,
    width: 16,
    depth: 1,
    training: quickTraining(400),
  },
  published: {
    features: [{ kind: 'wavelet', windowSamples: 20 }],
    window: { steps: 20, spacing: 1 },
    width: 32,
    depth: 2,
    training: plainTraining(1000, 0.002),
  },
});
