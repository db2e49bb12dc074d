import { workerApi } from '../../support/clinic/workers';
import { app } from '../../support/app';
import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DRAFT } from '../../../src/models/catalogue';
import type { Recording } from '../../../src/recording/types';
import { readModelFile } from '../../../src/storage/archive/model-archive';
import { exportModel, importModel } from '../../../src/storage/models/model-file';
import type { Visit } from '../../../src/storage/records';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { add, get, modelsOf, update } from '../../../src/storage/tables';
import { trainModel } from '../../../src/workflow/visit/models/model-store';
import { referenceLabel } from '../../../src/workflow/visit/trials/reference';
import { concludeCheck } from '../../../src/workflow/activities/check/check';
import { exercises } from '../../../src/workflow/visit/results/exercise';
import { exportablesOf } from '../../../src/workflow/activities/files/exporter';
import { compareMuscles } from '../../../src/workflow/summaries/influence/muscle-comparison';
import { ModelFollower } from '../../../src/workflow/visit/model-follower.svelte';
import { estimateTrials } from '../../../src/workflow/summaries/review/estimates';
import { badMarks, markedS } from '../../../src/workflow/visit/trials/marks';
import { summariseSubject, summariseVisit } from '../../../src/workflow/summaries/review/summaries';
import { isUnchecked, roleOf } from '../../../src/workflow/visit/models/models';
import { isCarriedOver } from '../../../src/workflow/visit/models/origin';
import { nextStep } from '../../../src/workflow/visit/next-step';
import { loadOverview, modelToCheck } from '../../../src/workflow/visit/overview';
import { chooseTask, earlierModel } from '../../../src/workflow/visit/tasks';
import { visitStatusOf } from '../../../src/workflow/visit/visit-status';
import results from '../../fixtures/visit-results-2.json';
import { idsOf, passMinutes, record, recordRun } from '../../support/clinic/clinic-day';
import { hold, simulate } from '../../support/clinic/simulated-visit';
import { smallTrials, unseenTrial, withEmg, withForce } from '../../support/trials';
import { checks } from '../../../src/workflow/visit/results/checks';
import { candidateModels } from '../../../src/workflow/visit/candidates';

const TRIALS: Recording[] = smallTrials();
const RIDGE = { modelId: 'ridge' } as const;
const scaled = (recording: Recording, factor: number) => withForce(recording, (forceN) => factor * forceN);
const currentOf = async ({ id }: Visit) => (await loadOverview(id)).current;
const next = async ({ id }: Visit, connected = true) =>
  nextStep({ ...(await visitStatusOf(await loadOverview(id))), connected, training: false });

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.restoreAllMocks());

async function train(visit: Visit, request: object = RIDGE) {
  await app.trainingOf(visit.id).start(undefined, request);
  expect(app.trainingOf(visit.id).errors).toEqual([]);
  passMinutes(1);
  return (await currentOf(visit)).model!;
}

async function calibratedVisit() {
  const subject = await saveSubject({ code: crypto.randomUUID() });
  const visit = await startVisit(subject);
  const trials = await recordRun(visit, () => TRIALS);
  const returning = (side = subject.side) => (passMinutes(24 * 60), startVisit(subject, side));
  return { subject, visit, trials, returning };
}

async function check(visit: Visit, change = (recording: Recording) => recording) {
  const earlier = (await currentOf(visit)).model ?? (await earlierModel(visit))!;
  const trials = [];
  for (const seed of [50, 51]) trials.push(await record(visit, 'check', change(unseenTrial(5, seed))));
  const outcome = await concludeCheck(visit.id, earlier, idsOf(trials));
  passMinutes(1);
  return { trials, ...outcome };
}

