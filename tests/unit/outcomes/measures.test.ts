import { describe, expect, test } from 'vitest';
import {
  ActivationMeter,
  coContractionPercent,
  scaleOf,
  shareOf,
} from '../../../src/analysis/outcomes/activation';
import {
  atLeverOf,
  changeBetween,
  doubtBetween,
  symmetryPercent,
  torqueOf,
} from '../../../src/analysis/outcomes/change';
import { strengthOf } from '../../../src/analysis/outcomes/strength';
import {
  heldForceN,
  holdsToLeaveOut,
  joinHolds,
  limbPartOf,
  withKnownLoad,
} from '../../../src/analysis/outcomes/weights';
import { sliceEmg } from '../../../src/recording/signals';
import type { EmgLayout, Task } from '../../../src/recording/types';

// Every expected value here was worked out by hand, and the sum is beside it.

const ELBOW: Task = { region: 'elbow', kind: 'flexion' };

function sampled(rateHz: number, durationS: number, valueAt: (timeS: number) => number) {
  const timesS = Float64Array.from({ length: rateHz * durationS + 1 }, (_, i) => i / rateHz);
  return { timesS, values: Float32Array.from(timesS, valueAt) };
}

describe('strength', () => {
  test('three efforts give their best, mean and variation, and one gives no variation', () => {
    const efforts = [90, 110, 100].map((peakN) => ({
      peakN,
      direction: 1 as const,
      riseNPerS: 4 * peakN,
      rateHz: peakN,
    }));
    // The sample deviation is √((10² + 10² + 0) / 2) = 10.
    expect(strengthOf(efforts)).toMatchObject({
      bestN: 110,
      meanN: 100,
      variationPercent: expect.closeTo(10),
      riseNPerS: 440,
      rateHz: 90,
    });
    expect(strengthOf([{ ...efforts[0], riseNPerS: undefined }]).riseNPerS).toBeUndefined();
    expect(strengthOf(efforts.slice(0, 1)).variationPercent).toBeUndefined();
  });
});

describe('change', () => {
  const change = (beforeN: number, nowN: number, task = ELBOW, variationPercent?: number) =>
    changeBetween({ forceN: beforeN, variationPercent }, { forceN: nowN, variationPercent }, task);

  test('20% is the error of a repeat, and 30% at the knee', () => {
    expect(change(100, 125)).toEqual({ changeN: 25, percent: 25, detectableN: 20, verdict: 'stronger' });
    expect(change(100, 120).verdict).toBe('within-error');
    expect(change(100, 75).verdict).toBe('weaker');
    expect(change(100, 125, { region: 'knee', kind: 'extension' })).toMatchObject({
      detectableN: 30,
      verdict: 'within-error',
    });
  });

  test('unsteady efforts, a tiny force and a weak grip each need more', () => {
    expect(change(100, 130, ELBOW, 12).detectableN).toBeCloseTo(33.26, 2); // 1.96 × √2 × 12
    expect(change(3, 4.5)).toMatchObject({ detectableN: 2, verdict: 'within-error' });
    expect(change(50, 70, { kind: 'grip' }).detectableN).toBeCloseTo(26.48, 2); // 2.7 kgf
  });

  test('a shorter lever is not a gain in strength', () => {
    const [before, now] = [
      { forceN: 100, leverM: 0.3 },
      { forceN: 150, leverM: 0.2 },
    ]; // both 30 N·m
    expect(changeBetween(before, now, ELBOW).changeN).toBeCloseTo(0);
    expect(symmetryPercent(now, before)).toBeCloseTo(100);
  });

  test.each([
    [0.4, 0.2, 200, undefined],
    [0.2, 0.4, 50, undefined],
    [0.36, 0.036, 100, 'unlikely-lever'],
    [0.036, 0.36, 100, 'unlikely-lever'],
    [0.36, undefined, 100, 'one-lever'],
    [undefined, 0.36, 100, 'one-lever'],
    [undefined, undefined, 100, undefined],
  ])('100 N at a lever of %s m, set beside one of %s m, is %d N', (beforeM, nowM, forceN, doubt) => {
    const [before, now] = [beforeM, nowM].map((leverM) => ({ forceN: 100, leverM }));
    expect([atLeverOf(before, now), changeBetween(before, now, ELBOW).doubt]).toEqual([forceN, doubt]);
  });

  test('only two postures that are both known can differ', () => {
    const doubt = (a?: string, b?: string) =>
      doubtBetween({ forceN: 1, posture: a }, { forceN: 1, posture: b });
    expect([
      doubt('Seated', 'Prone'),
      doubt('Seated', 'seated'),
      doubt('Seated'),
      doubt(undefined, 'Prone'),
    ]).toEqual(['posture', undefined, undefined, undefined]);
  });

  test('symmetry and torque', () => {
    expect(symmetryPercent({ forceN: 180 }, { forceN: 240 })).toBe(75);
    expect(torqueOf({ forceN: 200, leverM: 0.35, bodyMassKg: 56 })).toEqual({
      torqueNm: 70,
      torqueNmPerKg: 1.25,
    });
    expect(torqueOf({ forceN: 200, bodyMassKg: 56 })).toEqual({});
  });
});

