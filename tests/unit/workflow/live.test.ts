import { expect, test } from 'vitest';
import type { Status } from '../../../src/models/estimate';
import { DEFAULT_EXERCISE } from '../../../src/workflow/visit/results/exercise';
import { ExerciseCoach } from '../../../src/workflow/activities/exercise/exercise-coach.svelte';
import { influenceOfSound, problemsBeyond } from '../../../src/workflow/activities/live/channel-problems';
import { ForceHistory, HISTORY_S } from '../../../src/workflow/activities/live/force-history';
import { effortS, targetAt } from '../../../src/workflow/visit/protocols/step';

function updateAt(timeS: number, forceN?: number, { status = 'ok' as Status, measuredN = 1 } = {}) {
  const timesS = Float64Array.of(timeS);
  const estimate = { timeS, forceN: forceN!, lowerN: 0, upperN: 0, forecasts: [], status };
  return {
    signals: {
      emg: { timesS, channels: [] },
      forceN: Number.isNaN(measuredN) ? undefined : { timesS, values: Float32Array.of(measuredN) },
    },
    prediction: forceN === undefined ? undefined : { estimates: [estimate] },
    arrivalMs: 0,
  };
}

function coachFor(calibratedN: number, kind = DEFAULT_EXERCISE.kind) {
  const forceRangeN = [Math.min(0, calibratedN), Math.max(0, calibratedN)];
  const model = { task: { kind: 'grip' }, reference: { forceN: 200 }, model: { forceRangeN, restN: 0 } };
  return new ExerciseCoach(undefined as never, model as never, { ...DEFAULT_EXERCISE, kind });
}

test('an hour of live history holds no more than its last seconds', () => {
  const history = new ForceHistory();
  for (let frame = 0; frame < 3600 * 10; frame++) history.push(updateAt(frame / 10, 5));
  for (const line of Object.values(history.lines))
    expect(Math.abs(line.length - 10 * HISTORY_S)).toBeLessThan(2);
});

test('history leaves a gap where there was no estimate, and starts afresh with a new clock', () => {
  const history = new ForceHistory();
  for (const update of [updateAt(5, 1), updateAt(5.5)]) history.push(update);
  expect(history.latest).toBeUndefined();
  history.push(updateAt(6, 2));
  expect(history.lines.estimate.map(({ y }) => y)).toEqual([1, NaN, 2]);
  history.push(updateAt(0, 3));
  expect(history.lines.estimate).toEqual([{ x: 0, y: 3 }]);
});

test.each(['hold', 'curve'] as const)(
  'time on target in a %s counts only the scored stretch',
  async (kind) => {
    const coach = coachFor(200, kind);
    const [step] = coach.steps;
    // Within the tolerance of 14 N throughout, then only until the middle of the scored 6 s, then never.
    for (const strayFromS of [Infinity, 5, -3]) {
      for (let clockS = -2.99; clockS < effortS(step); clockS += 0.02) {
        const forceN = 200 * targetAt(step, clockS) + (clockS < strayFromS ? 13 : 15);
        coach.observe(updateAt(100 + clockS, forceN, { measuredN: NaN }), step, clockS);
      }
      await coach.end(step);
    }
    await coach.end(step, 'Lost.');
    expect(coach.onTargetShares.map((share) => Math.round(100 * share))).toEqual([100, 50, 0]);
  },
);

test.each([
  ['a degraded estimate on target', 200, 80, 'degraded', NaN, 100],
  ['an estimate outside the calibration', 200, 80, 'outside', NaN, 0],
  ['an unusable estimate', 200, NaN, 'unusable', 80, 0],
  ['an estimate that the sensor belies', 200, 80, 'ok', 213, 0],
  ['a measured force on target', 200, 50, 'ok', 80, 100],
  ['effort in the opposite direction', 200, -80, 'ok', NaN, 0],
  ['measured effort in the opposite direction', 200, 80, 'ok', -80, 0],
  ['a sensor that is mounted the other way', -200, -80, 'ok', NaN, 100],
] as const)('time on target with %s', async (_, calibratedN, forceN, status, measuredN, percent) => {
  const coach = coachFor(calibratedN);
  const [step] = coach.steps;
  for (let clockS = 0.01; clockS < effortS(step); clockS += 0.02)
    coach.observe(updateAt(clockS, forceN, { status, measuredN }), step, clockS);
  await coach.end(step);
  expect(Math.round(100 * coach.onTargetShares[0])).toBe(percent);
});

test('the force axis stands still within the calibration, and grows in steps beyond it', () => {
  const history = new ForceHistory();
  const topAfter = (timeS: number, forceN: number) => {
    history.push(updateAt(timeS, forceN));
    return history.axisRangeN([0, 120])[1];
  };
  expect([topAfter(0, 5), topAfter(1, 125), topAfter(2, 131), topAfter(3, 159), topAfter(20, 5)]).toEqual([
    130, 130, 160, 160, 130,
  ]);
});

test.each([
  ['on target throughout', 'ok', undefined, Infinity, 6],
  ['on target for half the time', 'ok', undefined, 5, 3],
  ['outside the calibration', 'outside', undefined, Infinity, 0],
  ['above the ceiling', 'ok', 20, Infinity, 0],
] as const)('stars won in the game when %s', async (_, status, ceilingN, untilS, stars) => {
  const model = {
    task: { kind: 'grip' },
    reference: { forceN: 200 },
    model: { forceRangeN: [0, 200], restN: 0 },
  };
  const coach = new ExerciseCoach(
    undefined as never,
    model as never,
    { ...DEFAULT_EXERCISE, kind: 'game' },
    ceilingN,
  );
  const [step] = coach.steps;
  for (let clockS = 0.01; clockS < effortS(step); clockS += 0.02) {
    const forceN = clockS < untilS ? 200 * targetAt(step, clockS) : 0;
    coach.observe(updateAt(clockS, forceN, { status, measuredN: NaN }), step, clockS);
  }
  await coach.end(step);
  expect(coach.starsWon).toBe(stars);
  expect(coach.onTargetShares[0]).toBeCloseTo(stars / 6, 1);
});

test('a lost channel shows no influence, and no fault is told twice', () => {
  const problems = [
    { channel: 0, fault: 'flat', severity: 'unusable', message: 'Biceps is flat.' },
    { channel: 1, fault: 'hum', severity: 'warning', message: 'Triceps has 50 Hz mains hum.' },
    { channel: 2, fault: 'clipping', severity: 'warning', message: 'Brachialis is clipping.' },
  ] as const;
  const layout = { channels: ['Biceps', 'Triceps', 'Brachialis'].map((name) => ({ name })) };
  const flat = (channel) => ({ code: 'electrode-flat', values: { channel } });
  expect(problemsBeyond([flat('Biceps'), { code: 'hum' }], [...problems], layout)).toEqual([problems[2]]);
  expect(problemsBeyond([flat('Triceps')], [...problems], layout)).toEqual(problems);
  expect(influenceOfSound([4, 3, 2], [...problems])).toEqual([undefined, 3, 2]);
});
