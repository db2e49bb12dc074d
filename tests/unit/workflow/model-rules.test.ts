import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import type { Task } from '../../../src/recording/types';
import type { Visit } from '../../../src/storage/records';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { add, get, update } from '../../../src/storage/tables';
import { admit, type Entry } from '../../../src/workflow/visit/models/admit';
import { loadModels } from '../../../src/workflow/visit/models/models';
import { isCarriedOver, lastCheckOf, verifiedAt } from '../../../src/workflow/visit/models/origin';
import { lessonOf, loadVisitRecords, trainingDataOf } from '../../../src/workflow/visit/models/training-data';
import { checks } from '../../../src/workflow/visit/results/checks';
import { weightsRuns } from '../../../src/workflow/visit/results/weights';
import { idsOf, passMinutes, record, recordRun } from '../../support/clinic/clinic-day';
import { unseenTrial, withForce } from '../../support/trials';

// The rules of a model's life, with nothing trained. model-life.test.ts shows what they do for the force that is read.

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));

const SHORT = unseenTrial(0.6);
const effort = (forceN = 100) => withForce(SHORT, () => forceN);
const EXTENSION: Task = { kind: 'extension' };
const ADVICE = 'It follows the measured force; mind the force sensor.';
const fitted = (grade = 'good', model = {}, report = {}) =>
  ({ model: { format: 4, ...model }, report: { verdict: { grade, advice: ADVICE }, ...report } }) as never;
const atAngle = (visit: Visit, jointAngleDeg: number) => ({ ...visit.task, jointAngleDeg });

const dataOf = async (visit: Visit, task = visit.task) =>
  trainingDataOf(task, await loadVisitRecords(visit.id));
const taught = async (visit: Visit, task?: Task) => lessonOf(await dataOf(visit, task));
const reloaded = async (visit: Visit, { id }: { id: string }) =>
  (await loadModels(visit)).find((model) => model.id === id)!;
async function standings(visit: Visit) {
  return (await loadModels(visit)).map(({ standing }) =>
    'reason' in standing ? `${standing.state} ${standing.reason.code}` : standing.state,
  );
}

async function admitted(visit: Visit, entry: Entry, calibration = fitted()) {
  const stored = await admit(visit.id, entry, calibration);
  passMinutes(1);
  return reloaded(visit, stored);
}

async function train(visit: Visit, calibration = fitted(), task = visit.task) {
  return admitted(visit, { by: 'training', task, lesson: await taught(visit, task) }, calibration);
}

async function calibrated(anglesDeg: number[] = []) {
  const subject = await saveSubject({ code: crypto.randomUUID() });
  const visit = await startVisit(subject);
  const trials = await recordRun(visit, ({ jointAngleDeg }) => [effort(jointAngleDeg), effort(50)], {
    anglesDeg,
  });
  const model = await train(
    visit,
    fitted('good', { angle: anglesDeg.length > 1 || undefined }),
    trials[0].task,
  );
  const returning = () => (passMinutes(24 * 60), startVisit(subject));
  return { subject, visit, ids: idsOf(trials), model, returning };
}

async function pass(
  visit: Visit,
  earlier,
  { outcome = 'update', alone = false, byWeight = false, model = {} } = {},
) {
  const { id } = await record(visit, 'check', effort(), earlier.task);
  if (byWeight) await update('trials', id, { held: { weightKg: 5, forceN: 50, fromS: 0, toS: 1 } });
  const check = { at: Date.now(), trialIds: [id], outcome, ...(byWeight && { byWeight }) } as never;
  const learnedIds = alone ? undefined : earlier.trialIds;
  return admitted(
    visit,
    { by: 'check', earlier, check, learnedIds },
    fitted('good', model, { allowedErrorN: 7 }),
  );
}

async function fail(visit: Visit, { id: modelId }, task: Task | null = visit.task) {
  await record(visit, 'check', effort());
  await checks.add(visit.id, { outcome: 'recalibrate', modelId, task: task ?? undefined } as never);
  passMinutes(1);
}

/** As a file's model is stored. */
async function imported(
  visit: Visit,
  { id },
  importedFrom = { subjectCode: 'X', side: visit.side, sameSubject: true },
) {
  const calibratedAt = 1;
  const stored = await add('models', {
    ...(await get('models', id)),
    visitId: visit.id,
    createdAt: Date.now(),
    calibratedAt,
    importedFrom,
  });
  passMinutes(1);
  return reloaded(visit, stored);
}

