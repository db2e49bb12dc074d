import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { denoiseWindow } from '../../../src/analysis/wrist/frames';
import { distancesTo, respond } from '../../../src/analysis/wrist/grnn';
import { wristEstimator } from '../../../src/analysis/wrist/model';
import { trainAndTest, trainWrist, type WristCalibration } from '../../../src/analysis/wrist/train';
import type { WristTrial } from '../../../src/analysis/wrist/trials';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { seededRandom } from '../../../src/recording/random';
import { sliceEmg, sliceSignals } from '../../../src/recording/signals';
import { mean, rms } from '../../../src/signal/statistics';
import { WRIST_PROTOCOLS, type Pose } from '../../../src/workflow/activities/wrist/protocol';
import { wristSteps } from '../../../src/workflow/activities/wrist/steps';
import { curlTrial, recogniseBicepsLoads, wristAngleTrials } from '../../support/insight-recordings';
import { emgLikeNoise } from '../../support/noise';
import { sharedDataMissing } from '../../support/shared-data';

function simulatedHold(wrist: Pose, seed: number) {
  const recording = simulateRecording({ kind: 'custom' }, [{ durationS: 4, wrist }], {
    seed,
    fatigue: false,
  });
  return sliceSignals(recording, 1, Infinity);
}

/** One channel that grows with the angle. */
const noiseHold = (angleDeg: number, seed: number, durationS = 4): WristTrial => ({
  label: `Hold ${seed}`,
  recording: emgLikeNoise(durationS, [() => 2 ** (angleDeg / 30)], seed, 400),
  angleDeg,
  loadN: 0,
});

test('a GRNN gives the kernel-weighted mean at every smoothing, and the nearest pattern far away', () => {
  const patterns = { inputs: [[0], [1], [3]], outputs: [10, 20, 50] };
  respond(patterns, distancesTo(patterns, [0.8]), 2, 4).forEach(({ output, logDensity }, k) => {
    const weights = [0, 1, 3].map((x) => Math.exp(-((x - 0.8) ** 2) / (2 * (2 / Math.SQRT2 ** k) ** 2)));
    expect(output).toBeCloseTo(
      mean(weights.map((weight, p) => weight * patterns.outputs[p])) / mean(weights),
      6,
    );
    expect(logDensity).toBeCloseTo(Math.log(mean(weights)), 6);
  });
  expect(respond(patterns, distancesTo(patterns, [1e4]), 0.05)[0].output).toBe(50);
});

test('denoising removes noise at its threshold, and nothing at a threshold of zero', () => {
  const random = seededRandom(1);
  const wave = Float32Array.from({ length: 250 }, (_, i) => 3 * Math.sin(i / 8));
  const noisy = wave.map((value) => value + random.normal());
  const error = (samples: Float32Array, against: Float32Array) =>
    rms(samples.map((value, i) => value - against[i]));
  expect(error(denoiseWindow(noisy, [1, 1, 1]), wave)).toBeLessThan(0.6 * error(noisy, wave));
  expect(error(denoiseWindow(noisy, [0, 0, 0]), noisy)).toBeLessThan(1e-5);
});

describe('the simulated wrist, by the short protocol', () => {
  let calibration: WristCalibration;
  beforeAll(() => {
    const trials = wristSteps(WRIST_PROTOCOLS.short, 'N').map(({ label, pose }, i) => ({
      label,
      ...pose!,
      recording: simulatedHold(pose!, i + 1),
      unseen: WRIST_PROTOCOLS.short.unseenDeg.includes(pose!.angleDeg),
    }));
    calibration = trainWrist(trials, 'tuned');
  });

  test('is tested at the unseen angle, which is never trained on', () => {
    const { rows, loadAccuracy } = calibration.report.evaluations.tuned;
    expect(rows.filter(({ unseen }) => unseen).map(({ angleDeg }) => angleDeg)).toEqual([100]);
    expect(calibration.model.network.loads.flatMap(({ outputs }) => outputs)).not.toContain(100);
    expect(loadAccuracy).toBeGreaterThan(0.95);
    expect(calibration.report.withinTrial).toBe(false);
  });

  test('names the load of a new hold, and its interval holds a new angle', () => {
    const { layout, emg } = simulatedHold({ angleDeg: 62, loadN: 10 }, 99);
    const estimates = wristEstimator(calibration.model, layout)(emg);
    expect(mean(estimates.map(({ loadN }) => Number(loadN === 10)))).toBeGreaterThan(0.9);
    expect(
      mean(estimates.map(({ lowerDeg, upperDeg }) => Number(lowerDeg <= 62 && 62 <= upperDeg))),
    ).toBeGreaterThan(0.8);
    expect(estimates[0].upperDeg - estimates[0].lowerDeg).toBeLessThan(40);
    expect(estimates.some(({ outsideCalibration }) => outsideCalibration)).toBe(false);
  });

  test('gives the same estimates for any chunking, so none uses a later sample', () => {
    const { layout, emg } = simulatedHold({ angleDeg: 90, loadN: 0 }, 98);
    const [estimate, random] = [wristEstimator(calibration.model, layout), seededRandom(2)];
    const estimates = [];
    for (let from = 0; from < emg.timesS.length;)
      estimates.push(...estimate(sliceEmg(emg, from, (from += 1 + random.below(70)))));
    expect(estimates.length).toBeGreaterThan(40);
    expect(estimates).toEqual(wristEstimator(calibration.model, layout)(emg));
  });

  test('flags EMG unlike the calibration, and refuses other channels', () => {
    const { layout, emg } = simulatedHold({ angleDeg: 90, loadN: 0 }, 97);
    emg.channels[1] = emg.channels[1].map((value) => 30 * value);
    expect(wristEstimator(calibration.model, layout)(emg).at(-1)!.outsideCalibration).toBe(true);
    expect(() =>
      wristEstimator(calibration.model, { ...layout, channels: layout.channels.slice(1) }),
    ).toThrow(/same channels/);
  });
});

