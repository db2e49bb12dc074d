import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { addTrials } from '../../../src/storage/samples';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { add, get, update } from '../../../src/storage/tables';
import { GENTLE, QUICK } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { calibrations, interruptedCalibration } from '../../../src/workflow/visit/results/calibrations';
import { referenceLabel, referenceOf } from '../../../src/workflow/visit/trials/reference';
import { exercises, timeOnTarget } from '../../../src/workflow/visit/results/exercise';
import { actionsWith } from '../../../src/workflow/visit/actions';
import { nextStep } from '../../../src/workflow/visit/next-step';
import { loadOverview } from '../../../src/workflow/visit/overview';
import { prescribe, prescriptionOf } from '../../../src/workflow/visit/prescription';
import { visitStatusOf } from '../../../src/workflow/visit/visit-status';
import { chooseTask } from '../../../src/workflow/visit/tasks';
import fixture from '../../fixtures/visit-results-1.json';

const task = { kind: 'flexion', jointAngleDeg: 90 } as const;
const recording = simulateRecording(task, [{ durationS: 2, effort: 0.5 }]);

/** Visits of one new subject, a day apart. */
async function visitsOn(...sides) {
  const subject = await saveSubject({ code: crypto.randomUUID() });
  return Promise.all(
    sides.map(async (side, day) =>
      update('visits', (await startVisit(subject, side)).id, { startedAt: day * 86_400_000 }),
    ),
  );
}

async function addTrial({ id: visitId }, purpose) {
  const acquisition = {
    layout: recording.layout,
    emgDevice: 'Simulator',
    forceDevice: 'Simulator',
    simulated: true,
  };
  const fields = { visitId, startedAt: Date.now(), label: purpose, purpose, task, acquisition };
  return (await addTrials([{ fields, signals: recording }]))[0];
}

const addModel = ({ id }, grade = 'good', ofTask: object = task) =>
  add('models', {
    visitId: id,
    createdAt: Date.now(),
    task: ofTask,
    trialIds: [],
    report: { verdict: { grade, advice: grade } },
  } as never);
const addResult = ({ id }, kind, data, version = 1) =>
  add('results', { visitId: id, createdAt: Date.now(), kind, version, data });
const next = async ({ id }, connected = true) =>
  nextStep({ ...(await visitStatusOf(await loadOverview(id))), connected, training: false });

test('a first visit goes from connecting to live, and back when its model is poor', async () => {
  const [visit] = await visitsOn('right');
  expect([await next(visit, false), await next(visit)]).toEqual(['connect', 'calibrate']);
  const trial = await addTrial(visit, 'imported');
  expect(await next(visit, false)).toBe('train');
  await update('trials', trial.id, { excluded: true });
  expect(await next(visit)).toBe('calibrate');
  await addModel(visit);
  expect(await next(visit)).toBe('live');
  await update('visits', visit.id, { liveModelId: (await addModel(visit, 'poor')).id });
  expect(await next(visit)).toBe('review');
});

test('a check is offered for the same side and task, until it fails', async () => {
  const [first, otherSide, second] = await visitsOn('right', 'left', 'right');
  const model = await addModel(first);
  expect([await next(otherSide), await next(second)]).toEqual(['calibrate', 'check']);
  await addTrial(second, 'check');
  await addResult(second, 'check', { ...fixture.check, modelId: model.id });
  expect(await next(second)).toBe('calibrate');
});

test('each task keeps its own model', async () => {
  const [visit] = await visitsOn('right');
  const [, grip] = [await addModel(visit), await addModel(visit, 'good', { kind: 'grip' })];
  await chooseTask(visit, { kind: 'grip' });
  expect((await get('visits', visit.id)).liveModelId).toBe(grip.id);
  await chooseTask(visit, { ...task, jointAngleDeg: 30 });
  expect((await loadOverview(visit.id)).current.model).toBeUndefined();
});

test('stored results of format 1 are read, and a ceiling carries over to later visits', async () => {
  const [first, second] = await visitsOn('right', 'right');
  for (const [kind, data] of Object.entries(fixture)) await addResult(first, kind, data);
  expect(await next(first)).toBe('resume');
  expect(await interruptedCalibration(first, GENTLE)).toBeUndefined();
  expect(timeOnTarget((await exercises.of(first.id))[0].data)).toBe(0.75);
  expect(await prescriptionOf(second)).toEqual(fixture.prescription);
  await prescribe(second, { protocol: GENTLE });
  expect(await prescriptionOf(second)).toEqual({ ...fixture.prescription, protocol: GENTLE });
  expect(await prescriptionOf(first)).toEqual(fixture.prescription);
});

test('a newer format is refused', async () => {
  const [visit] = await visitsOn('right');
  await addResult(visit, 'prescription', {}, 3);
  await expect(prescriptionOf(visit)).rejects.toThrow(/newer Sinew/);
});

test('only an uncapped maximal effort is called %MVC', async () => {
  const [visit] = await visitsOn('right');
  const references = [await referenceOf([await addTrial(visit, 'imported')])];
  for (const protocol of [QUICK, GENTLE, { ...QUICK, ceilingN: 30 }]) {
    const trial = await addTrial(visit, 'reference');
    await calibrations.add(visit.id, { protocol, task, nextStep: 1, trialIds: [trial.id] });
    references.push(await referenceOf([trial]));
  }
  expect(references.map(referenceLabel)).toEqual([
    '% of recorded peak',
    '%MVC',
    '% of reference',
    '% of reference',
  ]);
  expect(references.map(({ forceN }) => forceN > 30)).toEqual([true, true, true, false]);
});

test('the everyday actions are those that the equipment allows', () => {
  const needingEquipment = (emg: boolean, force: boolean, kind: 'flexion' | 'grip' = 'flexion') =>
    actionsWith({ emg, force }, { kind }).filter(
      (action) => !['programme', 'exercise', 'report'].includes(action),
    );
  expect(needingEquipment(true, true)).toEqual(['live', 'strength', 'calibrate']);
  expect(needingEquipment(false, true)).toEqual(['strength']);
  expect(needingEquipment(true, false)).toEqual(['live', 'activation', 'weights']);
  expect(needingEquipment(true, false, 'grip')).toEqual(['live', 'activation']);
});
