import { expect, test } from 'vitest';
import { saveSubject } from '../../../src/storage/subjects';
import { update } from '../../../src/storage/tables';
import { DEFAULT_EXERCISE, exercises } from '../../../src/workflow/visit/results/exercise';
import { achievementsOf } from '../../../src/workflow/summaries/outcomes/achievements';
import { planObstacle, stageOf } from '../../../src/workflow/programme/stage';
import { addTrial, addVisit, simulate, TASK } from '../../support/clinic/simulated-visit';

const plan = { opening: 'none' as const, exercises: [DEFAULT_EXERCISE] };
const run = { plan, task: TASK, due: 'none', outcomeIds: [] };
const model = (grade: string) => ({
  standing:
    grade === 'poor'
      ? { state: 'refused', reason: { code: 'poor-model', message: 'Advice.' } }
      : { state: 'fit' },
});
const work = { task: TASK, data: { trials: [{ purpose: 'ramp' }] }, model: model('good') };
const facts = { work, equipment: { emg: true, force: true }, training: false, pastPainLimit: false };

test.each([
  ['exercise', {}, {}],
  ['finished', { outcomeIds: [null] }, { pastPainLimit: true }],
  ['calibrate', { due: 'calibrate' }, {}],
  ['check', { due: 'check' }, { last: model('good') }],
  ['training', {}, { training: true }],
  ['train', {}, { work: { ...work, caveat: 'provisional' } }],
  ['train', {}, { work: { ...work, caveat: 'superseded' } }],
  ['halted', {}, { work: { ...work, model: undefined }, trainingError: 'Failed.' }],
  ['halted', {}, { work: { ...work, model: model('poor') } }],
  ['halted', { due: 'calibrate' }, { pastPainLimit: true }],
  ['halted', { task: { kind: 'grip' } }, {}],
  ['halted', {}, { equipment: { emg: false, force: true } }],
  ['exercise', {}, { equipment: { emg: false, force: true }, measured: {} }],
])('the stage is %s with %j and %j', (name, ownRun, ownFacts) => {
  expect(stageOf({ ...run, ...ownRun } as never, { ...facts, ...ownFacts } as never).name).toBe(name);
});

test.each([
  [{ exercises: [] }, {}, /no exercise/],
  [{}, { equipment: { emg: false, force: false } }, /Nothing is connected/],
  [{ opening: 'calibrate' }, { equipment: { emg: true, force: false } }, /needs both/],
  [{ opening: 'check' }, {}, /no earlier model/],
  [{}, { work: { task: TASK, data: { trials: [] } } }, /no model yet/],
])('a plan with %j and %j is refused', (ownPlan, ownFacts, reason) => {
  expect(planObstacle({ ...plan, ...ownPlan } as never, { ...facts, ...ownFacts } as never)).toMatch(reason);
});

test('last time is the same exercise, on the same side, scored in the same way and not excluded', async () => {
  const subject = await saveSubject({ code: 'P-1' });
  async function exercised(day: number, share: number, change = {}, side = subject.side) {
    const visit = await addVisit(subject, day * 86_400_000, side);
    const trial = await addTrial(visit, 'Exercise', 'exercise', simulate([{ durationS: 0.1 }], 1));
    const reference = { forceN: 100 * day, kind: 'maximal' as const };
    const outcome = { exercise: DEFAULT_EXERCISE, task: TASK, reference, simulated: true, trialId: trial.id };
    return {
      visit,
      trial,
      result: await exercises.add(visit.id, { ...outcome, onTargetShares: [share], ...change }),
    };
  }
  await exercised(1, 0.1);
  await exercised(2, 0.2);
  await exercised(3, 0.3, {}, 'left');
  await exercised(4, 0.4, { scoredBy: 'measured' });
  await exercised(5, 0.5, { exercise: { ...DEFAULT_EXERCISE, tolerancePercent: 20 } });
  await update('trials', (await exercised(6, 0.6)).trial.id, { excluded: true });
  const { visit, result } = await exercised(7, 0.7);
  expect(await achievementsOf(visit, { plan, outcomeIds: [result.id] })).toMatchObject([
    { today: { onTargetShare: 0.7, targetN: 280 }, last: { onTargetShare: 0.2, targetN: 80 } },
  ]);
});
