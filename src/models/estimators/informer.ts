import * as tf from '@tensorflow/tfjs-core';
import { eluMaxPool, lastSteps } from '../../compute/ops/steps';
import { TUNED_INPUTS, type Estimator, type Examples } from '../estimator';
import { bands } from '../features/feature';
import type { Layers, Weight } from '../network/layers';
import {
  networkEstimator,
  plainTraining,
  quickTraining,
  trainNetwork,
  type Forward,
  type NetworkSettings,
} from '../network/train';
import { attend, embed, feedForward, stepTimesMs } from '../network/transformer-blocks';
import { sameRun } from '../training/folds';
import { framesAhead } from '../training/targets';

interface InformerSettings extends NetworkSettings {
  heads: number;
  sparseFactor: number;
  /** How many of the newest steps start the decoder. */
  tokenSteps: number;
}

/** The wavelet feature comes first in each channel, and the remainder's spread second in it. */
const SPREAD_COLUMN = 1;

function encode(net: Layers, windows: tf.Tensor, settings: InformerSettings): tf.Tensor {
  const { width, depth, heads, sparseFactor, window } = settings;
  let x = embed(net, windows, width, stepTimesMs(window));
  for (let layer = 0; layer < depth; layer++) {
    if (layer > 0) x = eluMaxPool(net.conv(x, width));
    x = feedForward(net, attend(net, x, { heads, sparseFactor }));
  }
  return x;
}

/** Masked attention is full, not sparse: ranking the queries would let a later step sway an earlier one. */
export function decode(net: Layers, steps: tf.Tensor, memory: tf.Tensor, heads: number): tf.Tensor {
  return feedForward(net, attend(net, attend(net, steps, { heads, masked: true }), { heads }, memory));
}

/** The decoder gets the start token and a row of zeros for each horizon, and fills them all in one pass. */
const forward: Forward<InformerSettings> = (net, windows, settings, horizonsMs) => {
  const { width, heads, window } = settings;
  const [batch, outputs] = [windows.shape[0], horizonsMs.length];
  const tokenSteps = Math.min(settings.tokenSteps, window.steps);
  const token = tf.reshape(lastSteps(windows, tokenSteps), [batch, tokenSteps, -1]);
  const input = tf.concat([token, tf.zeros([batch, outputs, windows.shape[2] ?? 1])], 1);
  const timesMs = [...stepTimesMs(window).slice(-tokenSteps), ...horizonsMs];
  const decoded = decode(net, embed(net, input, width, timesMs), encode(net, windows, settings), heads);
  const filled = tf.reshape(lastSteps(decoded, outputs), [batch, outputs, width]);
  const head = (): tf.Tensor => tf.reshape(net.dense(filled, 1), [batch, outputs]);
  return tf.concat([head(), head()], 1);
};

/** Adds the second target: the remainder's standard deviation at each horizon, relative to its usual size. */
function withSpreadTargets(examples: Examples): Examples {
  const { frames, scaling, channelCount, horizonsMs, targets } = examples;
  const spreadAt = (row: number): number => {
    let sum = 0;
    for (let column = SPREAD_COLUMN; column < frames.width; column += frames.width / channelCount) {
      const relative = scaling.deviations[column] / (scaling.means[column] || 1);
      sum += (1 + relative * frames.values[row * frames.width + column]) ** 2;
    }
    return sum / channelCount;
  };
  const outputs = horizonsMs.length;
  const both = new Float32Array(2 * targets.length).fill(NaN);
  frames.ages.forEach((_, row) =>
    horizonsMs.forEach((horizonMs, output) => {
      const ahead = framesAhead(horizonMs);
      const force = (both[2 * row * outputs + output] = targets[row * outputs + output]);
      if (Number.isNaN(force) || !sameRun(frames.ages, row, ahead)) return;
      both[(2 * row + 1) * outputs + output] = spreadAt(row + ahead);
    }),
  );
  return { ...examples, targets: both };
}

export const informer: Estimator<InformerSettings, Weight[]> = {
  ...networkEstimator(forward, {
    tuned: {
      features: [{ kind: 'wavelet', windowSamples: 20 }, bands(50, 1000)],
      window: { steps: 6, spacing: 3 },
      ...TUNED_INPUTS,
      relevancePower: 0.5,
      width: 16,
      depth: 2,
      heads: 2,
      sparseFactor: 2,
      tokenSteps: 2,
      training: {
        ...quickTraining(400, 0.008),
        huberKnee: 0.5,
        inputNoise: 0.4,
        forecastWeight: 0.5,
        optimiser: { kind: 'adamw', weightDecay: 0.3 },
      },
    },
    published: {
      features: [{ kind: 'wavelet', windowSamples: 20 }],
      window: { steps: 48, spacing: 1 },
      width: 32,
      depth: 2,
      heads: 4,
      sparseFactor: 5,
      tokenSteps: 5,
      training: plainTraining(1000, 0.002),
    },
  }),
  fit: (examples, settings, control) => trainNetwork(forward, withSpreadTargets(examples), settings, control),
};
