import '../../support/clinic/workers';
import '../../support/app';
import { describe, expect, test } from 'vitest';
import { saveSubject } from '../../../src/storage/subjects';
import { add, get, visitsOf } from '../../../src/storage/tables';
import { noteOf } from '../../../src/ui/outcomes/note';
import { normText } from '../../../src/ui/outcomes/norm-text';
import { headlineOf } from '../../../src/ui/outcomes/wording';
import { measuredBasisAt } from '../../../src/workflow/activities/exercise/measured-basis';
import { LiveRecording } from '../../../src/workflow/activities/live/live-recording.svelte';
import { lastVisitOf, repeatVisit } from '../../../src/workflow/activities/strength/repeat-visit';
import {
  loadStrengthSetup,
  strengthSteps,
  testsOf,
} from '../../../src/workflow/activities/strength/strength-test';
import { Runner } from '../../../src/workflow/prompts/runner.svelte';
import { setGoal } from '../../../src/workflow/summaries/outcomes/goals';
import { loadOutcomes } from '../../../src/workflow/summaries/outcomes/outcomes';
import { loadReport } from '../../../src/workflow/summaries/outcomes/visit-report';
import {
  assertLikelyLever,
  bodyMeasuresAt,
  saveBodyMass,
  saveLever,
  savePosture,
} from '../../../src/workflow/visit/results/body-measures';
import { recordPain } from '../../../src/workflow/visit/results/pain';
import { continueToday, isOver } from '../../../src/workflow/visit/today';
import fixture from '../../fixtures/outcome-results-2.json';
import { KNEE, march, push, visitOn } from '../../support/clinic/efforts';
import { DAY_MS, moveClock } from '../../support/clinic/records';

/** Two visits, a week apart, with each side's best force. */
async function twoVisits(rightN: number[], leftN: number[] = []) {
  const subject = await saveSubject({ code: 'K-1' });
  const visits = [await visitOn(subject, 1), await visitOn(subject, 8)];
  for (const [at, visit] of visits.entries()) {
    await push(visit, [rightN[at]]);
    if (leftN[at]) await push(visit, [leftN[at]], { side: 'left' });
  }
  return { subject, visits, progress: async () => (await loadOutcomes(subject.id)).tasks[0] };
}

describe('levers', () => {
  test.each([0.36, undefined])('a shorter one reaches no goal that was set at %s', async (leverM) => {
    const { subject, visits, progress } = await twoVisits([200, 300]);
    await saveLever(visits[0], 36);
    await saveLever(visits[1], 24);
    await setGoal(subject.id, KNEE, { text: '', forceN: 250, leverM });
    expect(await progress()).toMatchObject({
      goalState: 'open',
      goalN: expect.closeTo(375),
      sinceFirst: { changeN: expect.closeTo(0) },
    });
  });

  test('one at a single visit, a slip of the hand or another posture leaves the change in doubt', async () => {
    const { visits, progress } = await twoVisits([200, 300]);
    await saveLever(visits[1], 3.6);
    expect(headlineOf(await progress()).text).toMatch(/^Up 50% .* Only one of the two has a lever/);
    await saveLever(visits[0], 36);
    expect((await progress()).sinceFirst).toMatchObject({ changeN: 100, doubt: 'unlikely-lever' });
    await saveLever(visits[1], 36);
    await savePosture(visits[0], 'Seated');
    await savePosture(visits[1], 'Prone');
    expect((await progress()).sinceFirst?.doubt).toBe('posture');
  });

  test('each side has its own, which starts as the first one entered', async () => {
    const { visits, progress } = await twoVisits([200, 200], [200, 200]);
    await saveLever(visits[0], 30, 'right');
    await saveLever(visits[1], 40, 'left');
    expect((await progress()).symmetries.map(({ percent }) => Math.round(percent))).toEqual([100, 75]);
    await saveLever(visits[1], undefined, 'right');
    expect((await progress()).symmetries[1].doubt).toBe('one-lever');
  });

  test('an unlikely one is queried', async () => {
    const { visits } = await twoVisits([200, 200]);
    await expect(assertLikelyLever(visits[0], 3.6)).rejects.toThrow(/outside the usual 15 to 55 cm/);
    await saveLever(visits[0], 36);
    await expect(assertLikelyLever(visits[1], 24)).rejects.toThrow(/far from the 36 cm/);
    await expect(assertLikelyLever(visits[1], 35)).resolves.toBeUndefined();
  });

  test('an exercise takes last week’s strength at today’s lever', async () => {
    const { subject, visits } = await twoVisits([200, 200]);
    const today = await visitOn(subject, 15);
    await saveLever(visits[1], 24);
    await saveLever(today, 48);
    expect((await measuredBasisAt(today, false))?.reference.forceN).toBe(100);
  });

  test('the second format still reads', async () => {
    const { visits } = await twoVisits([200, 200]);
    for (const result of fixture) await add('results', { ...result, visitId: visits[0].id, createdAt: 1 });
    expect(await bodyMeasuresAt(visits[1], KNEE, 'left')).toEqual({
      bodyMassKg: 70,
      leverM: 0.33,
      posture: 'Seated',
    });
    expect((await loadOutcomes(visits[0].subjectId)).visits[0].painOverridden).toBe(true);
  });
});

