import '../../support/clinic/workers';
import { app } from '../../support/app';
import '../../support/clinic/records';
import { expect, test, vi } from 'vitest';
import { simulateRecording } from '../../../src/devices/simulator/script';
import type { Task } from '../../../src/recording/types';
import { readModelFile } from '../../../src/storage/archive/model-archive';
import { exportModel, importModel } from '../../../src/storage/models/model-file';
import type { Visit } from '../../../src/storage/records';
import { addTrials } from '../../../src/storage/samples';
import { conformalHalfWidthN } from '../../../src/models/interval/conformal';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { update } from '../../../src/storage/tables';
import { concludeCheck } from '../../../src/workflow/activities/check/check';
import { goOnUnchecked } from '../../../src/workflow/activities/check/check';
import { COUNTDOWN_S, type Step } from '../../../src/workflow/visit/protocols/step';
import { nextStep } from '../../../src/workflow/visit/next-step';
import { loadOverview } from '../../../src/workflow/visit/overview';
import { calibrationLoads, parseWeights } from '../../../src/workflow/activities/weights/plan';
import { weightsRuns } from '../../../src/workflow/visit/results/weights';
import { weightSteps } from '../../../src/workflow/activities/weights/steps';

const ELBOW: Task = { region: 'elbow', kind: 'flexion', jointAngleDeg: 90 };
const DRAFT = { weights: '2, 4, 6', bodyMassKg: 70, lengthCm: 26, distanceCm: 33, tiltDeg: 0 };
const SIMULATED_STRENGTH_N = 220;

async function hold(visit: Visit, steps: Step[], seed: number) {
  const trials = steps.map(({ label, purpose, task, held, segments }, at) => {
    const script = segments.map(({ durationS, share }) => ({
      durationS,
      effort: (share * held!.forceN) / SIMULATED_STRENGTH_N,
    }));
    const { layout, ...signals } = simulateRecording(task, [{ durationS: COUNTDOWN_S }, ...script], {
      seed,
      forceSensor: false,
    });
    const acquisition = { layout, emgDevice: 'Test', simulated: true };
    return {
      fields: { visitId: visit.id, startedAt: Date.now() + at, label, purpose, task, held, acquisition },
      signals,
    };
  });
  return (await addTrials(trials)).map(({ id }) => id);
}

test.each([
  ['0, 1, 2', /more than zero/],
  ['-1 2 3', /more than zero/],
  ['1, 2, 2', /at least 3 different/],
  ['1,5 2 3', /unclear/],
  ['one', /not a weight/],
  ['500 1000 2000', /not grams/],
])('the weights “%s” get a plain explanation', (weights, message) => {
  expect(() => calibrationLoads({ ...DRAFT, weights }, ELBOW)).toThrow(message);
});

test('weights are read leniently, and refused without the limb or above a ceiling', () => {
  expect(parseWeights(' 2kg; .5, 1 kg ')).toEqual([0.5, 1, 2]);
  expect(() => calibrationLoads({ ...DRAFT, bodyMassKg: undefined }, ELBOW)).toThrow(/^Body mass/);
  expect(() => calibrationLoads(DRAFT, { kind: 'flexion' })).toThrow(/body region/);
  expect(() => calibrationLoads(DRAFT, ELBOW, 50)).toThrow(/6 kg is above/);
});

test('a model from weights keeps its label through a file, a check and an unchecked visit', async () => {
  const subject = await saveSubject({ code: 'W-1', region: 'elbow' });
  const visit = await startVisit(subject);
  const loads = calibrationLoads(DRAFT, ELBOW);
  const trialIds = await hold(visit, weightSteps(loads, ELBOW), 1);
  await weightsRuns.add(visit.id, { task: ELBOW, loads, nextStep: 10, trialIds, finished: true });
  await app.trainingOf(visit.id).start(undefined, { modelId: 'ridge' });
  const { model, caveat } = (await loadOverview(visit.id)).current;
  expect(model).toMatchObject({
    origin: { byWeights: true },
    trialIds,
    reference: { forceN: loads[3].forceN, kind: 'submaximal' },
  });
  expect([model!.report.verdict.grade, caveat]).toEqual(['good', undefined]);
  // However steady the holds, the interval is no narrower than other people's.
  expect(conformalHalfWidthN(model!.model.intervals[0], [0, 100, 0, 0, 0], 0.95)).toBeGreaterThan(23);

  const modelOf = async ({ id }: Visit) => (await loadOverview(id)).current.model!;
  vi.setSystemTime(Date.now() + 86_400_000);
  const next = await startVisit(subject);
  await goOnUnchecked(next.id, model!);
  expect(await modelOf(next)).toMatchObject({
    origin: { kind: 'taken-over', byWeights: true, calibratedAt: model!.origin.calibratedAt },
    standing: { state: 'unchecked' },
  });
  const checkIds = await hold(next, weightSteps([loads[2]], ELBOW, 'check'), 1);
  vi.setSystemTime(Date.now() + 60_000);
  expect((await concludeCheck(next.id, await modelOf(next), checkIds)).outcome).toMatch(/^(reuse|rescale)$/);
  expect(await modelOf(next)).toMatchObject({
    origin: { byWeights: true, check: { byWeight: true } },
    standing: { state: 'fit' },
  });
  expect((await importModel(next.id, await readModelFile(await exportModel(model!.id)))).byWeights).toBe(
    true,
  );
  vi.useRealTimers();

  for (const id of trialIds.slice(4, 6)) await update('trials', id, { excluded: true });
  await app.trainingOf(visit.id).start(undefined, { modelId: 'ridge' });
  expect(app.trainingOf(visit.id).errors).toEqual([expect.stringMatching(/^Only 2 of the weights/)]);
}, 60_000);

test.each([
  [{ emg: true, force: false }, {}, 'weights'],
  [{ emg: true, force: false }, { interrupted: true }, 'weights'],
  [{ emg: true, force: false }, { kind: 'grip' }, 'activation'],
  [{ emg: true, force: false }, { checkable: true }, 'check-without-sensor'],
  [{ emg: false, force: true }, { checkable: true }, 'strength'],
  [{ emg: false, force: true }, { tested: true }, 'exercise'],
  [{ emg: true, force: true }, {}, 'calibrate'],
])(
  'with %o and %o the visit offers %s',
  (equipment, { kind = 'flexion', ...known }: Record<string, unknown>, step) => {
    const work = { task: { ...ELBOW, kind } as Task, data: { trials: [] }, unmeasured: [] };
    const status = { work, connected: true, training: false, interrupted: false, checkable: false };
    expect(nextStep({ ...status, equipment, ...known })).toBe(step);
  },
);