const refusal = (code: string, words: RegExp) => ({ code, message: expect.stringMatching(words) });

describe('origin', () => {
  test('a calibration’s model is in use, as old as its last effort, with its reference', async () => {
    const { visit, ids, model } = await calibrated();
    const calibratedAt = (await get('trials', ids[1])).startedAt;
    expect(model).toMatchObject({
      trialIds: ids,
      simulated: true,
      reference: { forceN: visit.task.jointAngleDeg },
      report: { verdict: { advice: ADVICE } },
    });
    expect([model.origin, model.standing]).toEqual([{ kind: 'calibrated', calibratedAt }, { state: 'fit' }]);
    expect([verifiedAt(model.origin), (await get('visits', visit.id)).liveModelId]).toEqual([
      calibratedAt,
      model.id,
    ]);
    expect(isCarriedOver(model.origin, { ...visit, startedAt: calibratedAt })).toBe(false);
  });

  test.each([
    ['reuse', false, 2],
    ['update', false, 3],
    ['update', true, 1],
  ])(
    'after a check with the outcome %s (alone: %s) it has learned from %i trials',
    async (outcome, alone, count) => {
      const { model, returning } = await calibrated();
      const visit = await returning();
      const { origin, trialIds, reference, createdAt } = await pass(visit, model, { outcome, alone });
      expect([origin.kind, trialIds.length, reference]).toEqual(['checked', count, model.reference]);
      expect([verifiedAt(origin), origin.scoredOn?.at]).toEqual([createdAt, createdAt]);
      expect(isCarriedOver(origin, visit)).toBe(!alone);
    },
  );

  test('a file’s check is not this visit’s', async () => {
    const { visit, model, returning } = await calibrated();
    const checked = await pass(visit, model);
    const later = await returning();
    const { origin, standing } = await imported(later, checked);
    expect([origin.kind, lastCheckOf(origin), isCarriedOver(origin, later)]).toEqual([
      'imported',
      lastCheckOf(checked.origin),
      false,
    ]);
    expect(standing).toEqual({
      state: 'unchecked',
      reason: refusal('unchecked-imported', /from a file.*far off/),
    });
  });

  test('a model that 0.3.0 trained on an earlier visit’s trials counts as unchecked', async () => {
    const { model, returning } = await calibrated();
    const later = await returning();
    await add('models', {
      ...(await get('models', model.id)),
      visitId: later.id,
      createdAt: Date.now(),
      calibratedAt: 1,
    });
    expect(await standings(later)).toEqual(['unchecked unchecked-taken-over']);
  });

  test('it is simulated if any of its trials, or the model that it came of, is', async () => {
    const { visit, ids, model, returning } = await calibrated();
    const makeReal = (id: string) =>
      update('trials', id, ({ acquisition }) => ({ acquisition: { ...acquisition, simulated: false } }));
    await makeReal(ids[0]);
    expect((await train(visit)).simulated).toBe(true);
    await makeReal(ids[1]);
    const real = await train(visit);
    expect(real.simulated).toBe(false);
    expect((await admitted(await returning(), { by: 'trust', earlier: model })).simulated).toBe(true);
    expect((await pass(visit, real, { outcome: 'reuse' })).simulated).toBe(true);
  });

  test('weights are handed down, and never mixed with later work against a sensor', async () => {
    const visit = await startVisit(await saveSubject({ code: crypto.randomUUID() }));
    const trialIds = [];
    for (const weightKg of [1, 2, 3]) {
      const { id } = await record(visit, 'weight', { ...SHORT, forceN: undefined });
      trialIds.push(
        (await update('trials', id, { held: { weightKg, forceN: 10 * weightKg, fromS: 0, toS: 1 } })).id,
      );
    }
    await weightsRuns.add(visit.id, { task: visit.task, loads: [], nextStep: 3, trialIds, finished: true });
    const model = await train(visit);
    expect(model).toMatchObject({ reference: { forceN: 30 }, origin: { byWeights: true } });
    expect(model.report.verdict).toEqual({
      grade: 'good',
      advice: 'It follows the known loads; mind the posture.',
    });
    const later = (passMinutes(1), await startVisit(await get('subjects', visit.subjectId)));
    const checked = await pass(later, model, { outcome: 'rescale', byWeight: true });
    await record(later, 'live', effort());
    expect(await taught(later)).toEqual({ trialIds, scaledToId: checked.id });
    expect(await pass(later, checked)).toMatchObject({
      origin: { byWeights: true },
      report: { verdict: { advice: ADVICE } },
    });
  });
});

