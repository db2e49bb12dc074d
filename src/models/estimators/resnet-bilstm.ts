import * as tf from '@tensorflow/tfjs-core';
import { attention } from '../../compute/ops/attention';
import { normalise } from '../../compute/ops/normalise';
import { lastSteps } from '../../compute/ops/steps';
import { TUNED_INPUTS } from '../estimator';
import { bands } from '../features/feature';
import type { Layers } from '../network/layers';
import { networkEstimator, type Forward, type NetworkSettings } from '../network/train';

interface ResnetBilstmSettings extends NetworkSettings {
  /** How the `depth` bottleneck blocks divide among stages. Each later stage is twice as wide and half as long. */
  stages: number[];
  lstmUnits: number;
  dropout: number;
}

const EXPANSION = 4;

function bottleneck(net: Layers, x: tf.Tensor, width: number, stride: number): tf.Tensor {
  const narrow = net.conv(net.dense(normalise(x), width, { relu: true }), width, {
    stride,
    relu: true,
    gain: 2,
  });
  const residual = net.dense(narrow, EXPANSION * width, { gain: 0.3 });
  const sameShape = tf.util.arraysEqual(x.shape, residual.shape);
  return tf.add(residual, sameShape ? x : net.conv(x, EXPANSION * width, { taps: 1, stride, gain: 1.4 }));
}

const forward: Forward<ResnetBilstmSettings> = (net, windows, settings, horizonsMs) => {
  const { width, depth, stages, lstmUnits, dropout } = settings;
  const listed = stages.reduce((sum, blocks) => sum + blocks);
  let x = net.conv(windows, EXPANSION * width, { first: true, stride: 2, gain: 1.4 });
  stages.forEach((share, stage) => {
    const blocks = Math.max(1, Math.round((share * depth) / listed));
    for (let block = 0; block < blocks; block++) {
      x = bottleneck(net, x, width * 2 ** stage, stage > 0 && block === 0 ? 2 : 1);
    }
  });
  for (let layer = 0; layer < 2; layer++)
    x = tf.concat([net.lstm(x, lstmUnits), net.lstm(x, lstmUnits, true)], 2);
  // The newest state asks which steps matter, by its dot product with each.
  const newest = lastSteps(x, 1);
  const context = tf.reshape(attention(tf.expandDims(newest, 1), x, x, { heads: 1 }), newest.shape);
  return net.dense(net.dropout(tf.concat([newest, context], 1), dropout), horizonsMs.length);
};

export const resnetBilstm = networkEstimator(forward, {
  tuned: {
    features: [{ kind: 'moving-average', averagedSamples: 8, width: 1 }, bands(40, 300)],
    window: { steps: 12, spacing: 3 },
    ...TUNED_INPUTS,
    width: 8,
    depth: 2,
    stages: [1],
    lstmUnits: 8,
    dropout: 0.05,
    training: {
      length: { steps: 500 },
      batch: 64,
      rate: 0.2,
      optimiser: { kind: 'momentum', factor: 0.9, decay: 0.3 },
      huberKnee: 0.3,
      inputNoise: 0.3,
    },
  },
  // A stem, 33 blocks of three convolutions and the output make 101 layers.
  published: {
    features: [{ kind: 'moving-average', averagedSamples: 8, width: 20 }],
    window: { steps: 32, spacing: 1 },
    width: 64,
    depth: 33,
    stages: [3, 4, 23, 3],
    lstmUnits: 128,
    dropout: 0.5,
    training: {
      length: { epochs: 1000 },
      batch: 128,
      rate: 0.0001,
      optimiser: { kind: 'momentum', factor: 0.9, decay: 0.001 },
      huberKnee: 100,
    },
  },
});
