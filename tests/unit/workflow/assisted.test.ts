import { expect, test } from 'vitest';
import { ownShare } from '../../../src/analysis/assistance/limb';
import { add } from '../../../src/storage/tables';
import { LiftCoach } from '../../../src/workflow/activities/assisted/lift-coach.svelte';
import { loadObstacle } from '../../../src/workflow/activities/assisted/lift-steps';
import { effortS } from '../../../src/workflow/visit/protocols/step';
import {
  assistedExercises,
  DEFAULT_PLAN,
  parsePlan,
  planAt,
  setPlan,
} from '../../../src/workflow/visit/results/assistance';
import firstFormat from '../../fixtures/assistance-results-1.json';
import { addFamily } from '../../support/clinic/records';

/** The load is 70 N. */
function coachFor(change = {}, { sign = 1, ceilingN = undefined as number | undefined } = {}) {
  const model = {
    task: { kind: 'grip' },
    reference: { forceN: 200 },
    model: { forceRangeN: [0, 200 * sign].sort(), restN: 0 },
  };
  return new LiftCoach(undefined as never, model as never, { ...DEFAULT_PLAN, ...change }, ceilingN);
}

let timeS = 0;
async function attempt(coach: LiftCoach, forceN: number, status = 'ok', problem?: never) {
  const [step] = coach.steps;
  for (let clockS = -3; clockS < effortS(step); clockS += 0.02) {
    timeS += 0.02;
    const estimates = [{ timeS, forceN, lowerN: forceN - 10, upperN: forceN + 10, status }];
    coach.observe(
      { signals: { emg: { timesS: [timeS] } }, prediction: { estimates } } as never,
      step,
      clockS,
    );
    if (clockS < -0.01) expect(coach.now).toMatchObject({ heightShare: 0, helpN: expect.closeTo(0) });
  }
  await coach.end(step, problem);
  return coach.lifts.at(-1)!;
}

test.each([1, -1])(
  'help lifts what the subject cannot, and the work is shared as the forces are (sign %d)',
  async (sign) => {
    expect((await attempt(coachFor({ sharePercent: 0 }, { sign }), 60 * sign)).lifted).toBe(false);
    const lift = await attempt(coachFor({}, { sign }), 60 * sign);
    expect([lift.lifted, ownShare([lift])]).toEqual([true, expect.closeTo(60 / 85, 2)]);
  },
);

test.each([
  ['outside the calibration', 150, 'outside'],
  ['unusable', NaN, 'unusable'],
  ['over the ceiling', 150, 'ok'],
  ['the wrong way', -150, 'ok'],
])('an effort that is %s lifts nothing', async (name, forceN, status) => {
  const coach = coachFor({}, { ceilingN: name === 'over the ceiling' ? 100 : undefined });
  expect(await attempt(coach, forceN, status)).toMatchObject({ lifted: false, ownJ: 0, helpJ: 0 });
});

test('help fades until it is needed, if it may, and a spoiled try changes nothing', async () => {
  const [fading, steady] = [coachFor(), coachFor({ fades: false })];
  await attempt(fading, 60, 'ok', { code: 'lost' } as never);
  for (let lift = 0; lift < 4; lift++) for (const coach of [fading, steady]) await attempt(coach, 60);
  expect(fading.lifts.map(({ sharePercent, lifted }) => [sharePercent, lifted])).toEqual([
    [50, true],
    [40, true],
    [32, false],
    [40, true],
  ]);
  expect(steady.sharePercent).toBe(50);
});

test('help that would outlast a fault, and a load near the ceiling, are refused', () => {
  expect(() => parsePlan({ ...DEFAULT_PLAN, slopeNPerS: 29 })).toThrow('more than a second');
  expect(() => parsePlan({ ...DEFAULT_PLAN, capN: NaN })).toThrow('The most help must be');
  expect([loadObstacle(70, 100), loadObstacle(75, 100)?.code]).toEqual([undefined, 'above-ceiling']);
});

test('the first format reads, and a plan holds for its own task and side alone', async () => {
  const visit = { ...(await addFamily('A')).visit, task: { kind: 'grip' }, side: 'right' } as const;
  for (const result of firstFormat) await add('results', { ...result, visitId: visit.id, createdAt: 1 });
  expect(ownShare((await assistedExercises.of(visit.id))[0].data.lifts)).toBe(0.75);
  expect(await planAt({ ...visit, task: { kind: 'flexion' } })).toBeUndefined();
  expect(await planAt({ ...visit, side: 'left' })).toBeUndefined();
  await setPlan({ ...visit, side: 'left' }, DEFAULT_PLAN);
  expect(parsePlan(await planAt({ ...visit, id: 'later', startedAt: Infinity })).capN).toBe(20);
});