describe('standing', () => {
  test('a poor model is refused with its own advice, and another limb’s whatever its verdict', async () => {
    const { visit, model } = await calibrated();
    expect((await train(visit, fitted('poor'))).standing).toEqual({
      state: 'refused',
      reason: { code: 'poor-model', message: ADVICE },
    });
    const { standing, report } = await imported(visit, model, {
      subjectCode: 'X',
      side: 'left',
      sameSubject: true,
    });
    expect([standing, report.verdict.grade]).toEqual([
      { state: 'refused', reason: refusal('other-limb', /X’s left/) },
      'poor',
    ]);
  });

  test.each([true, false])(
    'a failed check refuses the task’s models from before it (task stored: %s)',
    async (named) => {
      const { visit, model } = await calibrated();
      await recordRun({ ...visit, task: EXTENSION }, () => [effort()]);
      await train(visit, fitted(), EXTENSION);
      await fail(visit, model, named ? visit.task : null);
      await imported(visit, model);
      expect(await standings(visit)).toEqual(['refused failed-check', 'fit', 'unchecked unchecked-imported']);
      expect((await reloaded(visit, model)).report.verdict.advice).toMatch(/failed a later check/);
      expect((await taught(visit, EXTENSION)).trialIds).toHaveLength(1);
    },
  );

  test('a passed check leaves the task’s older models unchecked', async () => {
    const { visit, model } = await calibrated();
    await recordRun({ ...visit, task: EXTENSION }, () => [effort()]);
    await train(visit, fitted(), EXTENSION);
    await pass(visit, model);
    expect(await standings(visit)).toEqual(['unchecked unchecked-before-check', 'fit', 'fit']);
    expect((await reloaded(visit, model)).standing).toMatchObject({
      reason: { message: expect.stringMatching(/before the last check/) },
    });
  });

  test('a model is taken on trust only until its task fails a check', async () => {
    const { model, returning } = await calibrated();
    const visit = await returning();
    await fail(visit, model, EXTENSION);
    const { standing } = await admitted(visit, { by: 'trust', earlier: model });
    expect(standing).toEqual({
      state: 'unchecked',
      reason: refusal('unchecked-taken-over', /earlier visit/),
    });
    await fail(visit, model);
    expect(await standings(visit)).toEqual(['refused failed-check']);
    await expect(admit(visit.id, { by: 'trust', earlier: model }, fitted())).rejects.toMatchObject(
      refusal('failed-check', /afresh/),
    );
  });
});