describe('goals', () => {
  test('symmetry that comes of the sound side’s fall is not reached', async () => {
    const { subject, visits, progress } = await twoVisits([190, 195], [300, 210]);
    await setGoal(subject.id, KNEE, { text: '', symmetryPercent: 90 });
    expect(await progress()).toMatchObject({
      goalState: 'flattered',
      symmetries: [{ best: undefined }, { best: { percent: 65, other: { forceN: 300 } } }],
    });
    await push(visits[1], [280]);
    expect((await progress()).goalState).toBe('reached');
  });

  test('a report shows the goal of its own day', async () => {
    const { subject, visits, progress } = await twoVisits([190, 195]);
    const reported = async () =>
      Promise.all(visits.map(async ({ id }) => (await loadReport(id)).outcomes.tasks[0].goal?.forceN));
    moveClock(march(8) + 3_600_000 - Date.now());
    await setGoal(subject.id, KNEE, { text: '', forceN: 150 });
    moveClock(60 * DAY_MS);
    await setGoal(subject.id, KNEE, { text: '', forceN: 180 });
    expect([await reported(), (await progress()).goalN]).toEqual([[undefined, 150], 180]);
    await setGoal(subject.id, KNEE, { text: '' });
    expect([await reported(), (await progress()).goal]).toEqual([[undefined, 150], undefined]);
    expect((await get('subjects', subject.id)).goals).toHaveLength(2);
  });
});

describe('a visit of another day', () => {
  test('records nothing, by prompts or live, and leads to one of today', async () => {
    const { subject, visits } = await twoVisits([120, 120]);
    const runner = new Runner({ openRecords: { visitId: visits[0].id } } as never);
    await expect(runner.lead({} as never)).rejects.toMatchObject({ code: 'visit-over' });
    await expect(new LiveRecording({} as never).start(visits[0])).rejects.toMatchObject({
      code: 'visit-over',
    });
    const today = await continueToday({ ...visits[0], task: { kind: 'grip' } });
    expect([isOver(today), today.task]).toEqual([false, { kind: 'grip' }]);
    expect((await continueToday(visits[1])).id).toBe(today.id);
    expect(await visitsOf(subject.id)).toHaveLength(3);
  });

  test('may run past midnight', () => {
    const visit = { startedAt: new Date(2024, 2, 1, 23).getTime() } as never;
    moveClock(new Date(2024, 2, 2, 1).getTime() - Date.now());
    expect(isOver(visit)).toBe(false);
    moveClock(7 * 3_600_000);
    expect(isOver(visit)).toBe(true);
  });
});

test('a repeat has the last visit’s tasks, sides and lever, however often it is asked for', async () => {
  const { subject, visits } = await twoVisits([120, 130], [200, 200]);
  const flexion = { ...KNEE, kind: 'flexion' } as const;
  await push(visits[1], [80], { task: flexion });
  await saveLever(visits[1], 36);
  const visit = await repeatVisit(subject, await lastVisitOf(subject.id));
  expect((await repeatVisit(subject, await lastVisitOf(subject.id))).id).toBe(visit.id);
  const tests = testsOf(visit, true, (await loadStrengthSetup(visit.id)).lastTests);
  const steps = strengthSteps(visit, tests, []);
  expect(steps).toHaveLength(9);
  expect(
    steps.filter(({ setup }) => setup?.key === 'setup.task').map(({ task, side }) => [task.kind, side]),
  ).toEqual([
    ['extension', undefined],
    ['extension', 'left'],
    ['flexion', undefined],
  ]);
  expect((await bodyMeasuresAt(visit, KNEE)).leverM).toBe(0.36);
});

describe('reference values', () => {
  const text = (subject: object, point: object) =>
    normText(subject as never, { basis: 'maximal', task: { kind: 'grip' }, at: march(1), ...point } as never)
      ?.text;
  const woman = { sex: 'female', birthYear: 1957 };

  test.each([
    [14, /^Below the 5th centile, which is low, for women aged about 67; their median is 245 N/],
    [19.4, /^5th to 20th centile, which is low/],
    [19.6, /^20th to 40th centile for/],
    [36, /^Above the 95th/],
  ])('place a grip of %d kg', (kg, place) => {
    expect(text(woman, { forceN: 9.80665 * kg })).toMatch(place);
  });

  test('give what is typical at the knee', () => {
    expect(text({ sex: 'male' }, { task: KNEE })).toContain('2.92–3.45 (mid-range)');
  });

  test('are only for an adult’s measured maximum, at a task that has them', () => {
    for (const point of [
      { basis: 'estimated' },
      { basis: 'submaximal' },
      { task: { region: 'elbow', kind: 'flexion' } },
    ])
      expect(text(woman, { forceN: 200, ...point })).toBeUndefined();
    for (const point of [{ forceN: 200 }, { task: KNEE }]) {
      expect(text({ sex: 'male', birthYear: 2010 }, point)).toMatch(/from the age of 20/);
      expect(text({}, point)).toMatch(/add their sex/);
    }
  });
});

test('a note tells one visit in a few lines', async () => {
  const { subject, visits } = await twoVisits([100, 150], [300, 200]);
  await saveLever(visits[0], 40);
  await saveBodyMass(visits[0], 80);
  await savePosture(visits[0], 'Seated');
  await recordPain(visits[1].id, { score: 3, moment: 'after' });
  const note = noteOf(await loadOutcomes(subject.id, { upTo: visits[1] }), visits[1]);
  expect(note.replace(/(Mar \d|\d Mar),? 2024/g, 'DATE').split('\n')).toEqual([
    'K-1, DATE. Affected side: right.',
    'Knee extension at 90°: strength',
    'Right: 150 N (a single effort; 60.0 N·m, 0.75 N·m/kg; lever 40 cm, Seated). +50% since DATE, beyond measurement error.',
    'Left: 200 N (a single effort; 80.0 N·m, 1.00 N·m/kg; lever 40 cm, Seated). −33% since DATE, beyond measurement error.',
    'Right is 75% of left. 50% of the left side’s best, 300 N on DATE.',
    'Worst pain: 3 of 10 (3 after).',
    'Recorded with Sinew, which is not a certified medical device.',
  ]);
});
