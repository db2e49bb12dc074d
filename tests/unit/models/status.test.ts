import { expect, test } from 'vitest';
import { StatusJudge } from '../../../src/models/inference/status';
import { RULES } from '../../../src/models/rules';

const MODEL = {
  rules: RULES,
  forceRangeN: [100, 300],
  channels: [2, 0],
  layout: { channels: ['Biceps', 'Unused', 'Triceps'].map((name) => ({ name })) },
};
const WITH_ANGLE = { angle: { rangeDeg: [30, 130] } };
const OBSTACLE = { code: 'failed-check', message: 'It failed.' };

/** Gives the judgement of each frame in turn. A frame is sound but for what is given. */
function judge(model = {}) {
  const own = new StatusJudge({ ...MODEL, ...model });
  return ({ age = 100, novelty = 0, forceN = 150, obstacle = undefined, ...condition } = {}) =>
    own.next({
      age,
      novelty,
      forceN,
      obstacle,
      condition: { faults: [undefined, undefined], angleDeg: 90, ...condition },
    });
}
const brief = ({ status, reasons = [] }) => [status, ...reasons.map(({ code }) => code)].join(' ');

test.each([
  [{}, 'ok'],
  [{ age: 25, forceN: 320, novelty: 1, angleDeg: 140 }, 'ok'],
  [{ forceN: 80, angleDeg: 20 }, 'ok'],
  [{ age: 24, forceN: 999 }, 'outside settling'],
  [{ forceN: 321, novelty: 2 }, 'outside too-strong'],
  [{ forceN: 79 }, 'outside too-strong'],
  [{ angleDeg: 141 }, 'outside angle-outside'],
  [{ angleDeg: 19 }, 'outside angle-outside'],
  [{ noiseShare: 0.36 }, 'outside too-noisy'],
  [{ novelty: 1.01 }, 'outside unlike-calibration'],
  [{ humHz: 50, humChanged: true }, 'outside settling'],
  [{ noiseShare: 0.35 }, 'degraded noise'],
  [{ humHz: 60, transient: true, angleDeg: NaN }, 'degraded hum transient angle-unknown'],
  [{ faults: ['loose', undefined], imputedErrorN: 0 }, 'degraded electrode-loose'],
  [
    { faults: ['flat', undefined], imputedErrorN: 5, novelty: 2 },
    'outside unlike-calibration electrode-flat',
  ],
  [{ faults: [undefined, 'saturated'] }, 'unusable electrode-saturated'],
  [{ faults: ['flat', 'flat'], obstacle: OBSTACLE }, 'unusable failed-check'],
])('%j is %s', (frame, wanted) => {
  const judged = judge(WITH_ANGLE)(frame);
  expect(brief(judged)).toBe(wanted);
  for (const { message } of judged.reasons ?? []) expect(message).toMatch(/^\w.* .*\.$/);
});

test('a model with no angle needs none', () => {
  expect([NaN, 500].map((angleDeg) => judge()({ angleDeg }))).toEqual([{ status: 'ok' }, { status: 'ok' }]);
});

test('the cause names the channel and the mains', () => {
  const { cause, reasons } = judge()({ faults: ['flat', undefined], imputedErrorN: 1, humHz: 60 });
  expect(cause).toMatch(/^Triceps is flat\..* stand in for it\. 60 Hz mains hum is being removed\./);
  expect(reasons.map(({ values }) => values)).toEqual([{ channel: 'Triceps' }, { hz: 60 }]);
});

test.each([
  [{ faults: ['flat', 'flat'] }, 24, ({ status }) => status === 'outside'],
  [{ transient: true }, 14, ({ status }) => status === 'degraded'],
  [{ spliced: true }, 99, ({ cleaning }) => cleaning],
])('%j is felt for %i more frames', (frame, count, isFelt) => {
  const next = judge();
  next(frame);
  expect(Array.from({ length: 120 }, () => next()).findLastIndex(isFelt) + 1).toBe(count);
});

test.each([
  [{ mainsHz: 50 }, {}, ['hum-notched']],
  [{}, { faintHumHz: 60, spliced: true }, ['faint-hum', 'spliced']],
  [{}, { faintHumHz: 60, humHz: 60 }, undefined],
])('a model of %j names its cleaning of %j', (model, frame, codes) => {
  const { cleaning } = judge(model)(frame);
  expect(cleaning?.map(({ code }) => code)).toEqual(codes);
  for (const { message } of cleaning ?? []) expect(message).toMatch(/^\w.* .*\.$/);
});