describe('training data', () => {
  test('is the calibration and later work with force, but not a check that was given up', async () => {
    const { visit, ids } = await calibrated();
    await record(visit, 'check', effort());
    const live = await record(visit, 'live', effort());
    const forceless = await record(visit, 'live', { ...SHORT, forceN: undefined });
    await update('trials', forceless.id, { acquisition: live.acquisition });
    expect(await taught(visit)).toEqual({ trialIds: [...ids, live.id] });
  });

  test('is never later work alone', async () => {
    const visit = await (await calibrated()).returning();
    await record(visit, 'live', effort());
    expect((await dataOf(visit)).trials).toEqual([]);
    await expect(taught(visit)).rejects.toMatchObject(
      refusal('no-calibration', /no usable trial of Flexion/),
    );
  });

  test('after a check is what the model rests on and the work since, scaled to the checked model', async () => {
    const { visit, ids, model } = await calibrated();
    const first = await pass(visit, model);
    await record(visit, 'live', effort());
    const checked = await pass(visit, first, { outcome: 'reuse' });
    const since = await record(visit, 'live', effort(300));
    await update('trials', ids[1], { excluded: true });
    const lesson = {
      trialIds: [ids[0], first.trialIds[2], ...checked.origin.scoredOn!.trialIds, since.id],
      scaledToId: checked.id,
    };
    expect(await taught(visit)).toEqual(lesson);
    const again = await train(visit);
    expect(again.origin).toEqual({ ...checked.origin, scoredOn: undefined });
    expect([again.reference, again.report.allowedErrorN, again.standing.state]).toEqual([
      model.reference,
      7,
      'fit',
    ]);
    expect(await taught(visit)).toEqual(lesson);
    await update('trials', ids[0], { excluded: true });
    expect((await dataOf(visit)).trials).toEqual([]);
    await expect(taught(visit)).rejects.toMatchObject(refusal('trials-gone', /not here/));
  });

  test('after a check, passed or failed, a new calibration stands alone', async () => {
    for (const check of [pass, fail]) {
      const { visit, model } = await calibrated();
      await check(visit, model);
      const trials = await recordRun(visit, () => [effort()]);
      expect(await taught(visit)).toEqual({ trialIds: idsOf(trials) });
      expect((await train(visit)).report.allowedErrorN).toBeUndefined();
    }
  });

  test('after a failed check is nothing, until a check is passed', async () => {
    const { visit, model } = await calibrated();
    const checked = await pass(visit, model);
    await fail(visit, checked);
    await expect(taught(visit)).rejects.toMatchObject(refusal('failed-check', /since failed/));
    const mended = await pass(visit, checked);
    expect(await taught(visit)).toEqual({ trialIds: mended.trialIds, scaledToId: mended.id });
  });

  test('of an unchecked model is its own trials alone, and what comes of them is unchecked', async () => {
    const { ids, model, returning } = await calibrated();
    for (const kind of ['taken-over', 'imported']) {
      const visit = await returning();
      const { id } = await (kind === 'imported'
        ? imported(visit, model)
        : admitted(visit, { by: 'trust', earlier: model }));
      await record(visit, 'live', effort());
      expect((await train(visit)).origin.kind).toBe(kind);
      expect(await taught(visit)).toEqual({ trialIds: ids, scaledToId: id });
    }
    const other = await returning();
    await imported(other, model, { subjectCode: 'X', side: 'left', sameSubject: true });
    expect(await dataOf(other)).toMatchObject({ trials: [] });
  });

  test('of several angles keeps each reference, and one failed angle voids them all', async () => {
    const { visit, model } = await calibrated([60, 120]);
    expect([model.task.jointAngleDeg, model.references?.length]).toEqual([undefined, 2]);
    const earlier = { ...model, task: atAngle(visit, 90) };
    expect((await pass(visit, earlier)).references).toBeUndefined();
    await pass(visit, earlier, { model: { angle: true } });
    expect((await train(visit, fitted('good', { angle: true }), atAngle(visit, 60))).references).toEqual(
      model.references,
    );
    expect(await train(visit, fitted(), atAngle(visit, 60))).toMatchObject({
      task: { jointAngleDeg: 60 },
      reference: { forceN: 60 },
    });

    const other = await calibrated([60, 120]);
    await fail(other.visit, other.model, atAngle(visit, 90));
    await expect(taught(other.visit, atAngle(visit, 60))).rejects.toMatchObject({ code: 'failed-check' });
  });
});

describe('a lesson from earlier', () => {
  async function admitAfter(change: (day: Awaited<ReturnType<typeof calibrated>>) => Promise<unknown>) {
    const day = await calibrated();
    const lesson = await taught(day.visit);
    await change(day);
    return admit(day.visit.id, { by: 'training', task: day.visit.task, lesson, draft: 'kept' }, fitted());
  }
  const stale = refusal('stale-model', /train it again/);

  test('holds through later work and an exclusion', async () => {
    await expect(admitAfter(({ visit }) => record(visit, 'live', effort()))).resolves.toMatchObject({
      draft: 'kept',
    });
    await expect(
      admitAfter(({ ids }) => update('trials', ids[1], { excluded: true })),
    ).resolves.toBeDefined();
  });

  test('does not outlast a check or a calibration', async () => {
    await expect(admitAfter(({ visit, model }) => pass(visit, model))).rejects.toMatchObject(stale);
    await expect(admitAfter(({ visit }) => recordRun(visit, () => [effort()]))).rejects.toMatchObject(stale);
    const replaced = admitAfter(async ({ visit, ids }) => {
      for (const id of ids) await update('trials', id, { excluded: true });
      await recordRun(visit, () => [effort()]);
    });
    await expect(replaced).rejects.toMatchObject(stale);
  });
});
