import { expect, test, vi } from 'vitest';
import {
  calibrate,
  finishHeadStart,
  fitHeadStart,
  fitNetworksAhead,
} from '../../../src/analysis/calibration/calibrate';
import { fitFold } from '../../../src/models/training/fit-fold';
import { headStartFor, trainAhead } from '../../../src/workflow/visit/models/head-start';
import { smallTrials, unseenTrial, withForce } from '../../support/trials';

vi.mock('../../../src/workflow/platform/jobs/training-worker', () => ({
  fitAhead: async (trialIds, begun) => ({ trialIds, begun }),
}));

let trained = 0;
async function runFolds(jobs) {
  const results = [];
  trained = jobs.filter(({ fit }) => !fit).length;
  for (const job of jobs) {
    const training = job.settings.training && { ...job.settings.training, length: { steps: 40 } };
    results.push(
      await fitFold(
        { ...job, settings: { ...job.settings, training, mostRows: 200, landmarks: 40 } },
        () => undefined,
      ),
    );
  }
  return results;
}
const hooks = { runFolds, skipInfluence: true };
const trials = smallTrials(6, 5);
const headStart = await fitHeadStart(trials.slice(0, 4), hooks);

test('only the fits on everything remain, the model is the same, and every trial is scored unseen', async () => {
  const whole = await calibrate(trials, {}, hooks);
  const ahead = await finishHeadStart(trials, {}, headStart, hooks);
  expect(trained).toBe(ahead.model.parts.length);
  expect(ahead.model.parts.map(({ members }) => members)).toEqual(
    whole.model.parts.map(({ members }) => members),
  );
  expect(ahead.report.leftOut).toHaveLength(6);
  expect(ahead.report.scores.rmsErrorN / whole.report.scores.rmsErrorN).toBeCloseTo(1, 0);

  const wrong = trials.with(
    5,
    withForce(trials[5], (forceN) => 100 - forceN),
  );
  const { leftOut } = (await finishHeadStart(wrong, {}, headStart, hooks)).report;
  const missesN = leftOut[5].forceN.map((forceN, row) =>
    Math.abs(forceN - ahead.report.leftOut[5].forceN[row]),
  );
  expect(missesN.slice(25).every((missN) => missN < 15)).toBe(true);
});

test('networks made before the last trial stand, unless that trial is long or the strongest', async () => {
  const earlier = await fitNetworksAhead(trials, headStart, hooks);
  const fitsLeftAfter = async (last) => {
    await finishHeadStart([...trials, last], {}, earlier, hooks);
    return trained;
  };
  const brief = withForce(unseenTrial(2), (forceN) => 0.9 * forceN);
  expect(await fitsLeftAfter(brief)).toBe(2);
  expect(await fitsLeftAfter(withForce(brief, (forceN) => forceN + 110))).toBe(6);
  const few = await fitNetworksAhead(trials.slice(0, 5), headStart, hooks);
  await finishHeadStart(trials, {}, few, hooks);
  expect(trained).toBe(6);
});

test('it is refused for another set-up, or when most of the calibration came after it', async () => {
  expect(await finishHeadStart(trials, { channels: [0] }, headStart, hooks)).toBeUndefined();
  expect(await finishHeadStart(smallTrials(8, 5), {}, headStart, hooks)).toBeUndefined();
});

test('nothing learned from a trial that was later excluded is used', async () => {
  const steps = Array(10).fill({ segments: [{ durationS: 5 }], restS: 5 });
  trainAhead(['a', 'b', 'c'], steps, 3);
  expect(await headStartFor(['a', 'b', 'c', 'd'])).toBeUndefined();
  trainAhead(['a', 'b', 'c'], steps, 7);
  expect(await headStartFor(['a', 'b', 'c', 'd'])).toEqual({ trialIds: ['a', 'b', 'c'] });
  expect(await headStartFor(['a', 'c', 'd'])).toBeUndefined();
  trainAhead(['a', 'b', 'c', 'd'], steps, 9);
  expect((await headStartFor(['a', 'b', 'c', 'd', 'e'])).begun).toEqual({ trialIds: ['a', 'b', 'c'] });
  expect(await headStartFor(['a', 'b', 'c', 'e'])).toBeUndefined();
});
