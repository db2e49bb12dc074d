import '../../support/clinic/workers';
import { expect, test, vi } from 'vitest';
import { erase } from '../../../src/storage/erasure/deletions';
import { refileTrials } from '../../../src/storage/refile';
import { restore } from '../../../src/storage/restore/restore';
import { saveSubject } from '../../../src/storage/subjects';
import { get, trialsOf, update, visitsOf } from '../../../src/storage/tables';
import { Undoable } from '../../../src/storage/undoable';
import { loadOutcomes } from '../../../src/workflow/summaries/outcomes/outcomes';
import { loadOverview } from '../../../src/workflow/visit/overview';
import { DEFAULT_EXERCISE, exercises } from '../../../src/workflow/visit/results/exercise';
import { recordPain } from '../../../src/workflow/visit/results/pain';
import { strengthsAt } from '../../../src/workflow/visit/trials/strength';
import { idsOf, record, recordRun } from '../../support/clinic/clinic-day';
import { KNEE, push, visitOn } from '../../support/clinic/efforts';
import { backupFile, moveClock, wipe } from '../../support/clinic/records';
import { addModel, addVisit, hold, simulate, TASK } from '../../support/clinic/simulated-visit';

const twoSubjects = async () => [await saveSubject({ code: 'Wrong' }), await saveSubject({ code: 'Right' })];
const forcesOf = async (subjectId: string) =>
  (await loadOutcomes(subjectId)).visits.map(({ points }) =>
    points.map(({ side, forceN }) => `${side} ${forceN}`),
  );

test('a whole visit goes to the right subject with its sides and pain, and outlives the wrong one', async () => {
  const [wrong, right] = await twoSubjects();
  const visit = await visitOn(wrong, 1);
  const trials = [...(await push(visit, [100])), ...(await push(visit, [200], { side: 'left' }))];
  await recordPain(visit.id, { score: 4, moment: 'after' });
  const before = await backupFile();
  await refileTrials(idsOf(trials), { subjectId: right.id });
  expect([await forcesOf(wrong.id), await forcesOf(right.id)]).toEqual([[], [['right 100', 'left 200']]]);
  expect((await loadOutcomes(right.id)).visits[0].pains).toHaveLength(1);
  await restore(before);
  await erase('subjects', wrong.id);
  const after = await backupFile();
  await wipe();
  await restore(after);
  expect(await forcesOf(right.id)).toEqual([['right 100', 'left 200']]);
});

test('a strength effort changes side within its visit', async () => {
  const visit = await visitOn(await saveSubject({ code: 'K-1' }), 1);
  const [, { id }] = await push(visit, [100, 200], { label: 'Strength, right side, one more' });
  await refileTrials([id], { side: 'left' });
  expect(await forcesOf(visit.subjectId)).toEqual([['right 100', 'left 200']]);
  expect((await get('trials', id)).label).toBe('Strength, left side, one more');
});

test('an exercise takes its outcome along, and undoing leaves other edits alone', async () => {
  const [wrong, right] = await twoSubjects();
  const visit = await visitOn(wrong, 1);
  await push(visit, [100]);
  const [{ id }] = await push(visit, [40], { purpose: 'exercise' });
  const reference = { forceN: 100, kind: 'maximal' } as const;
  await exercises.add(visit.id, {
    exercise: DEFAULT_EXERCISE,
    task: KNEE,
    reference,
    simulated: false,
    trialId: id,
    onTargetShares: [0.5],
  });
  const tasksOf = async (subjectId: string) =>
    (await loadOutcomes(subjectId)).visits.map(({ sessions }) => sessions.map(({ task }) => task));
  const edit = new Undoable();
  await refileTrials([id], { subjectId: right.id, task: TASK }, edit);
  expect([await tasksOf(wrong.id), await tasksOf(right.id)]).toEqual([[[]], [[TASK]]]);
  await update('trials', id, { note: 'Typed since' });
  await edit.undo();
  expect([await tasksOf(wrong.id), await visitsOf(right.id)]).toEqual([[[KNEE]], []]);
  expect(await get('trials', id)).toMatchObject({ visitId: visit.id, task: KNEE, note: 'Typed since' });
  await expect(edit.undo()).rejects.toMatchObject({ code: 'changed-since' });
});

test('a model follows all its trials, asks to be trained again if some leave, and has its visit’s one maximum', async () => {
  moveClock(0);
  const [wrong, right] = await twoSubjects();
  const visit = await addVisit(wrong, Date.now() - 1000);
  const recordings = [0.8, 0.4, 0.6].map((effort, seed) => simulate(hold(effort, 1), seed));
  const trials = await recordRun(visit, () => recordings);
  await addModel(visit, recordings, trials, { modelId: 'ridge' });
  vi.setSystemTime(Date.now() + 900_000);
  await record(visit, 'strength', simulate(hold(1, 1), 9));
  const work = async (visitId: string) => (await loadOverview(visitId)).current;
  expect((await work(visit.id)).model?.reference.forceN).toBe((await strengthsAt(visit))[0].bestN);

  const some = new Undoable();
  await refileTrials([trials[1].id], { subjectId: right.id }, some);
  expect(await work(visit.id)).toMatchObject({ caveat: 'outdated', data: { trials: [{}, {}] } });
  await some.undo();
  expect((await work(visit.id)).caveat).toBeUndefined();

  const home = await refileTrials(idsOf(trials), { subjectId: right.id, side: 'left' });
  expect((await work(visit.id)).model).toBeUndefined();
  expect(await work(home.id)).toMatchObject({ caveat: undefined, model: { trialIds: idsOf(trials) } });
  // The calibration's record came too, so its effort is still known to be maximal.
  expect(await strengthsAt(home)).toMatchObject([{ side: 'left' }]);
  expect(await trialsOf(visit.id)).toHaveLength(1);
}, 60_000);
