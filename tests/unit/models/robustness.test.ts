import { describe, expect, test } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { withTaskAngle } from '../../../src/analysis/calibration/posture';
import { estimatesOf, traceOf } from '../../../src/analysis/replay';
import { score } from '../../../src/analysis/scores';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { effortRms } from '../../../src/models/guard/profile';
import { Predictor } from '../../../src/models/inference/predictor';
import { joinSignals, sliceSignals } from '../../../src/recording/signals';
import { badStretches } from '../../../src/signal/quality/bad-stretches';
import { mean, standardDeviation } from '../../../src/signal/statistics';
import { withMishap } from '../../support/mishaps';
import { stream } from '../../support/stream';
import { smallTrials, unseenTrial, withEmg, withForce } from '../../support/trials';

// Simulated signals show that each mechanism works. Accuracy is measured on real ones, by bench:accuracy.

const act = (steps, seed, options = {}, task = { kind: 'flexion' }) =>
  simulateRecording(task, steps, { seed, fatigue: false, ...options });
const routine = (top) => [
  { durationS: 1.5 },
  { durationS: 2, effort: [0, top] },
  { durationS: 1.5, effort: top },
  { durationS: 1.5 },
  { durationS: 2, effort: top / 2 },
  { durationS: 1.5 },
];
const trials = [1, 2, 3].map((seed) => act(routine(0.4), seed));
const { model } = await calibrate(trials, { epochs: 3 }, { skipInfluence: true });
const tested = act([...routine(0.35), ...routine(0.4)], 9);
const clean = await estimatesOf(model, tested);
const scoresOf = (estimates, recording = tested) => score([traceOf(estimates, recording)]);
const between = (estimates, fromS, toS = Infinity) =>
  estimates.filter(({ timeS }) => timeS > fromS && timeS < toS);
const share = (estimates, status) => mean(estimates.map((estimate) => +(estimate.status === status)));
const flat = (recording, channels, fromS, toS) =>
  withEmg(recording, (value, channel, timeS) =>
    channels.includes(channel) && timeS >= fromS && timeS < toS ? 0 : value,
  );

test('a sound signal is ok once the filters have settled', () => {
  expect(share(between(clean, -1, 0.5), 'outside')).toBe(1);
  expect(share(between(clean, 0.5), 'ok')).toBeGreaterThan(0.97);
});

test('an effort twice the calibration’s is followed, inside a wider interval, and flagged from the first frame after a gap', async () => {
  const strong = act([{ durationS: 1 }, { durationS: 5, effort: 0.85 }], 9);
  const gapped = { ...strong, ...joinSignals([sliceSignals(strong, 0, 1), sliceSignals(strong, 2.5, 6)]) };
  const estimates = between(await estimatesOf(model, gapped), 2.4);
  const { forceN, measuredN } = traceOf(between(estimates, 3, 5.9), strong);
  // The simulated force grows as fast as its EMG, and the prior expects less of it.
  expect(mean(forceN) / mean(measuredN)).toBeGreaterThan(0.7);
  expect(scoresOf(between(estimates, 3), strong).coverage).toBeGreaterThan(0.9);
  expect(share(estimates, 'outside')).toBe(1);
});

/** 60 Hz, with an amplitude of `size` firm efforts. */
function withPureHum(recording, size, fromS = -Infinity) {
  const amplitudes = model.signal.channels.map((profile) => size * effortRms(profile));
  return withEmg(recording, (value, channel, timeS) =>
    timeS > fromS ? value + amplitudes[channel] * Math.sin(120 * Math.PI * timeS) : value,
  );
}

test('faint hum is named, and does not lift the estimate at rest', async () => {
  const rest = act([{ durationS: 6 }], 9);
  const humming = withPureHum(rest, 0.13);
  const levelN = async (candidate, recording) =>
    mean(between(await estimatesOf(candidate, recording), 2).map(({ forceN }) => forceN));
  const liftN = async (candidate) => (await levelN(candidate, humming)) - (await levelN(candidate, rest));
  const without = await liftN({ ...model, faintHum: undefined });
  expect((await estimatesOf(model, humming)).at(-1)).toMatchObject({
    status: 'ok',
    cleaning: [{ code: 'faint-hum', values: { hz: 60 } }],
  });
  expect(without).toBeGreaterThan(0.02 * model.forceRangeN[1]);
  expect(Math.abs(await liftN(model))).toBeLessThan(without / 5);
});

test('strong hum is not subtracted a second time as faint hum', async () => {
  const loud = withPureHum(act([{ durationS: 3 }], 9), 1, 1);
  const levelN = async (candidate) =>
    mean(between(await estimatesOf(candidate, loud), 1, 2).map(({ forceN }) => forceN));
  expect(await levelN(model)).toBeLessThan(1.05 * (await levelN({ ...model, faintHum: undefined })));
});

