import * as tf from '@tensorflow/tfjs-core';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { estimatesOf, traceOf } from '../../../src/analysis/replay';
import { score } from '../../../src/analysis/scores';
import { Program } from '../../../src/compute/simd/program';
import { Predictor } from '../../../src/models/inference/predictor';
import { normalZ } from '../../../src/models/interval/conformal';
import { joinSignals, sliceSignals } from '../../../src/recording/signals';
import { mean } from '../../../src/signal/statistics';
import reference from '../../reference/values.json';
import { stream } from '../../support/stream';
import { smallTrials, unseenTrial, withEmg, withForce } from '../../support/trials';

let model;
beforeAll(async () => ({ model } = await calibrate(smallTrials(4, 12), { epochs: 1 })));

const coverageOf = (estimates, recording, horizonMs = 0) =>
  score([traceOf(estimates, recording, horizonMs)]).coverage;
const widthOf = ({ lowerN, upperN }) => upperN - lowerN;

test('any chunking gives the same estimates, over lost samples and a pause', async () => {
  const whole = unseenTrial(4);
  const kept = [
    [0, 1],
    [1.07, 2],
    [2.6, 4],
  ].map(([fromS, toS]) => sliceSignals(whole, fromS, toS));
  const recording = { layout: whole.layout, ...joinSignals(kept) };
  const { estimates } = await stream(model, recording);
  expect(estimates.filter(({ timeS }) => timeS > 2.03 && timeS < 2.59)).toEqual([]);
  expect(estimates.length).toBeGreaterThan(165);
  const cuts = fc.array(
    fc.integer({ min: 0, max: 4000 }).map((ms) => ms / 1000),
    { maxLength: 60, size: 'max' },
  );
  await fc.assert(
    fc.asyncProperty(
      cuts,
      async (cutsS) => void expect((await stream(model, recording, cutsS)).estimates).toEqual(estimates),
    ),
    { seed: 1, numRuns: 8 },
  );
});

test('an estimate uses no later EMG, and no measured force', async () => {
  const recording = unseenTrial(4);
  const altered = withForce(
    withEmg(recording, (value, _, timeS) => (timeS > 2.0001 ? 3 * value : value)),
    () => 999,
  );
  const [before, after] = [await stream(model, recording), await stream(model, altered)].map(
    ({ estimates }) => estimates.map(({ forceN }) => forceN),
  );
  expect(after.slice(0, 101)).toEqual(before.slice(0, 101));
  expect(after[101]).not.toBe(before[101]);
});

test('a recording that lost a fifth of its samples is still followed', async () => {
  const whole = unseenTrial();
  const kept = (values) => values.filter((_, i) => i % 5 > 0);
  const emg = { timesS: kept(whole.emg.timesS), channels: whole.emg.channels.map(kept) };
  const lossy = { ...whole, emg, layout: { ...whole.layout, rateHz: 400 } };
  expect(score([traceOf(await estimatesOf(model, lossy), lossy)]).r2).toBeGreaterThan(0.9);
});

