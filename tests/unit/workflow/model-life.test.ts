import { workerApi } from '../../support/clinic/workers';
import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { seededRandom } from '../../../src/recording/random';
import { modelsOf, update } from '../../../src/storage/tables';
import { comparisons } from '../../../src/workflow/summaries/comparison/comparison';
import { Patient } from '../../support/clinic/patient';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));

// A comparison also times each model, which is no part of its life.
vi.spyOn(workerApi, 'updateMs').mockResolvedValue(1);

const NEAR = 0.15;

async function expectNearTruth(patient: Patient) {
  expect(Math.abs((await patient.reading()) - 1)).toBeLessThan(NEAR);
}

async function returningAfterCheck(scale: number, how: 'check' | 'checkWithWeight' = 'check') {
  const patient = await Patient.calibrated();
  await patient.returnNextDay();
  patient.moveElectrodes(scale);
  return [patient, await patient[how]()] as const;
}

describe('a model that is trained after a returning subject’s check reads today’s force', () => {
  test.each([
    ['check', 'compareMuscles'],
    ['checkWithWeight', 'compareMuscles'],
    ['check', 'compareModels'],
    ['checkWithWeight', 'compareModels'],
  ] as const)('%s, then %s', async (how, compare) => {
    const [patient, outcome] = await returningAfterCheck(0.6, how);
    expect(outcome).not.toBe('recalibrate');
    const checked = await patient.model();
    await (
      await patient[compare]()
    )();
    await expectNearTruth(patient);
    const model = await patient.model();
    expect(model.id).not.toBe(checked.id);
    expect(model.reference).toEqual(checked.reference);
    expect(model).toMatchObject({
      origin: { kind: 'checked', calibratedAt: checked.origin.calibratedAt },
      standing: { state: 'fit' },
    });
    expect(model.report.allowedErrorN).toBe(checked.report.allowedErrorN);
    expect(model.report.leftOut).toHaveLength(model.trialIds.length);
  });
});

describe('training again does not undo a check', () => {
  test('that passed', async () => {
    const patient = await Patient.calibrated();
    patient.moveElectrodes(0.6);
    await patient.check();
    expect(await patient.retrain()).toEqual([]);
    await expectNearTruth(patient);
  });

  test('that failed, until there is a new calibration', async () => {
    const patient = await Patient.calibrated();
    patient.moveElectrodes(0.2);
    expect(await patient.failCheck()).toBe('recalibrate');
    await patient.retrain();
    expect((await patient.model()).report.verdict.grade).toBe('poor');
    expect(await patient.standing()).toBe('failed-check');
    await patient.calibrate();
    expect(await patient.standing()).toBe('fit');
    await expectNearTruth(patient);
  });
});

describe('a comparison at a returning visit', () => {
  test('learns from the calibration, and keeps its reference effort', async () => {
    const [patient] = await returningAfterCheck(1);
    const { reference } = await patient.model();
    await (
      await patient.compareModels()
    )();
    expect((await patient.model()).reference).toEqual(reference);
    expect((await patient.model()).trialIds).toHaveLength(5);
  });

  test('is refused after a failed check', async () => {
    const patient = await Patient.calibrated();
    await patient.returnNextDay();
    await patient.failCheck();
    await expect(patient.compareModels()).rejects.toMatchObject({ code: 'failed-check' });
    await expect(patient.goOnUnchecked()).rejects.toMatchObject({ code: 'failed-check' });
  });
});

test('a failed check holds whatever any stored advice says, and goes with the model’s file', async () => {
  const patient = await Patient.calibrated();
  const useLive = await patient.compareModels();
  await patient.failCheck();
  for (const { id, report } of await modelsOf(patient.visit.id))
    await update('models', id, {
      report: { ...report, verdict: { ...report.verdict, advice: 'Reworded.' } },
    });
  await expect(useLive()).rejects.toMatchObject({ code: 'failed-check' });
  await patient.exportModel();
  await patient.importModel();
  expect(await patient.standing()).toBe('poor-model');
});

test.each(['check', 'calibrate'] as const)(
  'a comparison from before the last %s cannot go live',
  async (step) => {
    const patient = await Patient.calibrated();
    const useLive = await patient.compareModels();
    patient.moveElectrodes(0.6);
    await patient[step]();
    await expect(useLive()).rejects.toMatchObject({ code: 'stale-model' });
  },
);

test('a model that is made from an unchecked one is unchecked too', async () => {
  const patient = await Patient.calibrated();
  await patient.exportModel();
  for (const [bring, code] of [
    ['goOnUnchecked', 'unchecked-taken-over'],
    ['importModel', 'unchecked-imported'],
  ] as const) {
    await patient.returnNextDay();
    await patient[bring]();
    await (
      await patient.compareMuscles()
    )();
    expect([await patient.standing(), (await modelsOf(patient.visit.id)).length]).toEqual([code, 2]);
  }
});

test('a model of one effort has no scores, so it is not compared', async () => {
  const patient = await Patient.calibrated(1);
  await expect(patient.compareMuscles()).rejects.toMatchObject({ code: 'one-effort' });
  await patient.compareModels();
  const [{ data }] = await comparisons.of(patient.visit.id);
  expect(data.rows).toMatchObject([{ problem: expect.stringContaining('add an effort') }]);
});

const SEEDS = Array.from({ length: Number(process.env.SINEW_SEEDS ?? 3) }, (_, at) => at + 1);

test.each(SEEDS)(
  'in a random life, a model reads near the truth or says that it may not (seed %i)',
  async (seed) => {
    const { uniform } = seededRandom(seed);
    const pick = <T>(options: T[]): T => options[Math.floor(uniform() * options.length)];
    const patient = await Patient.calibrated();
    const offers: (() => Promise<void>)[] = [];
    // Sinew cannot know of a move until a check, a calibration or a new visit tells it.
    const moved = (then: () => Promise<unknown>) => () => (
      patient.moveElectrodes(pick([0.2, 0.6, 0.8, 1, 1.4])),
      then()
    );
    const compared = (how: 'compareModels' | 'compareMuscles') => async () => {
      offers.push(await patient[how]());
      if (uniform() < 0.6) await offers.at(-1)!();
    };
    const actions = {
      calibrate: moved(() => patient.calibrate()),
      check: moved(() => patient.check()),
      checkWithWeight: moved(() => patient.checkWithWeight()),
      failCheck: moved(() => patient.failCheck()),
      returnAndCheck: moved(() => patient.returnNextDay().then(() => patient.check())),
      returnUnchecked: moved(() => patient.returnNextDay().then(() => patient.goOnUnchecked())),
      retrain: () => patient.retrain(),
      compareModels: compared('compareModels'),
      compareMuscles: compared('compareMuscles'),
      goLive: () => pick(offers)?.(),
      exportModel: () => patient.exportModel(),
      importModel: () => patient.importModel(),
      exclude: async () => {
        const id = pick((await patient.model())?.trialIds ?? []);
        if (id) await update('trials', id, { excluded: true });
      },
      recordLive: () => patient.recordLive(),
    };
    const done: string[] = [];
    let trusted = 0;
    while (done.length < 16) {
      done.push(pick(Object.keys(actions)));
      try {
        await actions[done.at(-1)!]();
      } catch (error) {
        if ((error as Error).name !== 'Refusal') throw new Error(done.join(', '), { cause: error });
      }
      if ((await patient.standing()) !== 'fit') continue;
      trusted++;
      expect(Math.abs((await patient.reading()) - 1), done.join(', ')).toBeLessThan(NEAR);
    }
    expect(trusted).toBeGreaterThan(0);
  },
);