describe('with one muscle', async () => {
  const alone = (await calibrate(trials, { channels: [0], epochs: 3 }, { skipInfluence: true })).model;
  const own = await estimatesOf(alone, tested);

  test('added noise is taken out of its bands', async () => {
    const estimates = await estimatesOf(alone, withMishap(tested, 'noise', 1, 9.5));
    const growth = scoresOf(between(estimates, 10.5)).rmsErrorN / scoresOf(between(own, 10.5)).rmsErrorN;
    expect(growth).toBeLessThan(1.5);
  });

  test('lost packets do not turn a drifting baseline into effort, however the stream is cut', async () => {
    const level = standardDeviation(trials[0].emg.channels[0]);
    const rest = withEmg(
      act([{ durationS: 6 }], 9),
      (value, _, timeS) => value + 5 * level * Math.sin(4 * timeS),
    );
    const gapped = withMishap(rest, 'packets');
    const { estimates } = await stream(alone, gapped);
    expect(estimates.at(-1).cleaning).toMatchObject([{ code: 'spliced' }]);
    const levelN = (some) => mean(between(some, 1).map(({ forceN }) => forceN));
    expect(levelN(estimates) - levelN(await estimatesOf(alone, rest))).toBeLessThan(
      0.01 * alone.forceRangeN[1],
    );
    expect((await stream(alone, gapped, [0.31, 1.5, 1.507, 3.1, 4.999])).estimates).toEqual(estimates);
  });
});

describe.each([
  ['hum', 1.25, 'hum'],
  ['noise', 1.5, 'noise'],
  ['knocks', 1.3, 'transient'],
  ['heartbeat', 1.3, 'transient'],
  ['electrode', 2.5, 'electrode-flat'],
])('%s from midway', (mishap, mostGrowth, code) => {
  const spoiled = withMishap(tested, mishap, 1, 9.5);

  test('is ridden through, and named', async () => {
    const estimates = await estimatesOf(model, spoiled);
    expect(between(estimates, 0, 9.49)).toEqual(between(clean, 0, 9.49));
    const { rmsErrorN, coverage } = scoresOf(between(estimates, 10.5));
    expect(rmsErrorN / scoresOf(between(clean, 10.5)).rmsErrorN).toBeLessThan(mostGrowth);
    expect(coverage).toBeGreaterThan(0.9);
    expect(estimates.find(({ status }, i) => i > 525 && status === 'degraded').reasons[0].code).toBe(code);
  });

  test('is handled alike however the stream is cut', async () => {
    const part = sliceSignals(spoiled, 9, 13);
    expect((await stream(model, part, [9.31, 9.5, 9.507, 10.1, 11.999])).estimates).toEqual(
      (await stream(model, part)).estimates,
    );
  });
});

test.each(['hum', 'noise', 'knocks', 'heartbeat', 'lostPackets'])(
  'the simulated subject acts out %s',
  (mishap) => {
    const [plain, spoiled] = [{}, { [mishap]: true }].map(
      (options) => act([{ durationS: 1 }], 1, options).emg.channels[0],
    );
    expect(spoiled).not.toEqual(plain);
  },
);

test.each([false, true])('a light hold of 60 s never fades (dry electrodes: %s)', async (noise) => {
  const estimates = await estimatesOf(model, act([{ durationS: 60, effort: 0.15 }], 9, { noise }));
  const levelN = (fromS) => mean(between(estimates, fromS, fromS + 10).map(({ forceN }) => forceN));
  expect(levelN(50) / levelN(2)).toBeGreaterThan(0.9);
  expect(levelN(50)).toBeGreaterThan(0.25 * model.forceRangeN[1]);
});

test('noise that looks like EMG is subtracted only after a prompted rest', async () => {
  const tonic = withEmg(act([{ durationS: 6, effort: 0.15 }], 9), (value) => value / 3);
  const levelN = async (resting) => {
    const predictor = await Predictor.open(model, tonic.layout, { resting });
    await predictor.push(sliceSignals(tonic, 1, 3));
    predictor.configure({ resting: false });
    const { estimates } = await predictor.push(sliceSignals(tonic, 3, 6));
    await predictor.dispose();
    return mean(estimates.map(({ forceN }) => forceN));
  };
  expect(await levelN(true)).toBeLessThan(0.6 * (await levelN(false)));
});

test('with most electrodes off there is no number, from the first frame', async () => {
  const estimates = await estimatesOf(model, flat(tested, [0, 1, 2], 3.001, 5));
  for (const { status, forceN, upperN, forecasts, cause } of between(estimates, 3.01, 5))
    expect([status, forceN, upperN, forecasts[0].forceN, cause]).toEqual([
      'unusable',
      NaN,
      NaN,
      NaN,
      expect.stringContaining('is flat'),
    ]);
  expect(share(between(estimates, 5, 5.6), 'ok')).toBe(0);
  expect(share(between(estimates, 6.5), 'ok')).toBeGreaterThan(0.95);
});