describe('intervals', () => {
  test.each([0.8, 0.95])(
    'hold about %f of unseen force, now and ahead, once many efforts have set them',
    async (level) => {
      const { model } = await calibrate(
        smallTrials(8, 20),
        { modelId: 'muscle-prior' },
        { skipInfluence: true },
      );
      const recording = unseenTrial(60);
      const estimates = await estimatesOf(model, recording, { level });
      for (const horizonMs of [0, 500])
        expect(Math.abs(coverageOf(estimates, recording, horizonMs) - level)).toBeLessThan(0.08);
    },
  );

  test('recover their coverage after a gain change, but only with a force sensor', async () => {
    const weaker = withEmg(unseenTrial(60), (value, _, timeS) => (timeS > 10 ? 0.7 * value : value));
    const [adapted, frozen] = [
      await stream(model, weaker),
      await stream(model, { ...weaker, forceN: undefined }),
    ];
    const lateCoverage = ({ estimates }) =>
      coverageOf(
        estimates.filter(({ timeS }) => timeS > 25),
        weaker,
      );
    expect(lateCoverage(frozen)).toBeLessThan(0.7);
    expect(lateCoverage(adapted)).toBeGreaterThan(0.92);
    expect(adapted.tracking.coverage).toBeGreaterThan(0.9);
    expect(frozen.tracking).toBeUndefined();
  });

  test('are not narrowed by rest, nor stay narrow once the sensor is off', async () => {
    const resting = (seconds) =>
      withForce(
        withEmg(unseenTrial(seconds), (_, __, timeS) => 0.02 * Math.sin(timeS ** 2 * 1e5)),
        () => 0,
      );
    const [withSensor, without] = [
      await stream(model, resting(30)),
      await stream(model, { ...resting(30), forceN: undefined }),
    ];
    expect(widthOf(withSensor.estimates.at(-1))).toBeGreaterThanOrEqual(widthOf(without.estimates.at(-1)));

    const trial = unseenTrial(50);
    const own = (await estimatesOf(model, trial)).slice(0, 2250);
    const perfect = {
      timesS: Float64Array.from(own, ({ timeS }) => timeS),
      values: Float32Array.from(own, ({ forceN }) => forceN),
    };
    const [adapted, frozen] = [
      await stream(model, { ...trial, forceN: perfect }),
      await stream(model, { ...trial, forceN: undefined }),
    ].map(({ estimates }) => estimates.map(widthOf));
    expect(adapted[2200]).toBeLessThan(0.8 * frozen[2200]);
    expect(adapted.at(-1)).toBe(frozen.at(-1));
  });

  test('widen, with a flag, where the EMG is unlike the calibration', async () => {
    const usual = await estimatesOf(model, unseenTrial());
    const strange = await estimatesOf(
      model,
      withEmg(unseenTrial(), (value, channel) => (channel === 1 ? 8 * value : value)),
    );
    const flagged = (estimates) => mean(estimates.slice(25).map(({ status }) => +(status === 'outside')));
    expect(flagged(usual)).toBeLessThan(0.02);
    expect(flagged(strange)).toBeGreaterThan(0.6);
    expect(mean(strange.map(widthOf))).toBeGreaterThan(2 * mean(usual.map(widthOf)));
  });

  test.each(reference.normalZ)('take their Gaussian z for %f as SciPy does', (level, z) => {
    expect(Math.abs(normalZ(level) - z)).toBeLessThan(5e-4);
  });
});

test('present influence can be switched on mid-stream, and the estimates run on', async () => {
  const recording = unseenTrial(4);
  const tensors = tf.memory().numTensors;
  const predictor = await Predictor.open(model, recording.layout);
  const first = await predictor.push(sliceSignals(recording, 0, 2));
  predictor.configure({ influence: true });
  const second = await predictor.push(sliceSignals(recording, 2, 4));
  await predictor.dispose();
  expect(first.influenceN).toBeUndefined();
  expect(second.influenceN.filter((valueN) => Math.abs(valueN) > 0)).toHaveLength(2);
  expect([...first.estimates, ...second.estimates]).toEqual((await stream(model, recording)).estimates);
  expect(tf.memory().numTensors).toBe(tensors);
});

test('an update reads back at most twice, with influence too', async () => {
  const recording = unseenTrial(1);
  // With no programs, WASM takes the path that a GPU does.
  const unrecorded = vi.spyOn(Program, 'of').mockReturnValue(undefined);
  const predictor = await Predictor.open(model, recording.layout, { influence: true });
  const reads = vi.spyOn(tf.backend(), 'read');
  const counts = [];
  for (let fromS = 0; fromS < 1; fromS += 0.02) {
    reads.mockClear();
    await predictor.push(sliceSignals(recording, fromS, fromS + 0.02));
    counts.push(reads.mock.calls.length);
  }
  reads.mockRestore();
  unrecorded.mockRestore();
  await predictor.dispose();
  expect(Math.max(...counts)).toBe(2);
});

test.each([
  [
    'another rate',
    (layout) => ({ ...layout, rateHz: 600 }),
    /500 Hz but this signal at 600 Hz; use the same rate/,
  ],
  [
    'another order',
    (layout) => ({ ...layout, channels: layout.channels.toReversed() }),
    /same channels in the same order/,
  ],
  [
    'another unit',
    (layout) => ({ ...layout, channels: layout.channels.map((channel) => ({ ...channel, unit: 'V' })) }),
    /raw mV in the calibration but raw V/,
  ],
])('a signal with %s is refused', async (_, change, message) => {
  await expect(Predictor.open(model, change(model.layout))).rejects.toThrow(message);
});
