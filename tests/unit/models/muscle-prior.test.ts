import { describe, expect, test } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { checkModel } from '../../../src/analysis/check/check';
import { estimatesOf, replay } from '../../../src/analysis/replay';
import { score } from '../../../src/analysis/scores';
import { solvePositive } from '../../../src/compute/cholesky';
import { blendParts } from '../../../src/models/blend';
import { seededRandom } from '../../../src/recording/random';
import { sliceSignals } from '../../../src/recording/signals';
import { dot, extent, rms } from '../../../src/signal/statistics';
import oracle from '../../reference/muscle-prior.json';
import { loadRecording, scoreCase } from '../../support/cases';
import { oneEffort } from '../../support/cuts';
import { still, trial } from '../../support/frozen-models';
import { ORACLE_CASES } from '../../support/oracle-cases';
import { sharedDataMissing } from '../../support/shared-data';
import { withEmg, withForce } from '../../support/trials';

const PRIOR = { modelId: 'muscle-prior' };

test.each([1, 4, 7, 30])('a system of %i equations is solved', (size) => {
  const { normal } = seededRandom(size);
  const rows = Array.from({ length: size }, () => new Float64Array(size + 3).map(normal));
  const matrix = rows.map((a) => Float64Array.from(rows, (b) => dot(a, b)));
  const wanted = new Float64Array(size).map(normal);
  const [x] = solvePositive(Float64Array.from(matrix.flatMap((row) => [...row])), [wanted.slice()]);
  expect(matrix.map((row) => dot(row, x))).toEqual(Array.from(wanted, (value) => expect.closeTo(value, 8)));
});

test.each(Object.entries(ORACLE_CASES))('with the joint %s, it matches the oracle', async (name, trials) => {
  const { model } = await calibrate(trials.slice(0, -1), PRIOR);
  const { forceN } = await replay(model, trials.at(-1));
  const [lowN, highN] = extent(oracle[name]);
  const differencesN = oracle[name].map((wantedN, i) => forceN[25 + 5 * i] - wantedN);
  expect(rms(differencesN) / (highN - lowN)).toBeLessThan(0.02);
});

describe.each([
  ['one direction', 0.001],
  ['both directions', 6],
])('a sensor that rests at −200 N, in a task of %s', (_, pull) => {
  const trials = [1, 2, 3, 4, 5].map((seed) => still(trial(seed, { pull })));
  const lower = trials.map((each) => withForce(each, (forceN) => forceN - 200));
  const numbersOf = async ({ model }, shiftN) =>
    (await estimatesOf(model, trials[3])).flatMap((now) =>
      [now, ...now.forecasts].flatMap(({ forceN, lowerN, upperN }) =>
        [forceN, lowerN, upperN].map((valueN) => valueN + shiftN),
      ),
    );
  const expectAlike = async (plain, shifted, mostN) => {
    const [wantedN, givenN] = [await numbersOf(plain, 0), await numbersOf(shifted, 200)];
    expect(extent(givenN.map((valueN, i) => Math.abs(valueN - wantedN[i])))[1]).toBeLessThan(mostN);
    return extent(wantedN);
  };

  test('gives the same model, 200 N lower, also after a check', async () => {
    const both = async (request) => [
      await calibrate(trials.slice(0, 3), request),
      await calibrate(lower.slice(0, 3), request),
    ];
    // Rounding leads two trainings of a network a little apart.
    await expectAlike(...(await both({ epochs: 2 })), 4);
    const [plain, shifted] = await both(PRIOR);
    const [leastN] = await expectAlike(plain, shifted, 0.1);
    expect(leastN < -50).toBe(pull > 1);
    const moved = (recording) => [withEmg(recording, (value) => 0.6 * value)];
    const checks = [await checkModel(plain, moved(trials[4])), await checkModel(shifted, moved(lower[4]))];
    expect(checks[1].afterRescaling.rmsErrorN).toBeCloseTo(checks[0].afterRescaling.rmsErrorN, 1);
  });
});

describe('one effort', () => {
  const only = (seed) => still(sliceSignals(trial(seed, { pull: 0 }), 0.3, 4.4));

  test('gives a model that claims no score, and says whose interval it has', async () => {
    const { model, report } = await calibrate([only(1)]);
    expect(report).toMatchObject({
      verdict: { grade: 'untested' },
      scores: { rmsErrorN: NaN, coverage: NaN },
    });
    expect(report.warnings).toEqual([expect.stringContaining('other people’s errors')]);
    expect(model.parts).toHaveLength(1);
    const { r2, coverage } = score([await replay(model, still(trial(2, { pull: 0 })))]);
    expect(Math.min(r2, coverage)).toBeGreaterThan(0.9);
  });

  test('is poor where the EMG does not follow it', async () => {
    const { normal } = seededRandom(1);
    expect((await calibrate([withEmg(only(1), normal)])).report.verdict.grade).toBe('poor');
  });

  test('is tested by a second one, or by a later check', async () => {
    const first = await calibrate([only(1)]);
    const { report } = await calibrate([only(1), only(2)], PRIOR);
    const { calibration } = await checkModel(first, [only(2), only(3)], [only(1)]);
    for (const { verdict, warnings } of [report, calibration.report])
      expect([verdict.grade, warnings]).toEqual(['good', []]);
  });

  test.skipIf(sharedDataMissing)('of a real grip follows another trial', async () => {
    const [first, second] = await Promise.all(
      [1, 2].map((n) => loadRecording(`grip/2024-s01-site3-trial${n}.csv`)),
    );
    const { model } = await calibrate([oneEffort(first)]);
    const { nrmsePercent, coverage } = scoreCase(await estimatesOf(model, second), second);
    expect(nrmsePercent).toBeLessThan(7);
    expect(coverage).toBeGreaterThan(0.9);
  });
});

test('past the calibrated forces, the default model grows as fast as the prior, though its network has flattened', () => {
  const presentN = (priorN) =>
    blendParts([Float32Array.of(priorN, 1), Float32Array.of(90, 1)], [[0.6], [0.4]], [0, 100]).forceN[0];
  expect([100, 150, 300].map(presentN)).toEqual([96, 146, 296]);
});

test('a wild reading of the force sensor is not learned', async () => {
  const trials = [1, 2, 3].map((seed) => still(trial(seed)));
  const glitched = trials.with(
    0,
    withForce(trials[0], (forceN, i) => (i === 230 ? 20_000 : forceN)),
  );
  expect((await calibrate(glitched, PRIOR)).model.forceRangeN[1]).toBeLessThan(160);
});
