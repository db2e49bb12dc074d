import { expect, test } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { withNoise } from '../../../src/analysis/experiments/noise';
import { rankInfluence } from '../../../src/analysis/influence/influence';
import { replay } from '../../../src/analysis/replay';
import { score } from '../../../src/analysis/scores';
import { seededRandom } from '../../../src/recording/random';
import { rms } from '../../../src/signal/statistics';
import { smallTrials, unseenTrial, withEmg, withForce } from '../../support/trials';

const RIDGE = { modelId: 'ridge' };

test('shuffled labels score badly, and the verdict says so', async () => {
  const random = seededRandom(3);
  const shuffled = smallTrials().map((trial) =>
    withForce(trial, (_, __, all) => all[random.below(all.length)]),
  );
  const { model, report } = await calibrate(shuffled, { modelId: 'kpca-drsn', epochs: 2 });
  expect(report.scores.r2).toBeLessThan(0.05);
  expect(report.verdict.grade).toBe('poor');
  expect(score([await replay(model, unseenTrial())]).r2).toBeLessThan(0.3);
});

test('a trial’s left-out estimates owe nothing to its own force', async () => {
  const trials = smallTrials();
  // Reversed, so that its peak, and with it the dealing of folds, stays the same.
  const altered = trials.with(
    0,
    withForce(trials[0], (_, i, all) => all[all.length - 1 - i]),
  );
  const [before, after] = [await calibrate(trials, RIDGE), await calibrate(altered, RIDGE)].map(
    ({ report }) => report.leftOut,
  );
  expect(after[0].forceN).toEqual(before[0].forceN);
  expect(after[1].forceN).not.toEqual(before[1].forceN);
});

test('auto says what it is made of, and progress only rises', async () => {
  const shares = [];
  const { model, report } = await calibrate(
    smallTrials(),
    { epochs: 1 },
    { onProgress: (share) => shares.push(share) },
  );
  expect(model.description).toBe('Muscle prior with LSTM');
  expect(report.verdict.grade).toBe('good');
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test('a model on chosen channels ignores the others', async () => {
  const { model } = await calibrate(smallTrials(), { ...RIDGE, channels: [1] });
  const silenced = withEmg(unseenTrial(2), (value, channel) => (channel === 0 ? 0 : value));
  expect(await replay(model, silenced)).toEqual(await replay(model, unseenTrial(2)));
});

test.each([
  ['no trials', () => [], /no trials to calibrate on; record/],
  ['too little', () => smallTrials(2, 1.5), /only 2\.0 s .* add more trials/],
  [
    'no force',
    () => smallTrials().map((trial) => ({ ...trial, forceN: undefined })),
    /Trial 1 .* no measured force/,
  ],
  [
    'a constant force',
    () => smallTrials().map((trial) => withForce(trial, () => 12)),
    /never changes; check/,
  ],
  [
    'a flat channel',
    () => smallTrials().map((trial) => withEmg(trial, (value, channel) => (channel ? 512 : value))),
    /Channel 2 is flat; check/,
  ],
])('%s is refused with a remedy', async (_, trials, message) => {
  await expect(calibrate(trials())).rejects.toMatchObject({
    name: 'Refusal',
    message: expect.stringMatching(message),
  });
});

test('scores follow their definitions, and skip rows with no measurement', () => {
  const trace = {
    measuredN: [0, 10, NaN, 20],
    forceN: [1, 7, 99, 20],
    lowerN: [-1, 5, 0, 18],
    upperN: [3, 9, 0, 22],
  };
  const { mseN2, meanAbsoluteErrorN, nrmsePercent, r2, coverage, winklerPercent } = score([trace]);
  const wanted = [10 / 3, 4 / 3, 5 * Math.sqrt(10 / 3), 0.95, 2 / 3, 5 * (4 + 40 / 3)];
  expect([mseN2, meanAbsoluteErrorN, nrmsePercent, r2, coverage, winklerPercent]).toEqual(
    wanted.map((value) => expect.closeTo(value)),
  );
});

test('the 90% selection goes by magnitude and keeps the sign', () => {
  const ranked = rankInfluence([4, -30, 61, 5].map((mivN) => ({ name: '', mivN, byTrialN: [] })));
  expect(ranked.map(({ mivN, share, selected }) => [mivN, share, selected])).toEqual([
    [4, 0.04, false],
    [-30, 0.3, true],
    [61, 0.61, true],
    [5, 0.05, false],
  ]);
});

test('added noise has the asked ratio to the signal, whatever its offset', () => {
  const trial = withEmg(unseenTrial(), (value) => value + 50);
  const [noisy] = withNoise([trial], 5);
  const added = rms(noisy.emg.channels[0].map((value, i) => value - trial.emg.channels[0][i]));
  expect(Math.abs(20 * Math.log10(rms(unseenTrial().emg.channels[0]) / added) - 5)).toBeLessThan(0.7);
});
