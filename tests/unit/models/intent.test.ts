import { expect, test } from 'vitest';
import { IntentJudge } from '../../../src/models/inference/intent';
import { valueAt } from '../../../src/recording/signals';

/** The runs of intent, as `[intent, from s]`, for a force through `[time s, N]` corners, whose forecast is right. */
function runsOf(corners: number[][], { restN = 0, sign = 1, unusable = [9, 9], pauseS = 9 } = {}) {
  const path = {
    timesS: Float64Array.from(corners, ([timeS]) => timeS),
    values: Float32Array.from(corners, ([, forceN]) => restN + sign * forceN),
  };
  const judge = new IntentJudge({
    restN,
    forceRangeN: sign > 0 ? [restN, restN + 100] : [restN - 100, restN],
  });
  const runs: [string | undefined, number][] = [];
  for (let frame = 0; frame / 50 < path.timesS.at(-1)! - 0.1; frame++) {
    const timeS = frame / 50;
    const forecasts = [{ horizonMs: 100, forceN: valueAt(path, timeS + 0.1) }];
    const status = timeS >= unusable[0] && timeS < unusable[1] ? 'unusable' : 'ok';
    const intent = judge.next(
      { forceN: valueAt(path, timeS), forecasts, status } as never,
      timeS < pauseS ? frame : frame - 50 * pauseS,
    );
    if (runs.length === 0 || intent !== runs.at(-1)![0]) runs.push([intent, timeS]);
  }
  return runs;
}

const EFFORT = [
  [0, 0],
  [1, 0],
  [1.5, 50],
  [4, 50],
  [4.5, 0],
  [6, 0],
];
const namesOf = (runs) => runs.map(([intent]) => intent);

test('an effort rises, holds and relaxes, and its start is told before the force', () => {
  const runs = runsOf(EFFORT);
  expect(namesOf(runs)).toEqual(['rest', 'rising', 'holding', 'relaxing', 'rest']);
  expect(runs.map(([, timeS]) => timeS)).toEqual([
    0,
    0.96,
    ...[1.8, 4.2, 4.55].map((timeS) => expect.closeTo(timeS, 0.5)),
  ]);
  expect(runsOf(EFFORT, { restN: 30, sign: -1 })).toEqual(runs);
});

test('a slight tone is rest, and a stutter after letting go is no start', () => {
  expect(
    namesOf(
      runsOf([
        [0, 0],
        [1, 0],
        [3, 4],
        [5, 6],
      ]),
    ),
  ).toEqual(['rest']);
  const stutter = [...EFFORT.slice(0, -1), [4.8, 0], [4.9, 6], [5, 0], [6, 0]];
  expect(runsOf(stutter)).toEqual(runsOf(EFFORT));
});

test('an unusable estimate has no intent, and an effort that is found under way has no start', () => {
  expect(namesOf(runsOf(EFFORT, { unusable: [0.5, 2] }))).toEqual([
    'rest',
    undefined,
    'holding',
    'relaxing',
    'rest',
  ]);
  expect(namesOf(runsOf(EFFORT, { pauseS: 1.5 })).slice(0, 3)).toEqual(['rest', 'rising', 'holding']);
  expect(runsOf(EFFORT, { pauseS: 1.5 })[2][1]).toBe(1.5);
});