test('calibrating again trains on the new run alone, and a run that was given up displaces nothing', async () => {
  const visit = await startVisit(await saveSubject({ code: crypto.randomUUID() }));
  const mismatched = TRIALS.map((trial, i) => ({ ...trial, emg: TRIALS[(i + 1) % 3].emg }));
  await recordRun(visit, () => mismatched);
  expect((await train(visit)).report.verdict.grade).toBe('poor');
  const again = await recordRun(visit, () => TRIALS);
  expect([(await currentOf(visit)).caveat, await next(visit)]).toEqual(['superseded', 'train']);
  await recordRun(visit, () => mismatched.slice(0, 1), { finished: false });
  const { trialIds, report } = await train(visit);
  expect(trialIds).toEqual(idsOf(again));
  expect(report.scores.r2).toBeGreaterThan(0.85);
});

test.each([{ epochs: 1 }, RIDGE])(
  'the prior goes live first, and leaves once %j is ready',
  async (request) => {
    const { visit } = await calibratedVisit();
    const drafts: Promise<unknown>[] = [];
    const onDraft = () => void drafts.push(modelsOf(visit.id));
    const final = await trainModel(visit.id, (await currentOf(visit)).data, { request, onDraft });
    expect(await Promise.all(drafts)).toMatchObject([
      [{ draft: 'provisional', model: { description: 'Muscle prior' } }],
    ]);
    expect(idsOf(await modelsOf(visit.id))).toEqual([final.id]);
  },
);

test('a training that is cut short leaves a first model that says so, until it is finished', async () => {
  const { visit } = await calibratedVisit();
  const { calibrate } = workerApi;
  vi.spyOn(workerApi, 'calibrate').mockImplementationOnce(async (lesson, _, backend, report, onDraft) => {
    await onDraft(await calibrate(lesson, DRAFT, backend, report));
    app.trainingOf(visit.id).cancel();
    throw new DOMException('', 'AbortError');
  });
  await train(visit, {});
  expect([(await currentOf(visit)).caveat, await next(visit)]).toEqual(['provisional', 'train']);
  await train(visit);
  expect([(await currentOf(visit)).caveat, await next(visit)]).toEqual([undefined, 'live']);
  expect(await modelsOf(visit.id)).toHaveLength(1);
});

test('checks do not ratchet: each is held to the calibration’s own error', async () => {
  const { visit } = await calibratedVisit();
  const { report, model } = await train(visit);
  const limitN = Math.max(
    1.5 * report.scores.rmsErrorN,
    0.04 * (model.forceRangeN[1] - model.forceRangeN[0]),
  );
  const outcomes = [];
  // A wobble in the force that no EMG explains, a little larger each time.
  for (const share of [0.4, 0.8, 1.15, 1.5]) {
    const wobble = (forceN: number, i: number) => forceN + share * limitN * Math.SQRT2 * Math.sin(i);
    const { outcome, asItIs, afterRescaling } = await check(visit, (trial) => withForce(trial, wobble));
    outcomes.push(outcome);
    if (outcome !== 'recalibrate')
      expect((outcome === 'reuse' ? asItIs : afterRescaling!).rmsErrorN).toBeLessThanOrEqual(limitN);
  }
  expect([outcomes[0] === 'recalibrate', outcomes.at(-1)]).toEqual([false, 'recalibrate']);
  expect(await next(visit)).toBe('review');
});

test('a check keeps the training trials and the model’s age, here and in a model file', async () => {
  const { visit, trials, returning } = await calibratedVisit();
  passMinutes(180);
  const trained = await train(visit);
  expect(trained.origin.calibratedAt).toBe(trials.at(-1)!.startedAt);
  const { trials: checked, outcome } = await check(visit);
  const model = (await currentOf(visit)).model!;
  expect([trials[0], checked[0]].map(({ id }) => roleOf(id, model))).toEqual([
    'trained',
    outcome === 'reuse' ? 'checked' : 'trained',
  ]);
  expect([model.origin.calibratedAt, isCarriedOver(model.origin, visit)]).toEqual([
    trained.origin.calibratedAt,
    false,
  ]);

  const compared = vi.spyOn(workerApi, 'calibrate').mockRejectedValue(new Error('Far enough'));
  await expect(compareMuscles(model, {})).rejects.toThrow('Far enough');
  expect(compared.mock.calls[0][0].trialIds).toEqual(expect.arrayContaining(idsOf(trials)));
  compared.mockRestore();

  const later = await returning();
  await check(later);
  expect(isCarriedOver((await currentOf(later)).model!.origin, later)).toBe(true);
  const imported = await importModel(later.id, await readModelFile(await exportModel(model.id)));
  expect(imported).toMatchObject({
    trialIds: model.trialIds,
    check: model.origin.scoredOn,
    calibratedAt: model.origin.calibratedAt,
  });
});

