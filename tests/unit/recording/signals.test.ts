import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinSignals, sliceSignals, unbrokenRuns, valueAt } from '../../../src/recording/signals';

const timesS = Float64Array.of(0, 0.1, 0.2, 1, 1.1);
const values = Float32Array.of(0, 10, 20, 100, 110);

test('cutting anywhere and joining gives the same signals', () => {
  const signals = { emg: { timesS, channels: [values] }, forceN: { timesS, values } };
  const cutAndJoin = (cutS) => joinSignals([sliceSignals(signals, -1, cutS), sliceSignals(signals, cutS, 9)]);
  fc.assert(
    fc.property(fc.double({ min: -1, max: 2, noNaN: true }), (cutS) => {
      expect(cutAndJoin(cutS)).toEqual(signals);
    }),
    { seed: 1 },
  );
});

test('interpolation does not reach outside a series or across a hole', () => {
  const series = { timesS, values };
  expect(valueAt(series, 0.15)).toBeCloseTo(15);
  expect(valueAt(series, 0)).toBe(0);
  expect([valueAt(series, -0.1), valueAt(series, 1.2), valueAt(series, 0.5, 0.25)]).toEqual([NaN, NaN, NaN]);
});

test('a pause ends a run', () => {
  expect(unbrokenRuns(timesS)).toEqual([
    [0, 3],
    [3, 5],
  ]);
});
