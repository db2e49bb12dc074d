import '../../support/clinic/workers';
import { app } from '../../support/app';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import fixture from '../../fixtures/outcome-results-1.json';
import type { Task } from '../../../src/recording/types';
import { restore } from '../../../src/storage/restore/restore';
import { refileTrials } from '../../../src/storage/refile';
import { saveSubject } from '../../../src/storage/subjects';
import { add, get, trialsOf, update, visitsOf } from '../../../src/storage/tables';
import { activationPlans, activations } from '../../../src/workflow/activities/activation/activation';
import { EXPRESS, GENTLE } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { enterReference, measuredBasisAt } from '../../../src/workflow/activities/exercise/measured-basis';
import { bodyMeasuresAt, saveBodyMass, saveLever } from '../../../src/workflow/visit/results/body-measures';
import { outcomesCsv } from '../../../src/workflow/summaries/outcomes/csv';
import { setGoal } from '../../../src/workflow/summaries/outcomes/goals';
import { joinTask } from '../../../src/workflow/visit/results/joined-tasks';
import { loadOutcomes } from '../../../src/workflow/summaries/outcomes/outcomes';
import { pains, recordPain } from '../../../src/workflow/visit/results/pain';
import { painJudgeOf } from '../../../src/workflow/prompts/pain-limit';
import { summariseSubject } from '../../../src/workflow/summaries/review/summaries';
import { loadReport } from '../../../src/workflow/summaries/outcomes/visit-report';
import {
  limitObstacle,
  loadStrengthSetup,
  sensorObstacle,
  strengthSteps,
  testsOf,
} from '../../../src/workflow/activities/strength/strength-test';
import { weightsDraftAt } from '../../../src/workflow/activities/weights/plan';
import { strengthsAt } from '../../../src/workflow/visit/trials/strength';
import { weightsRuns } from '../../../src/workflow/visit/results/weights';
import { headlineOf, ratingText, strengthRemarks } from '../../../src/ui/outcomes/wording';
import { KNEE, march, push, visitOn } from '../../support/clinic/efforts';
import { backupFile, wipe } from '../../support/clinic/records';

const csvRows = async () =>
  Papa.parse<Record<string, string>>(await outcomesCsv(), { header: true, skipEmptyLines: true }).data;

async function threeVisits(code = 'K-1') {
  const subject = await saveSubject({ code });
  const visits = [await visitOn(subject, 1), await visitOn(subject, 8), await visitOn(subject, 15)];
  for (const [at, bestN] of [100, 150, 160].entries()) {
    await push(visits[at], [bestN - 4, bestN, bestN - 2]);
    await push(visits[at], [196, 198, 200], { side: 'left' });
  }
  return { subject, visits };
}

test('outcomes give strength now, its change, the two sides and the goal', async () => {
  const { subject, visits } = await threeVisits();
  await setGoal(subject.id, KNEE, { text: 'Stairs', forceN: 150, symmetryPercent: 90 });
  const [progress, ...more] = (await loadOutcomes(subject.id)).tasks;
  expect(more).toEqual([]);
  expect(progress).toMatchObject({
    now: { forceN: 160, side: 'right', basis: 'maximal' },
    sinceFirst: { changeN: 60, detectableN: 30, verdict: 'stronger' },
    sinceLast: { changeN: 10, detectableN: 45, verdict: 'within-error' },
    goalState: 'open',
  });
  expect(progress.symmetries.map(({ percent }) => percent)).toEqual([50, 75, 80]);
  expect(headlineOf(progress).text).toMatch(/^Stronger: up 60%/);
  // An earlier visit's report knows nothing of the later ones.
  expect((await loadReport(visits[1].id)).outcomes.tasks[0].now.forceN).toBe(150);
});

test('only like efforts share a line', async () => {
  const { subject } = await threeVisits();
  const last = await visitOn(subject, 20);
  await push(last, [90], { purpose: 'imported' });
  await push(last, [60], { purpose: 'check' });
  await push(last, [40], { purpose: 'weight', held: { weightKg: 2, forceN: 45, fromS: 1, toS: 2 } });
  await push(last, [300], { task: { ...KNEE, jointAngleDeg: 60 } });
  const [simulated] = await push(last, [500]);
  await update('trials', simulated.id, { acquisition: { ...simulated.acquisition, simulated: true } });
  const { tasks } = await loadOutcomes(subject.id);
  const real = tasks.find(({ task, simulated }) => task.jointAngleDeg === 90 && !simulated)!;
  expect(tasks).toHaveLength(3);
  expect(real.line.map(({ forceN }) => forceN)).toEqual([100, 200, 150, 200, 160, 200]);
  expect(real.others.map(({ basis, forceN }) => [basis, forceN])).toEqual([
    ['recorded-peak', 90],
    ['heaviest-weight', 45],
  ]);
});