test('an electrode that has become an aerial is left out', async () => {
  const aerial = withEmg(tested, (value, channel, timeS) =>
    channel === 0 && timeS > 3 ? 4 * Math.sin(100 * Math.PI * timeS) : value,
  );
  for (const { cause } of between(await estimatesOf(model, aerial), 3.3))
    expect(cause).toMatch(/loose electrode/);
  expect(badStretches(aerial)).toMatchObject([
    { channel: 0, fromS: expect.closeTo(2.8, 0), toS: expect.closeTo(20) },
  ]);
});

test('a model that may not be used gives no number', async () => {
  const estimates = await estimatesOf(model, sliceSignals(tested, 0, 2), {
    obstacle: { code: 'failed-check', message: 'It failed.' },
  });
  expect(new Set(estimates.map(({ status, cause, forceN }) => [status, cause, forceN].join()))).toEqual(
    new Set(['unusable,It failed.,NaN']),
  );
});

test('a bad stretch is not learned from', async () => {
  const spoiled = smallTrials().map((trial) => flat(trial, [0, 1], 2, 5));
  const { report } = await calibrate(spoiled, { modelId: 'ridge' });
  expect(
    report.leftOut.flatMap(({ timesS }) => [...timesS]).filter((timeS) => timeS > 2 && timeS < 5),
  ).toEqual([]);
  expect(report.scores.r2).toBeGreaterThan(0.85);
});

describe('a calibration at four angles', async () => {
  const at = (angleDeg, seed) =>
    withTaskAngle(
      withForce(unseenTrial(8, seed), (forceN) => (forceN * (angleDeg + 30)) / 120),
      angleDeg,
    );
  const study = [30, 60, 90, 120].flatMap((angleDeg, i) => [
    at(angleDeg, i),
    at(angleDeg, 10 + i),
    at(angleDeg, 20 + i),
  ]);
  const { model } = await calibrate(study, { epochs: 3 }, { skipInfluence: true });
  const unmeasured = (angleDeg) => ({ ...at(angleDeg, 50), angleDeg: undefined });

  test.each([45, 105])('serves %i°', async (jointAngleDeg) => {
    const estimates = await estimatesOf(model, unmeasured(jointAngleDeg), { jointAngleDeg });
    expect(scoresOf(estimates, unmeasured(jointAngleDeg)).r2).toBeGreaterThan(0.9);
    expect(share(estimates.slice(25), 'ok')).toBeGreaterThan(0.9);
  });

  test('says so and widens when the angle is missing, and flags one that it never saw', async () => {
    const missing = (await estimatesOf(model, unmeasured(30))).slice(25);
    expect(share(missing, 'ok')).toBe(0);
    expect(missing.at(-1).reasons).toMatchObject([{ code: 'angle-unknown' }]);
    expect(scoresOf(missing, unmeasured(30)).coverage).toBeGreaterThan(0.85);
    expect(share(await estimatesOf(model, unmeasured(170), { jointAngleDeg: 170 }), 'outside')).toBe(1);
  });
});

test.each([
  [0.08, []],
  [0.5, [expect.stringMatching(/about (4[6-9]|5[0-4])0 ms after the EMG/)]],
  [-0.3, [expect.stringMatching(/before the EMG/)]],
])('a force that is %f s late gives %j', async (lateS, warnings) => {
  const late = smallTrials().map((trial) => ({
    ...trial,
    forceN: { ...trial.forceN, timesS: trial.forceN.timesS.map((timeS) => timeS + lateS) },
  }));
  expect((await calibrate(late, { modelId: 'ridge' }, { skipInfluence: true })).report.warnings).toEqual(
    warnings,
  );
});

test('a slow envelope calibrates, and predicts a sample at a time', async () => {
  const envelope = (trial) => {
    const timesS = trial.forceN.timesS.filter((_, i) => i % 5 === 0);
    const values = trial.forceN.values
      .filter((_, i) => i % 5 === 0)
      .map((forceN) => Math.round(40 + 6 * forceN));
    return {
      ...trial,
      layout: { rateHz: 10, channels: [{ name: 'Biceps', unit: '', form: 'envelope' }] },
      emg: { timesS, channels: [values] },
    };
  };
  const { model } = await calibrate(smallTrials().map(envelope), { epochs: 2 });
  const later = envelope(unseenTrial());
  const { estimates } = await stream(model, later, [...later.emg.timesS]);
  expect(scoresOf(estimates, later).r2).toBeGreaterThan(0.9);
  expect(share(estimates.slice(25), 'ok')).toBeGreaterThan(0.9);
});
