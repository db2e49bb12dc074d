import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { assistanceN, fadedPercent, SILENCE_S } from '../../../src/analysis/assistance/law';
import { ownShare, SimulatedLimb, TRAVEL_M } from '../../../src/analysis/assistance/limb';
import { STATUSES, type Status } from '../../../src/models/estimate';

const HELP = { sharePercent: 50, capN: 30, slopeNPerS: 100 };
const band = (lowerN: number, upperN: number, status: Status = 'ok') => ({ lowerN, upperN, status });

const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const helps = fc.record({
  sharePercent: within(0, 100),
  capN: within(0.1, 500),
  slopeNPerS: within(10, 5000),
});
/** Any double at all, NaN and the infinities too. */
const bounds = fc.oneof(within(-2000, 2000), fc.double());
const bands = (...statuses: Status[]) =>
  fc.record({ lowerN: bounds, upperN: bounds, status: fc.constantFrom(...statuses) });
const histories = fc.array(
  fc.record({
    elapsedS: fc.oneof(within(0, 0.3), fc.double()),
    estimate: fc.option(bands(...STATUSES), { nil: undefined }),
  }),
  { maxLength: 60, size: 'max' },
);

test.each([
  ['a share of the lower bound', band(20, 40), 10],
  ['the same when degraded', band(20, 40, 'degraded'), 10],
  ['a share of the upper bound, for a negative effort', band(-40, -20), -10],
  ['nothing while the interval spans zero', band(-1, 400), 0],
  ['nothing for an interval that is upside down', band(40, 20), 0],
  ['the cap', band(200, 240), 30],
])('help settles at %s', (_, estimate, expectedN) => {
  let helpN = 5;
  for (let frame = 0; frame < 20; frame++) helpN = assistanceN(helpN, 0.02, estimate, HELP);
  expect(helpN).toBe(expectedN);
});

test('help rises and falls at its slope, does not leap after a silence, and obeys a lowered cap at once', () => {
  expect(assistanceN(0, 0.02, band(50, 60), HELP)).toBe(2);
  expect(assistanceN(20, 0.02, band(50, 60, 'outside'), HELP)).toBe(18);
  expect(assistanceN(0, SILENCE_S, band(50, 60), HELP)).toBe(20);
  expect(assistanceN(0, SILENCE_S + 0.001, band(50, 60), HELP)).toBe(0);
  expect(assistanceN(25, 0.02, band(50, 60), { ...HELP, capN: 4 })).toBe(4);
});

test('no sequence of estimates passes a cap', () => {
  const property = fc.property(helps, histories, (help, history) => {
    let helpN = 0;
    for (const { elapsedS, estimate } of history) {
      const nextN = assistanceN(helpN, elapsedS, estimate, help);
      expect(Math.abs(nextN)).toBeLessThanOrEqual(help.capN);
      expect(Math.abs(nextN - helpN)).toBeLessThanOrEqual(
        help.slopeNPerS * Math.max(0, elapsedS || 0) + 1e-9,
      );
      helpN = nextN;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('after any history, every fault takes the force steadily to exactly zero, in the time that the caps allow', () => {
  const faults = fc.oneof(
    fc.constant(undefined),
    bands('outside', 'unusable'),
    fc.constantFrom(band(NaN, NaN), band(Infinity, Infinity)),
  );
  const property = fc.property(helps, histories, faults, (help, history, fault) => {
    let helpN = history.reduce(
      (lastN, { elapsedS, estimate }) => assistanceN(lastN, elapsedS, estimate, help),
      0,
    );
    for (let frame = 0; helpN !== 0; frame++) {
      expect(frame).toBeLessThanOrEqual(help.capN / help.slopeNPerS / 0.1 + 1);
      const nextN = assistanceN(helpN, 0.1, fault, help);
      expect([nextN / helpN >= 0, nextN / helpN < 1]).toEqual([true, true]);
      helpN = nextN;
    }
    expect(assistanceN(helpN, 0.1, fault, help)).toBe(0);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('help fades with success, comes back with failure, and never passes what was set', () => {
  expect([fadedPercent(50, true, 50), fadedPercent(32, false, 50), fadedPercent(45, false, 50)]).toEqual([
    40, 40, 50,
  ]);
});

test.each([2, 60, 400])('a limb with a load of %d N moves as a mass with damping does', (loadN) => {
  const limb = new SimulatedLimb(loadN);
  const push = (ownN: number, helpN: number, seconds: number) => {
    for (let frame = 0; frame < seconds * 50; frame++) limb.move(ownN, helpN, 0.02);
  };
  push(0.99 * loadN, 0, 2);
  expect([limb.heightM, ownShare([limb])]).toEqual([0, NaN]);
  push(loadN, loadN / 4, 2);
  const lagS = (2 + loadN / 9.81) / (2.5 * loadN);
  expect(limb.heightM).toBeCloseTo(0.1 * (2 - lagS * (1 - Math.exp(-2 / lagS))), 2);
  push(loadN, loadN / 4, 2);
  // Neither holding at the top nor a second lift is counted.
  push(0, 0, 3);
  expect(limb.heightM).toBe(0);
  push(0, 2 * loadN, 3);
  expect([limb.lifted, limb.ownJ, ownShare([limb])]).toEqual([
    true,
    expect.closeTo(loadN * TRAVEL_M),
    expect.closeTo(0.8),
  ]);
});

test.each([
  [-200, -210, -190, 0],
  [-200, -160, -140, 0],
  [-200, -260, -240, -40],
  [200, 190, 210, 0],
  [200, 240, 260, 40],
])(
  'with a sensor that rests at %i N, an interval of %i to %i N gets %i N',
  (restN, lowerN, upperN, helpN) => {
    const help = { sharePercent: 100, capN: 500, slopeNPerS: 1e6 };
    expect(assistanceN(0, 0.02, { restN, lowerN, upperN, status: 'ok' }, help)).toBe(helpN);
  },
);
