import { describe, expect, test } from 'vitest';
import type { Series } from '../../../src/recording/types';
import { restore } from '../../../src/storage/restore/restore';
import { derived } from '../../../src/storage/derived';
import { saveSubject } from '../../../src/storage/subjects';
import { GENTLE, QUICK } from '../../../src/workflow/visit/protocols/built-in-protocols';
import { calibrations } from '../../../src/workflow/visit/results/calibrations';
import { estimatedMeasuresOf, steadinessOf } from '../../../src/workflow/summaries/review/force-measures';
import { outline } from '../../../src/workflow/summaries/review/outline';
import { measureTask } from '../../../src/workflow/summaries/review/task-measures';
import { addFamily, backupFile, wipe } from '../../support/clinic/records';
import { addTrial, addVisit, hold, simulate, TASK } from '../../support/clinic/simulated-visit';

function series(durationS: number, rateHz: number, valueAt: (timeS: number) => number): Series {
  const timesS = Float64Array.from({ length: durationS * rateHz }, (_, i) => i / rateHz);
  return { timesS, values: Float32Array.from(timesS, valueAt) };
}

describe('steadiness', () => {
  const holdOf = (levelN: number, heldS: number) =>
    series(heldS + 4, 100, (t) => {
      const shape = Math.max(0, Math.min(t / 2, 1, 1 - (t - 2 - heldS) / 0.7));
      return levelN * shape * (1 + 0.05 * Math.sin(4 * Math.PI * t));
    });

  test.each([100, -100])('is the variation of the plateau alone, at %i N', (levelN) => {
    expect(steadinessOf(holdOf(levelN, 5))).toEqual({
      cvPercent: expect.closeTo(5 / Math.SQRT2, 1),
      levelN: expect.closeTo(100, 0),
    });
  });

  test('is absent for a hold that is too short, or no effort', () => {
    expect([steadinessOf(holdOf(100, 1)), steadinessOf(holdOf(0, 5))]).toEqual([undefined, undefined]);
  });
});

test.each([0, -200, 300])(
  'an estimated peak counts from a rest at %i N, ignores a spike, and its interval turns round with its sign',
  (restN) => {
    const { timesS, values: forceN } = series(
      3,
      50,
      (t) => restN + (t === 0.5 ? -400 : t > 1 && t < 2 ? -80 : 0),
    );
    const [lowerN, upperN] = [forceN.map((value) => value - 10), forceN.map((value) => value + 4)];
    const trace = { timesS, forceN, lowerN, upperN, measuredN: forceN.map(() => NaN) };
    expect(estimatedMeasuresOf(trace, restN)).toMatchObject({
      peak: { forceN: 80, lowerN: 76, upperN: 90 },
      meanN: expect.closeTo(29, 0),
    });
  },
);

test('an outline keeps every spike and hole in a bounded number of points', () => {
  const { timesS, values } = series(100, 1000, (t) => (t === 12.345 ? 9 : Math.sin(300 * t)));
  const withHole = timesS.map((t) => 500 + (t < 50 ? t : t + 5));
  const points = outline(withHole, values, { fromS: 0, toS: 105 }, 500);
  expect(points.length).toBeLessThan(1500);
  expect(points).toContainEqual({ x: expect.closeTo(12.345, 6), y: 9 });
  expect(points.filter(({ y }) => Number.isNaN(y))).toEqual([{ x: 55, y: NaN }]);
  expect(outline(withHole, values, { fromS: 1, toS: 1.1 }, 500)).toHaveLength(102);
});

test.each([
  [QUICK, 'maximal'],
  [GENTLE, 'submaximal'],
])(
  'a measured peak takes its kind from the protocol, and nothing from unmeasured work (%#)',
  async (protocol, kind) => {
    const visit = await addVisit(await saveSubject({ code: 'A' }), 0);
    const reference = simulate(hold(0.4, 1), 1);
    const measured = await addTrial(visit, 'Reference', 'reference', reference);
    const stronger = await addTrial(visit, 'Live', 'live', simulate(hold(0.9, 1), 1, false));
    await calibrations.add(visit.id, { protocol, task: TASK, nextStep: 1, trialIds: [measured.id] });
    const { peak, unmeasuredTrialIds } = await measureTask([measured, stronger]);
    expect([peak?.kind, unmeasuredTrialIds]).toEqual([kind, [stronger.id]]);
    expect(peak!.forceN / Math.max(...reference.forceN!.values)).toBeCloseTo(0.95, 1);
  },
);

test('a derived figure is kept until its inputs change, and stays out of backups', async () => {
  const { visit } = await addFamily('A');
  let count = 0;
  const figure = (inputs: string[]) => derived(visit.id, 'peak', inputs, async () => ++count);
  expect([await figure(['a']), await figure(['a']), await figure(['a', 'b'])]).toEqual([1, 1, 2]);
  const file = await backupFile();
  await wipe();
  await restore(file);
  expect(await figure(['a', 'b'])).toBe(3);
});
