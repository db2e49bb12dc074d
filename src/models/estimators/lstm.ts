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

const forward: Forward<NetworkSettings> = (net, windows, { width, depth }, horizonsMs) => {
  let x = windows;
  for (let layer = 0; layer < depth; layer++) x = net.lstm(x, width);
  return net.dense(lastSteps(x, 1), horizonsMs.length);
};

const TUNED: NetworkSettings = {
  // The slower amplitude tells a held force from a passing one.
  features: [bands(20, 500)],
  window: { steps: 12, spacing: 2 },
  ...TUNED_INPUTS,
  width: 16,
  depth: 1,
  training: {
    ...quickTraining(400, 0.015),
    huberKnee: 0.12,
    optimiser: { kind: 'adamw', weightDecay: 0.7 },
  },
};

/** Beside the prior, this costs under 2% in error and trains in about a third of the time. Long calibrations get more. */
export const LSTM_BESIDE_PRIOR: NetworkSettings = {
  ...TUNED,
  window: { steps: 8, spacing: 3 },
  training: { ...TUNED.training, length: { steps: 160, epochs: 1 }, rate: 0.035 },
};

export const lstm = networkEstimator(forward, {
  tuned: TUNED,
  published: {
    features: [{ kind: 'moving-average', averagedSamples: 8, width: 20 }],
    window: { steps: 20, spacing: 1 },
    width: 64,
    depth: 2,
    training: plainTraining(1000),
  },
});