test('visits with no region join a task’s trend on the clinician’s word, and can be separated again', async () => {
  const subject = await saveSubject({ code: 'K-6' });
  const recorded: Task = { kind: 'extension', jointAngleDeg: 90 };
  const [first, today] = [await visitOn(subject, 1), await visitOn(subject, 8)];
  await push(first, [98, 100], { task: recorded });
  await push(first, [70], { task: { kind: 'flexion', jointAngleDeg: 90 } });
  await setGoal(subject.id, recorded, { text: 'Stairs' });
  await push(today, [120], { task: recorded });
  await push(today, [148, 150]);
  const knee = async () => (await loadOutcomes(subject.id)).tasks.find(({ task }) => task.region)!;
  const [apart, trials] = [await knee(), await trialsOf(first.id)];
  expect(apart).toMatchObject({ sinceFirst: undefined, joined: [], joinable: [recorded] });
  expect(headlineOf(apart).text).toMatch(/no body region/);

  await joinTask(subject.id, recorded, KNEE);
  const file = await backupFile();
  await wipe();
  await restore(file);
  expect(await knee()).toMatchObject({
    sinceLast: { changeN: 50, verdict: 'stronger' },
    goal: { text: 'Stairs' },
    joined: [recorded],
    joinable: [],
  });
  expect((await csvRows()).map((row) => row.change_since_first_N)).toContain('50');
  expect((await summariseSubject(subject.id, {}))[0].task).toEqual(KNEE);
  expect((await loadReport(first.id)).outcomes.tasks.map(({ now }) => now.forceN)).toEqual([100, 70]);
  expect(await trialsOf(first.id)).toEqual(trials);

  await joinTask(subject.id, recorded);
  expect(await knee()).toEqual(apart);
});

test('a stopped test keeps its efforts, says what is missing, and goes on from there', async () => {
  const visit = await visitOn(await saveSubject({ code: 'K-2' }), 1);
  const [, dropped] = await push(visit, [-80, -300], {}, 10);
  await update('trials', dropped.id, { excluded: true });
  const [results, { efforts }] = [await strengthsAt(visit), await loadStrengthSetup(visit.id)];
  expect(results).toMatchObject([{ bestN: 80, direction: -1 }]);
  expect(strengthRemarks(results[0])).toEqual([
    expect.stringContaining('single effort'),
    expect.stringContaining('10 readings a second'),
  ]);
  expect(
    strengthSteps(visit, testsOf(visit, true), efforts).map(({ side, setup }) => [
      side,
      setup && app.language.tell(setup),
    ]),
  ).toEqual([
    [undefined, 'Now the right side'],
    [undefined, undefined],
    ['left', 'Now the left side'],
    ['left', undefined],
    ['left', undefined],
  ]);
  expect((await loadOutcomes(visit.subjectId)).tasks[0].symmetries).toEqual([]);
});

test('pain at Stop belongs to the side that made the effort', async () => {
  const visit = await visitOn(await saveSubject({ code: 'K-5' }), 1);
  const steps = strengthSteps(visit, testsOf(visit, true), []);
  await painJudgeOf(visit.id)(2, steps[0]);
  await painJudgeOf(visit.id)(7, steps.at(-1)!);
  expect((await csvRows()).map((row) => `${row.pain_0_to_10} ${row.side}`).sort()).toEqual([
    '2 right',
    '7 left',
  ]);
  expect((await pains.of(visit.id)).map(({ data }) => ratingText(data)).sort()).toEqual([
    '2 during',
    '7 during on the left',
  ]);
});

test('a limit or a very slow sensor keeps a strength test from starting, but a bad electrode does not', () => {
  const state = (rateHz: number, channels = []) =>
    ({
      phase: 'streaming',
      forceAttached: true,
      obstacle: 'Biceps is flat.',
      acquisition: { layout: { rateHz, channels } },
    }) as never;
  expect(limitObstacle(EXPRESS)).toBeUndefined();
  expect(limitObstacle(GENTLE)).toMatchObject({ code: 'maximum-ruled-out' });
  expect(sensorObstacle(state(2))).toMatchObject({ code: 'too-slow' });
  expect(sensorObstacle(state(1000, [{}] as never))).toBeUndefined();
});

test('an exercise on measured force goes by the latest strength of its side, or by a force entered since', async () => {
  const { subject } = await threeVisits();
  const today = await visitOn(subject, 22);
  expect(await measuredBasisAt(today, false)).toMatchObject({
    reference: { forceN: 160, kind: 'maximal' },
    direction: undefined,
  });
  expect(await measuredBasisAt(today, true)).toBeUndefined();
  await expect(enterReference(today, 0)).rejects.toThrow(/from 0.5/);
  await enterReference(today, 50);
  expect((await measuredBasisAt(today, false))?.reference).toEqual({ forceN: 50, kind: 'submaximal' });
});

