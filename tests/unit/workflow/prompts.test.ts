import { describe, expect, test } from 'vitest';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { joinSignals, sliceSignals } from '../../../src/recording/signals';
import { GENTLE, QUICK, STUDY } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { parseProtocol } from '../../../src/workflow/visit/protocols/protocol';
import { stepsOf } from '../../../src/workflow/visit/protocols/protocol-steps';
import { effortProblem, signalProblem } from '../../../src/workflow/prompts/judge-trial';
import { advance, enter, proceed, settle } from '../../../src/workflow/prompts/sequence';
import { COUNTDOWN_S, effortS, peakShare, totalS } from '../../../src/workflow/visit/protocols/step';

const task = { kind: 'flexion' } as const;
const steps = stepsOf(QUICK, task);

describe('protocols', () => {
  test('Quick takes about three minutes', () => {
    expect(totalS(steps) / 60).toBeCloseTo(3, 0);
  });

  test('Study is three rounds to 100% in 1, 2 and 3 s, at each of four angles', () => {
    const ramps = stepsOf(STUDY, task).filter(({ purpose }) => purpose === 'ramp');
    const seen = ramps.map((step) => [
      step.task.jointAngleDeg,
      step.segments[0].durationS,
      peakShare(step),
      step.restS,
    ]);
    const rounds = [1, 2, 3, 1, 2, 3, 1, 2, 3];
    expect(seen).toEqual(
      [30, 60, 90, 120].flatMap((angle) => rounds.map((seconds) => [angle, seconds, 1, 10])),
    );
  });

  test.each([GENTLE, { ...QUICK, ceilingN: 80 }])(
    '$name, submaximal or capped, never asks for a maximum',
    (protocol) => {
      expect(JSON.stringify(steps)).toContain('prompt.hardest');
      expect(JSON.stringify(stepsOf(protocol, task))).not.toMatch(/maximal|prompt\.hardest/i);
    },
  );

  test.each([
    [{ format: 2 }, /newer Sinew/],
    [{ name: ' ' }, /name/],
    [{ anglesDeg: [30, NaN] }, /joint angle must be a number/],
    [{ anglesDeg: [30, 30] }, /once/],
    [{ efforts: [] }, /begin with a reference/],
    [{ efforts: QUICK.efforts.slice(3) }, /begin with a reference/],
    [{ efforts: [{ ...QUICK.efforts[2], seconds: null }] }, /length must be a number/],
  ])('refuses %j', (change, reason) => {
    expect(() => parseProtocol({ ...QUICK, ...change })).toThrow(reason);
  });
});

describe('the sequence', () => {
  test('gives the whole countdown, however far time jumps in a rest', () => {
    expect(advance(steps, enter(steps, 3, 10), 500)).toMatchObject({
      phase: 'countdown',
      clockS: -COUNTDOWN_S,
    });
  });

  test('runs from countdown through effort to the next rest', () => {
    const effort = advance(steps, advance(steps, enter(steps, 2), 0), COUNTDOWN_S + 0.1);
    const ended = advance(steps, effort, effortS(steps[2]));
    expect([effort.phase, ended.phase]).toEqual(['effort', 'judging']);
    expect(settle(steps, ended)).toEqual({ index: 3, phase: 'rest', clockS: -COUNTDOWN_S - steps[2].restS });
  });

  test('never repeats a spoiled effort unasked', () => {
    const waiting = advance(steps, settle(steps, enter(steps, 2), 'Lost.'), 500);
    expect(waiting).toMatchObject({ index: 2, phase: 'waiting', problem: 'Lost.' });
    expect(advance(steps, proceed(waiting), 0.01)).toMatchObject({ index: 2, phase: 'countdown' });
  });
});

describe('judging a trial', () => {
  const good = simulateRecording(task, [{ durationS: 1 }, { durationS: 3, effort: 0.5 }]);
  const idle = simulateRecording(task, [{ durationS: 2 }]);
  const [reference, ramp] = ['reference', 'ramp'].map((kind) =>
    steps.find(({ purpose }) => purpose === kind)!,
  );
  const withTriceps = (change) => ({
    ...good,
    emg: { ...good.emg, channels: good.emg.channels.with(1, good.emg.channels[1].map(change)) },
  });

  test('passes a good one', () => {
    expect([
      signalProblem(good),
      effortProblem(good, reference),
      effortProblem(good, ramp, { referenceN: 220 }),
    ]).toEqual([undefined, undefined, undefined]);
  });

  test('names a flat or clipped channel, and lost data', () => {
    expect(signalProblem(withTriceps(() => 0.2))).toMatchObject({
      code: 'electrode-flat',
      values: { channel: 'Triceps' },
    });
    expect(signalProblem(withTriceps((mv) => Math.max(-5, Math.min(5, 500 * mv))))).toMatchObject({
      code: 'electrode-clipping',
    });
    const holed = joinSignals([sliceSignals(good, 0, 2), sliceSignals(good, 2.3, 4)]);
    expect(signalProblem({ ...good, ...holed })).toMatchObject({ code: 'emg-lost' });
    expect(
      effortProblem({ ...good, forceN: sliceSignals(good, 0, 2).forceN }, ramp, { referenceN: 220 }),
    ).toMatchObject({
      code: 'force-lost',
    });
  });

  test('names a missing effort, also on a sensor that was not tared', () => {
    const untared = {
      ...idle,
      forceN: { ...idle.forceN!, values: idle.forceN!.values.map((forceN) => forceN + 90) },
    };
    for (const recording of [idle, untared]) {
      expect(effortProblem(recording, reference)).toMatchObject({ code: 'no-effort' });
      expect(effortProblem(recording, ramp, { referenceN: 220 })).toMatchObject({ code: 'no-effort' });
    }
    expect(effortProblem(idle, steps[0])).toBeUndefined();
  });

  test('names an effort far below its target, or against the run’s direction', () => {
    expect(effortProblem(good, ramp, { referenceN: 2200 })).toMatchObject({ code: 'no-effort' });
    expect(effortProblem(good, ramp, { direction: -1 })).toMatchObject({ code: 'wrong-direction' });
  });
});
