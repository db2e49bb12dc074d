import '../../support/clinic/workers';
import '../../support/clinic/records';
import { expect, test } from 'vitest';
import { saveSubject } from '../../../src/storage/subjects';
import { trialsOf, update } from '../../../src/storage/tables';
import { measuredBasisAt } from '../../../src/workflow/activities/exercise/measured-basis';
import { maximalEffortsAt } from '../../../src/workflow/visit/trials/strength';
import { held, push, visitOn } from '../../support/clinic/efforts';

/** What the next exercise would go by after these efforts. */
async function after(efforts: Parameters<typeof push>[1], rateHz = 80) {
  const visit = await visitOn(await saveSubject({ code: crypto.randomUUID() }), 1);
  const trials = await push(visit, efforts, {}, rateHz);
  const basis = await measuredBasisAt(visit, false);
  return { visit, trials, aim: basis && [basis.reference.forceN, basis.direction] };
}

test('a lean through the countdown takes nothing off the peak', async () => {
  expect((await after([(timeS) => (timeS < 1 ? 63 : held(200)(timeS))])).aim).toEqual([200, 1]);
});

test('a push from before the countdown does not reverse the task', async () => {
  expect((await after([190, (timeS) => (timeS < 3 ? 200 : 0)])).aim).toEqual([190, 1]);
});

test('one wild reading sets no target', async () => {
  expect((await after([(timeS) => (timeS === 2 ? 5295 : held(200)(timeS))], 10)).aim).toEqual([200, 1]);
});

test('a pull the wrong way is flagged and kept, and is nobody’s best', async () => {
  const { visit, trials, aim } = await after([150, 150, -180]);
  const codes = async () => (await maximalEffortsAt(visit)).map(({ problem }) => problem?.code);
  expect(aim).toEqual([150, 1]);
  expect(await codes()).toEqual([undefined, undefined, 'wrong-direction']);
  expect(await trialsOf(visit.id)).toEqual(trials);
  for (const { id } of trials.slice(0, 2)) await update('trials', id, { excluded: true });
  expect((await measuredBasisAt(visit, false))?.direction).toBe(-1);
});