test('an imported model of another person or side gives the station no estimate, and no check revives it', async () => {
  const { subject, visit, returning } = await calibratedVisit();
  const file = await readModelFile(await exportModel((await train(visit)).id));
  const stranger = () => saveSubject({ code: crypto.randomUUID() }).then(startVisit);
  async function obstacleAt({ id }: Visit) {
    let obstacle: string | undefined;
    const follower = new ModelFollower({
      useModel: async (_, terms) => void (obstacle ??= terms?.obstacle?.message),
    });
    await follower.follow(id);
    await follower.release();
    return obstacle;
  }

  for (const other of [await returning('left'), await stranger()]) {
    await importModel(other.id, file);
    expect(await obstacleAt(other)).toContain(`${subject.code}’s right side`);
    expect([await next(other), await modelToCheck(await loadOverview(other.id))]).toEqual([
      'review',
      undefined,
    ]);
    const passedOn = await readModelFile(await exportModel((await currentOf(other)).model!.id));
    expect(passedOn.report.verdict).toEqual(file.report.verdict);
  }

  const [own, underAnotherCode] = [await returning(), await stranger()];
  await importModel(own.id, file);
  await importModel(underAnotherCode.id, file, { sameSubject: true });
  await saveSubject({ code: crypto.randomUUID() }, subject.id);
  expect([await obstacleAt(own), await obstacleAt(underAnotherCode)]).toEqual([undefined, undefined]);
  await record(own, 'live', { ...unseenTrial(), forceN: undefined });
  expect((await summariseVisit(own))[0].estimated?.unchecked).toBe(true);
});

test('a model of another task is imported without turning a visit from its work', async () => {
  const { visit, returning } = await calibratedVisit();
  const model = await train(visit);
  const task = { kind: 'extension' } as const;
  const file = { ...(await readModelFile(await exportModel(model.id))), task };
  await importModel(visit.id, file);
  expect(await currentOf(visit)).toMatchObject({ task: visit.task, model: { id: model.id } });
  const fresh = await returning();
  const { id } = await importModel(fresh.id, file);
  expect(await currentOf(fresh)).toMatchObject({ task, model: { id } });
});

test.each([
  ['reuse', 'checked'],
  ['rescale', 'trained'],
])(
  'a model that 0.1.0 stored after a check with the outcome %s gets its history back',
  async (outcome, role) => {
    const { visit, trials } = await calibratedVisit();
    const original = await get('models', (await train(visit)).id);
    const checked = await record(visit, 'check', TRIALS[0]);
    const fields = { trialIds: [checked.id], calibratedAt: original.createdAt, createdAt: Date.now() };
    await update('visits', visit.id, { liveModelId: (await add('models', { ...original, ...fields })).id });
    const data = { outcome, modelId: original.id };
    await add('results', { visitId: visit.id, createdAt: Date.now() + 5, kind: 'check', version: 1, data });
    const model = (await currentOf(visit)).model!;
    expect([trials[0], checked].map(({ id }) => roleOf(id, model))).toEqual(['trained', role]);
    expect(isCarriedOver(model.origin, visit)).toBe(false);
  },
);

