import * as tf from '@tensorflow/tfjs-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { jobsOf, prepareDataset } from '../../../src/analysis/calibration/dataset';
import { estimatesOf, replay } from '../../../src/analysis/replay';
import { score } from '../../../src/analysis/scores';
import { useBackend } from '../../../src/compute/backend';
import { ESTIMATORS } from '../../../src/models/estimators';
import { decode } from '../../../src/models/estimators/informer';
import { Layers } from '../../../src/models/network/layers';
import { fitFold } from '../../../src/models/fitting/fit-fold';
import { seededRandom } from '../../../src/recording/random';
import { joinSignals, sliceSignals } from '../../../src/recording/signals';
import { testTrials } from '../../../src/workflow/platform/diagnostics/test-signal';
import { stream } from '../../support/stream';
import { smallTrials, unseenTrial, withEmg } from '../../support/trials';

beforeAll(() => useBackend('wasm'));

async function fitBriefly(request, training) {
  const [job] = jobsOf(await prepareDataset(smallTrials(3, 3), request));
  const settings = { ...job.settings, training: { ...job.settings.training, ...training } };
  return fitFold({ ...job, settings }, () => undefined);
}

describe.each(Object.keys(ESTIMATORS))('%s', (modelId) => {
  let model, report, leaked;

  beforeAll(async () => {
    const before = tf.memory().numTensors;
    ({ model, report } = await calibrate(smallTrials(), { modelId, epochs: 2 }));
    await replay(model, unseenTrial(1));
    leaked = tf.memory().numTensors - before;
  });

  test('learns force that it has not seen, inside an interval', async () => {
    const { r2, coverage, meanWidthN } = score([await replay(model, unseenTrial())]);
    expect(r2).toBeGreaterThan(0.7);
    expect(coverage).toBeGreaterThan(0.8);
    expect(meanWidthN).toBeLessThan(60);
  });

  test('predicts the same after it is stored', async () => {
    expect(await estimatesOf(structuredClone(model), unseenTrial(2))).toEqual(
      await estimatesOf(model, unseenTrial(2)),
    );
  });

  test('gives the same estimates however the stream is cut, over a pause', async () => {
    const whole = unseenTrial(3);
    const recording = {
      ...whole,
      ...joinSignals([sliceSignals(whole, 0, 1.2), sliceSignals(whole, 1.6, 3)]),
    };
    expect((await stream(model, recording, [0.013, 0.5, 0.501, 1.3, 1.61, 2.777])).estimates).toEqual(
      (await stream(model, recording)).estimates,
    );
  });

  test('uses no later EMG', async () => {
    const altered = withEmg(unseenTrial(3), (value, _, timeS) => (timeS > 2.0001 ? 3 * value : value));
    const [before, after] = [await estimatesOf(model, unseenTrial(3)), await estimatesOf(model, altered)];
    expect(after.slice(0, 101)).toEqual(before.slice(0, 101));
    expect(after.slice(101, 110)).not.toEqual(before.slice(101, 110));
  });

  test('gives each channel an influence', () => {
    expect(report.influence.map(({ name }) => name)).toEqual(['Channel 1', 'Channel 2']);
    expect(report.influence[0].mivN + report.influence[1].mivN).toBeGreaterThan(0);
  });

  test('leaks no tensor', () => expect(leaked).toBe(0));

  test('builds and trains as published', async () => {
    const { leftOut, fit } = await fitBriefly(
      { modelId, preset: 'published', width: 8 },
      { length: { steps: 2 }, batch: 4 },
    );
    expect(leftOut.every(Number.isFinite)).toBe(true);
    expect(new Set(leftOut).size).toBeGreaterThan(100);
    if (modelId !== 'resnet-bilstm') return;
    // Besides the 101 layers: three shortcuts, and two matrices in each of four LSTMs.
    expect(fit.fitted.filter(({ shape }) => shape.length === 2)).toHaveLength(101 + 3 + 8);
  });
});

test('the same trials give the same model', async () => {
  const run = () => fitBriefly({ modelId: 'kpca-drsn' }, { length: { steps: 10 } });
  expect(await run()).toEqual(await run());
});

test('counting features still work when a device repeats each sample', async () => {
  const held = (samples) => samples.map((_, i) => samples[i - (i % 3)]);
  const trials = smallTrials().map((trial) => ({
    ...trial,
    emg: { ...trial.emg, channels: trial.emg.channels.map(held) },
  }));
  expect((await calibrate(trials, { modelId: 'wa', epochs: 2 })).report.scores.r2).toBeGreaterThan(0.7);
});

test('a loss that turns NaN is refused with a remedy, and leaks nothing', async () => {
  const before = tf.memory().numTensors;
  const diverging = { rate: 1e30, optimiser: { kind: 'momentum', factor: 0.9, decay: 0 } };
  await expect(fitBriefly({ modelId: 'cnn' }, diverging)).rejects.toThrow(/unstable; exclude trials/);
  expect(tf.memory().numTensors).toBe(before);
});

test('the Informer’s decoder cannot see ahead', () => {
  const net = new Layers([], seededRandom(1));
  const [steps, memory] = [
    tf.randomNormal([1, 6, 8], 0, 1, 'float32', 1),
    tf.randomNormal([1, 4, 8], 0, 1, 'float32', 2),
  ];
  const run = (input) => decode(net.rewind(), input, memory, 2).arraySync()[0];
  const changedAtStep3 = tf.mul(steps, tf.tensor3d([1, 1, 1, -2, 1, 1], [1, 6, 1]));
  const [before, after] = [run(steps), run(changedAtStep3)];
  expect(after.slice(0, 3)).toEqual(before.slice(0, 3));
  expect(after[5]).not.toEqual(before[5]);
});

test.each(['kpca-drsn', 'informer', 'resnet-bilstm', 'svr'])(
  'at 2 kHz the published %s sees the start of every frame too',
  async (modelId) => {
    const trials = testTrials(3, { channels: 1, rateHz: 2000, durationS: 3 });
    const { recipes } = await prepareDataset(trials, { modelId, preset: 'published' });
    const [{ kind, width, windowSamples, averagedSamples }] = recipes[0].settings.features;
    const spanned = kind === 'wavelet' ? windowSamples : width + averagedSamples - 1;
    // The SVR's paper has one average of 8 ms for each step.
    expect(spanned).toBeGreaterThanOrEqual(modelId === 'svr' ? 16 : 40);
  },
);