describe('known weights', () => {
  const limb = { bodyMassKg: 70, lengthM: 0.26, distanceM: 0.33, tiltDeg: 0 };
  const forearm = limbPartOf(ELBOW)!;

  test('the limb’s own weight is part of every load', () => {
    // 9.80665 × 0.022 × 70 × 0.682 × 0.26 = 2.678 N·m, and 9.80665 × 2 × 0.33 = 6.472 N·m.
    expect(heldForceN(0, forearm, limb) * 0.33).toBeCloseTo(2.678, 3);
    expect(heldForceN(2, forearm, limb) * 0.33).toBeCloseTo(9.15, 3);
    expect(heldForceN(2, forearm, { ...limb, tiltDeg: 60 }) * 0.33).toBeCloseTo(4.575, 3);
    // 9.80665 × (3 + 0.061 × 80 × 0.606)
    const shin = limbPartOf({ region: 'knee', kind: 'extension' })!;
    expect(heldForceN(3, shin, { bodyMassKg: 80, lengthM: 0.4, distanceM: 0.4, tiltDeg: 0 })).toBeCloseTo(
      58.42,
      2,
    );
  });

  test('no weight loads a grip, or a limb that is not named', () => {
    expect(limbPartOf({ region: 'wrist', kind: 'grip' })).toBeUndefined();
    expect(limbPartOf({ kind: 'flexion' })).toBeUndefined();
  });

  test('both holds of an inner load are left out together, so that the interval suits unseen loads', () => {
    expect(holdsToLeaveOut([0, 8, 20, 40, 40, 20, 8, 0, undefined])).toEqual([
      [0],
      [1, 6],
      [2, 5],
      [3],
      [4],
      [7],
      [8],
    ]);
    const series = sampled(1, 2, () => 8);
    const hold = {
      layout: { rateHz: 1, channels: [] },
      emg: { timesS: series.timesS, channels: [] },
      forceN: series,
    };
    expect([...joinHolds([hold, hold]).forceN!.timesS]).toEqual([0, 1, 2, 4, 5, 6]);
  });

  test('only the hold is given the load, whatever a sensor read', () => {
    const { timesS, values } = sampled(10, 8, (timeS) => timeS);
    const emg = { timesS: timesS.map((timeS) => timeS + 100), channels: [values] };
    const held = withKnownLoad(
      { layout: { rateHz: 10, channels: [] }, emg, forceN: { timesS, values } },
      { forceN: 20, fromS: 3, toS: 5 },
    );
    expect([held.emg.timesS[0], held.emg.timesS.length]).toEqual([103, 20]);
    expect(new Set(held.forceN!.values)).toEqual(new Set([20]));
  });
});

describe('activation', () => {
  const layout = (form: 'raw' | 'envelope'): EmgLayout => ({
    rateHz: 1000,
    channels: [{ name: 'Biceps', unit: '', form }],
  });
  const emgOf = (valueAt: (timeS: number) => number) => {
    const { timesS, values } = sampled(1000, 2, valueAt);
    return { timesS, channels: [values] };
  };
  const tone = (amplitude: number) => emgOf((timeS) => 500 + amplitude * Math.sin(2 * Math.PI * 120 * timeS));

  test('raw activity is the RMS without the offset, however the stream is cut', () => {
    const whole = new ActivationMeter(layout('raw'), 0).push(tone(2));
    expect(whole.values.at(-1)).toBeCloseTo(Math.SQRT2, 2);
    const meter = new ActivationMeter(layout('raw'), 0);
    const parts = [
      [0, 333],
      [333, 2001],
    ].flatMap(([from, to]) => [...meter.push(sliceEmg(tone(2), from, to)).values]);
    expect(parts).toEqual([...whole.values]);
  });

  test('a share runs from rest to the reference', () => {
    const level = (value: number) => new ActivationMeter(layout('envelope'), 0).push(emgOf(() => value));
    const scale = scaleOf(level(100), level(600), 'envelope')!;
    expect([300, 90, 700].map((value) => shareOf(value, scale))).toEqual([0.4, 0, 1.2]);
  });

  test('a muscle that did not rise gives no reference', () => {
    const [rest, feeble] = [1, 1.3].map((amplitude) =>
      new ActivationMeter(layout('raw'), 0).push(tone(amplitude)),
    );
    expect(scaleOf(rest, feeble, 'raw')).toBeUndefined();
  });

  test('co-contraction counts active moments only', () => {
    // 100 × 2 × (0.2 + 0.1) ÷ (0.8 + 0.4)
    expect(
      coContractionPercent([
        [0.6, 0.2],
        [0.1, 0.3],
        [0.02, 0.02],
      ]),
    ).toBeCloseTo(50);
    expect(coContractionPercent([[0.02, 0.02]])).toBeUndefined();
  });
});
