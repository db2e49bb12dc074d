import '../../support/clinic/workers';
import { app } from '../../support/app';
import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { modelsOf } from '../../../src/storage/tables';
import { Preview } from '../../../src/workflow/activities/calibration/preview';
import { refinementOf } from '../../../src/workflow/activities/calibration/run-calibration';
import { goOnUnchecked } from '../../../src/workflow/activities/check/check';
import { loadOverview } from '../../../src/workflow/visit/overview';
import { prescriptionOf } from '../../../src/workflow/visit/prescription';
import { EXPRESS, QUICK } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { isMaximal } from '../../../src/workflow/visit/protocols/protocol';
import { stepsOf } from '../../../src/workflow/visit/protocols/protocol-steps';
import { totalS } from '../../../src/workflow/visit/protocols/step';
import { idsOf, passMinutes, record, recordRun } from '../../support/clinic/clinic-day';
import { ramp, simulate } from '../../support/clinic/simulated-visit';

const effort = (seed) => simulate(ramp(0.5, 2), seed);
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));

async function newcomer() {
  const subject = await saveSubject({ code: crypto.randomUUID() });
  return { visit: await startVisit(subject), returning: () => (passMinutes(24 * 60), startVisit(subject)) };
}

test('Express takes half a minute, with no maximal effort', () => {
  expect([totalS(stepsOf(EXPRESS, { kind: 'grip' })), isMaximal(EXPRESS)]).toEqual([30, false]);
});

test('a new subject is offered Express, and one who has calibrated keeps their protocol', async () => {
  const { visit, returning } = await newcomer();
  expect((await prescriptionOf(visit)).protocol).toEqual(EXPRESS);
  await recordRun(visit, () => [effort(1)]);
  expect((await prescriptionOf(await returning())).protocol).toEqual(QUICK);
});

test('the first effort gives a preview that is not stored, and none comes once the prompts have ended', async () => {
  const { visit } = await newcomer();
  const trialIds = idsOf([await record(visit, 'reference', effort(1))]);
  const useModel = vi.fn(async () => undefined);
  const preview = new Preview({ useModel });
  await preview.refit(trialIds, visit.task);
  await Promise.all([preview.refit(trialIds, visit.task), preview.end()]);
  expect(useModel.mock.calls.map(([model]) => model?.modelId)).toEqual(['muscle-prior', undefined]);
  expect(await modelsOf(visit.id)).toEqual([]);
});

test('a further effort can join today’s calibration, and no earlier visit’s', async () => {
  const { visit, returning } = await newcomer();
  const trials = await recordRun(visit, () => [effort(1)]);
  await app.trainingOf(visit.id).start();
  const overview = await loadOverview(visit.id);
  expect(overview.current.model.report.verdict.grade).toBe('untested');
  expect(await refinementOf(overview)).toMatchObject({
    record: { data: { trialIds: idsOf(trials) } },
    steps: [{ purpose: 'hold' }],
  });

  const later = await returning();
  await goOnUnchecked(later.id, overview.current.model);
  expect(await refinementOf(await loadOverview(later.id))).toBeUndefined();
});