test('the angles of a left-out trial change nothing that is estimated for it', () => {
  const training = [60, 90, 60, 90].map((angleDeg, i) => noiseHold(angleDeg, i + 1));
  const estimated = (angleDeg: number) =>
    trainAndTest(training, [{ ...noiseHold(75, 9), angleDeg }]).tuned.map(({ recognised }) => recognised);
  expect(estimated(0)).toEqual(estimated(75));
});

test('angles that the EMG says nothing of score badly', () => {
  const errorDeg = (heldDeg: number[]) => {
    const trials = [60, 90, 60, 90].map((angleDeg, i) => ({ ...noiseHold(heldDeg[i], i + 1), angleDeg }));
    return trainWrist(trials, 'tuned').report.evaluations.tuned.rmsErrorDeg;
  };
  expect(errorDeg([60, 90, 60, 90])).toBeLessThan(3);
  expect(errorDeg([75, 75, 75, 75])).toBeGreaterThan(13);
});

test('poses recorded once train, and the report says that they were tested within a trial', () => {
  expect(trainWrist([noiseHold(60, 1), noiseHold(90, 2)], 'published').report).toMatchObject({
    withinTrial: true,
    loadsN: [0],
  });
});

test('what cannot be learnt from is refused with its cause', () => {
  const [flat, envelope] = [noiseHold(90, 2), noiseHold(90, 2)];
  flat.recording.emg.channels[0].fill(1);
  envelope.recording.layout.channels[0].form = 'envelope';
  expect(() => trainWrist([], 'tuned')).toThrow(/no wrist trials/);
  expect(() => trainWrist([noiseHold(60, 1), noiseHold(60, 2)], 'tuned')).toThrow(/one angle/);
  expect(() => trainWrist([noiseHold(60, 1), noiseHold(90, 2, 1)], 'tuned')).toThrow(/^Hold 2 is too short/);
  expect(() => trainWrist([noiseHold(60, 1), flat], 'tuned')).toThrow(/flat channel/);
  expect(() => trainWrist([envelope], 'tuned')).toThrow(/needs raw EMG/);
});

test.each([1, 2])(
  'a stored model of format %d still predicts the same, and a newer one is refused',
  (format) => {
    const { model, anglesDeg } = JSON.parse(
      readFileSync(`tests/fixtures/wrist-model-${format}.json`, 'utf8'),
    );
    const { layout, emg } = emgLikeNoise(1, [() => 5], 7, 400);
    const estimates = wristEstimator(model, layout)(emg);
    expect(estimates.map(({ angleDeg }) => angleDeg)).toEqual(
      anglesDeg.map((value) => expect.closeTo(value, 3)),
    );
    expect(() => wristEstimator({ ...model, format: 3 }, layout)).toThrow(/newer Sinew/);
  },
);

describe.skipIf(sharedDataMissing)('real recordings', () => {
  test('with one trial left out, fused features beat RMS alone and the tuned preset beats both', async () => {
    const { evaluations, coverage } = trainWrist(await wristAngleTrials(), 'tuned').report;
    expect(evaluations.published.rmsErrorDeg).toBeLessThanOrEqual(5.5);
    expect(evaluations.published.rmsErrorDeg).toBeLessThan(evaluations.rms.rmsErrorDeg);
    expect(evaluations.tuned.rmsErrorDeg).toBeLessThanOrEqual(4.3);
    expect(coverage).toBeGreaterThan(0.9);
  });

  test('an elbow’s angle is followed under a load that was not trained, far better than by RMS alone', async () => {
    const files = ['1250g-trial1', '2500g-trial1', '2000g-trial2'].map((name) => `curls/s2-${name}.csv`);
    const [light, heavy, between] = await Promise.all(files.map(curlTrial));
    const [alone, , tuned] = Object.values(trainAndTest([light, heavy], [between])).map((outcomes) =>
      rms(outcomes.map(({ angleDeg, recognised }) => recognised.angleDeg - angleDeg)),
    );
    expect(tuned).toBeLessThan(Math.min(16, 0.6 * alone));
  });

  test('five loads are told apart far better than the 20% of chance', async () => {
    for (const { loadAccuracy } of await recogniseBicepsLoads()) expect(loadAccuracy).toBeGreaterThan(0.55);
  });
});
