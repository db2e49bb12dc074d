import { describe, expect, test } from 'vitest';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import { ReadingWindow, scaledN, tared, UNSCALED, weighed } from '../../../src/devices/force-scale';
import { Replay } from '../../../src/devices/replay';
import { maximalForceN, TRUE_WEIGHTS } from '../../../src/devices/simulator/muscles';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { SimulatedSubject } from '../../../src/devices/simulator/subject';
import type { Packet, SignalSource } from '../../../src/devices/source';
import { joinSignals, sliceSignals, unbrokenRuns } from '../../../src/recording/signals';
import type { Task } from '../../../src/recording/types';
import { detectMains } from '../../../src/signal/mains';
import { medianFrequencyHz, welch } from '../../../src/signal/spectrum';
import { mean, rms } from '../../../src/signal/statistics';
import { ENCODERS } from './encoders';
import { join, setUp } from './support';

const FLEXION: Task = { kind: 'flexion' };
const stored = simulateRecording(FLEXION, [{ durationS: 3, effort: [0, 0.5] }]);
const uno = setUp('sinew-uno');
const unoBytes = (fromMs: number, toMs: number): Packet => ({
  bytes: join(Array.from({ length: toMs - fromMs }, (_, i) => ENCODERS['sinew-uno'].unit(fromMs + i))),
});

function readAll(source: SignalSource, stepMs: number, untilMs = 2000) {
  const parts = [source.read(100)];
  for (let ms = 0; ms < untilMs; ms += stepMs)
    parts.push(source.read(100 + (ms + stepMs) / 1000, unoBytes(ms, ms + stepMs)));
  return joinSignals(parts.filter((part) => part !== undefined));
}

describe.each<[string, () => SignalSource]>([
  ['the simulated subject', () => new SimulatedSubject()],
  ['a replay', () => new Replay(stored, 'Replay', true)],
  ['a device', () => new DeviceSource(uno.driver, uno.settings)],
])('%s as a source', (_, open) => {
  test('keeps its declared layout and rate, with finite values and rising times', () => {
    const source = open();
    const { emg, forceN } = readAll(source, 10);
    expect(emg.channels.map((values) => values.length)).toEqual(
      source.layout!.channels.map(() => 2 * source.layout!.rateHz),
    );
    expect([...emg.channels, forceN!.values].every((values) => values.every(Number.isFinite))).toBe(true);
    for (const { timesS } of [emg, forceN!])
      expect(timesS.every((timeS, i) => i === 0 || timeS > timesS[i - 1])).toBe(true);
  });

  test('gives the same samples however often it is read', () => {
    expect(readAll(open(), 250)).toEqual(readAll(open(), 4));
  });
});

test('a replay starts again after a pause', () => {
  const { emg } = readAll(new Replay(stored, 'Replay', true), 20, 7000);
  const runs = unbrokenRuns(emg.timesS);
  expect(runs).toHaveLength(3);
  expect(emg.channels[0].slice(...runs[1])).toEqual(stored.emg.channels[0]);
});

describe('the simulated subject', () => {
  const hold = (task: Task, effort: number, options = {}, durationS = 4) =>
    sliceSignals(simulateRecording(task, [{ durationS, effort }], options), 1, Infinity);

  test('repeats for a seed, and differs between seeds', () => {
    expect(hold(FLEXION, 0.3, { seed: 2 }, 2)).toEqual(hold(FLEXION, 0.3, { seed: 2 }, 2));
    expect(hold(FLEXION, 0.3, { seed: 2 }, 2).emg).not.toEqual(hold(FLEXION, 0.3, { seed: 3 }, 2).emg);
  });

  test.each(Object.keys(TRUE_WEIGHTS) as Task['kind'][])(
    'comes near the asked %s force, with more EMG for more',
    (kind) => {
      const driver = TRUE_WEIGHTS[kind].indexOf(Math.max(...TRUE_WEIGHTS[kind]));
      const [light, firm] = [0.2, 0.6].map((effort) => hold({ kind }, effort));
      expect(mean(firm.forceN!.values) / maximalForceN({ kind })).toBeCloseTo(0.6, 1);
      expect(rms(firm.emg.channels[driver])).toBeGreaterThan(1.5 * rms(light.emg.channels[driver]));
    },
  );

  test('follows a plan in newtons', () => {
    const subject = new SimulatedSubject();
    const plan = { timesS: Float64Array.of(0, 3), values: Float32Array.of(0.5, 0.5) };
    subject.cue = { task: FLEXION, effort: 0, plan, ofN: 100 };
    const signals = readAll(subject, 500, 5000);
    expect(Math.abs(mean(sliceSignals(signals, 1, 3).forceN!.values) - 50)).toBeLessThan(5);
    expect(mean(sliceSignals(signals, 4.5, 5).forceN!.values)).toBeLessThan(1);
  });

  test('hums at rest, and its spectrum falls only when it tires', () => {
    expect(detectMains(hold(FLEXION, 0).emg.channels, 1000)).toBe(50);
    const lateOverEarly = (fatigue: boolean) => {
      const [biceps] = hold(FLEXION, 0.6, { fatigue }, 40).emg.channels;
      return (
        medianFrequencyHz(welch(biceps.slice(-6000), 1000)) /
        medianFrequencyHz(welch(biceps.slice(0, 6000), 1000))
      );
    };
    expect(lateOverEarly(true)).toBeLessThan(0.9);
    expect(lateOverEarly(false)).toBeCloseTo(1, 1);
  });
});

test('a tare and a known weight turn counts into newtons, and a weight that is not there is refused', () => {
  const readingOf = (counts: number) => {
    const window = new ReadingWindow();
    window.push({ timesS: Float64Array.of(0, 1, 1.1), values: Float32Array.of(0, counts - 1, counts + 1) });
    return window.reading!;
  };
  const zeroed = tared(UNSCALED, readingOf(8000));
  expect(scaledN(7000, weighed(zeroed, readingOf(6000), 10))).toBeCloseTo(49.03, 2);
  expect(() => weighed(zeroed, readingOf(8003), 10)).toThrow('still at zero');
  expect(() => weighed(zeroed, readingOf(6000), 0)).toThrow('more than 0 kg');
});