test('the clinic’s CSV has real numbers, and no cell that a spreadsheet would run', async () => {
  const { subject, visits } = await threeVisits('=HYPERLINK("x");@A1');
  await threeVisits('K-9');
  await update('subjects', subject.id, { goals: [{ task: KNEE, text: '-2+3\n=1' }] });
  await saveLever(visits[1], 40);
  await saveBodyMass(visits[1], 80);
  await recordPain(visits[2].id, { score: 0, moment: 'after' });
  await push(await visitOn(subject, 30), [120]);
  const data = await csvRows();
  const own = data.filter((row) => row.subject !== 'K-9' && row.side === 'right');
  expect(data).toHaveLength(14);
  expect(
    own.map((row) => [
      row.date,
      row.strength_best_N,
      row.change_since_last_N,
      row.symmetry_percent,
      row.torque_Nm_per_kg,
      row.pain_0_to_10,
    ]),
  ).toEqual([
    ['2024-03-01 10:00', '100', '', '50', '', ''],
    ['2024-03-08 10:00', '150', '50', '75', '0.75', ''],
    ['2024-03-15 10:00', '160', '10', '80', '0.8', ''],
    ['2024-03-15 10:00', '', '', '', '', '0'],
    ['2024-03-30 10:00', '120', '-40', '60', '0.6', ''],
  ]);
  expect(
    data.flatMap(Object.values).filter((cell) => /^[=+\-@]|[;\n\t]/.test(cell) && Number.isNaN(Number(cell))),
  ).toEqual([]);
  expect((await outcomesCsv(subject.id)).includes('K-9')).toBe(false);
});

test('imported trials move to a visit of their real side and day, and count as strength once said to be maximal', async () => {
  const subject = await saveSubject({ code: 'K-3' });
  const visit = await visitOn(subject, 20);
  const ids = (await push(visit, [100, 210, 140], { purpose: 'imported', task: { kind: 'grip' } })).map(
    ({ id }) => id,
  );
  const details = { task: KNEE, maximal: true };
  await expect(refileTrials(ids, { day: '2999-01-01' })).rejects.toThrow(/future/);
  await expect(refileTrials(ids, { day: '2024-02-30' })).rejects.toThrow(/not a real day/);
  const first = await refileTrials([ids[0]], { ...details, day: '2024-03-01' });
  await refileTrials([ids[1]], { ...details, day: '2024-03-01', side: 'left' });
  // The last is all that its visit holds, so the visit itself takes the date.
  expect((await refileTrials([ids[2]], { ...details, day: '2024-03-10' })).id).toBe(visit.id);
  expect((await visitsOf(subject.id)).map(({ startedAt }) => startedAt)).toEqual([1, 1, 10].map(march));
  expect(await trialsOf(first.id)).toMatchObject([{ id: ids[0], task: KNEE }]);
  expect((await loadOutcomes(subject.id)).tasks).toMatchObject([
    { sinceFirst: { changeN: 40 }, symmetries: [{}, { other: { forceN: 210 } }] },
  ]);
});

test('outcomes come back whole from a backup', async () => {
  const { subject, visits } = await threeVisits();
  await setGoal(subject.id, KNEE, { text: 'Stairs', forceN: 150 });
  await saveLever(visits[0], 35);
  await recordPain(visits[0].id, { score: null, moment: 'before' });
  await expect(recordPain(visits[0].id, { score: 11, moment: 'before' })).rejects.toThrow(/0 to 10/);
  const [before, file] = [await outcomesCsv(), await backupFile()];
  await wipe();
  await restore(file);
  expect(await outcomesCsv()).toBe(before);
  expect((await get('subjects', subject.id)).goals).toHaveLength(1);
});

test('the first format of each stored result still reads', async () => {
  const visit = await visitOn(await saveSubject({ code: 'K-4' }), 1);
  for (const result of fixture) await add('results', { ...result, visitId: visit.id, createdAt: 1 });
  expect(await bodyMeasuresAt(visit, KNEE)).toEqual({ bodyMassKg: 70, leverM: 0.35 });
  expect(await weightsDraftAt(visit)).toMatchObject({ weights: '1, 2, 3', lengthCm: 40 });
  expect((await measuredBasisAt(visit, false))?.reference.forceN).toBe(60);
  expect((await activationPlans.at(visit))?.aim).toBe('both');
  expect((await activations.of(visit.id))[0].data.repetitions[0].coContractionPercent).toBe(22);
  expect((await weightsRuns.of(visit.id))[0].data.loads[1].weightKg).toBe(1);
  expect((await pains.of(visit.id)).map(({ data }) => data.score)).toEqual(
    expect.arrayContaining([3, 6, null]),
  );
});