test('a check or a live recording is no peak force, and makes no side look weak', async () => {
  const subject = await saveSubject({ code: 'Sides' });
  for (const side of ['right', 'left'] as const)
    await recordRun(await startVisit(subject, side), () => [simulate(hold(1, 1), 1)]);
  const later = await startVisit(subject);
  for (const purpose of ['check', 'live'] as const) await record(later, purpose, scaled(TRIALS[0], 0.6));
  const summaries = await summariseSubject(subject.id, {});
  expect(summaries.map(({ measured }) => measured.peak?.kind)).toEqual(['maximal', 'maximal', undefined]);
});

test('a file with EMG only is estimated with an earlier model, and never offered for training', async () => {
  const { visit, returning } = await calibratedVisit();
  const model = await train(visit);
  const later = await returning();
  const { forceN, ...emgOnly } = unseenTrial();
  const trial = await record(later, 'imported', emgOnly);
  expect([await next(later, false), (await currentOf(later)).data.trials]).toEqual(['estimate', []]);
  const candidates = await candidateModels(later, [], later.task);
  expect([idsOf(candidates), isUnchecked(candidates[0], trial)]).toEqual([[model.id], true]);
  const [{ measures }] = await estimateTrials(candidates[0], [trial]);
  expect(measures!.peak!.forceN / Math.max(...forceN!.values)).toBeCloseTo(1, 0.5);
  const meanN = forceN!.values.reduce((sum, value) => sum + value) / forceN!.values.length;
  expect(measures!.meanN! / meanN).toBeCloseTo(1, 0.5);
  expect((await exportablesOf({ visitId: later.id })).items[0].model?.id).toBe(model.id);
  expect(await candidateModels(await returning('left'), [], later.task)).toEqual([]);
});

test('a stretch with an electrode off is found, has no estimate, and is not learned from', async () => {
  const { visit } = await calibratedVisit();
  const model = await train(visit);
  const dead = withEmg(unseenTrial(12), (value, _, timeS) => (timeS > 3 && timeS < 8 ? 0 : value));
  const trial = await record(visit, 'live', dead);
  expect(markedS(await badMarks(trial))).toBeCloseTo(5.5, -0.3);
  expect((await estimateTrials(model, [trial]))[0].measures!.unusableS).toBeGreaterThan(4.5);
  const { trialIds, report } = await train(visit);
  const { timesS } = report.leftOut[trialIds.indexOf(trial.id)];
  expect(timesS.filter((timeS) => timeS > 3.1 && timeS < 8)).toHaveLength(0);
  expect(report.scores.r2).toBeGreaterThan(model.report.scores.r2 - 0.05);
});

test('a calibration at several angles gives one model, which serves the angles between', async () => {
  const visit = await startVisit(await saveSubject({ code: crypto.randomUUID() }));
  const atAngle = ({ jointAngleDeg = NaN }) =>
    TRIALS.slice(0, 2).map((trial) => scaled(trial, jointAngleDeg / 60));
  const trials = await recordRun(visit, atAngle, { anglesDeg: [60, 120] });
  await train(visit);
  expect((await modelsOf(visit.id)).map(({ trialIds }) => trialIds)).toEqual([idsOf(trials)]);
  const references = [];
  for (const jointAngleDeg of [60, 90, 120, 121]) {
    await chooseTask(visit, { ...visit.task, jointAngleDeg });
    references.push((await currentOf(visit)).model?.reference);
  }
  expect(references.map((at) => at && referenceLabel(at))).toEqual([
    '%MVC',
    '% of reference',
    '%MVC',
    undefined,
  ]);
  expect(references[1]!.forceN / references[0]!.forceN).toBeCloseTo(1.5);
});

test('stored results of format 2 are read', async () => {
  const visit = await startVisit(await saveSubject({ code: crypto.randomUUID() }));
  for (const [kind, data] of Object.entries(results))
    await add('results', { visitId: visit.id, createdAt: 1, kind, version: 2, data });
  expect((await checks.of(visit.id))[0].data.outcome).toBe('update');
  expect((await exercises.of(visit.id))[0].data.scoredBy).toBe('measured');
});
