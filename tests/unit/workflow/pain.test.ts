import { expect, test } from 'vitest';
import type { Visit } from '../../../src/storage/records';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { resultsOf } from '../../../src/storage/tables';
import {
  blockingPain,
  overridePain,
  painJudgeOf,
  painLimitAt,
  setPainLimit,
} from '../../../src/workflow/prompts/pain-limit';
import { Runner } from '../../../src/workflow/prompts/runner.svelte';
import { pains, recordPain, worstPain, type Pain } from '../../../src/workflow/visit/results/pain';
import { moveClock } from '../../support/clinic/records';

const newVisit = async () => startVisit(await saveSubject({ code: 'P-1' }));

/** Resolves to the score that blocks afterwards. */
async function rate(visit: Visit, score: Pain['score'], moment: Pain['moment']) {
  moveClock(1000);
  await recordPain(visit.id, { score, moment });
  return (await blockingPain(visit))?.data.score;
}

test.each(['before', 'during', 'after'] as const)(
  'a rating above the limit blocks when given %s',
  async (moment) => {
    const visit = await newVisit();
    expect(await blockingPain(visit)).toBeUndefined();
    expect(await rate(visit, 5, moment)).toBeUndefined();
    expect(await rate(visit, 6, 'during')).toBe(6);
    expect(await rate(visit, 10, moment)).toBe(10);
    expect(await rate(visit, null, moment)).toBe(10);
    expect(await rate(visit, 0, moment)).toBeUndefined();
  },
);

test('no prompts begin, whether or not the screen is locked', async () => {
  const visit = await newVisit();
  await rate(visit, 10, 'before');
  const runner = new Runner({ openRecords: { visitId: visit.id }, subjectMode: { active: false } } as never);
  await expect(runner.lead({} as never)).rejects.toMatchObject({
    code: 'past-pain-limit',
    message: expect.stringContaining('above'),
  });
});

test('an override holds for one rating alone', async () => {
  const visit = await newVisit();
  for (const score of [8, 7]) {
    expect(await rate(visit, score, 'before')).toBe(score);
    await overridePain((await blockingPain(visit))!);
    expect(await blockingPain(visit)).toBeUndefined();
  }
  expect(await resultsOf(visit.id, 'pain-override')).toHaveLength(2);
});

test('the limit is a whole number up to 9, and carries over', async () => {
  const subject = await saveSubject({ code: 'P-2' });
  const first = await startVisit(subject);
  await expect(setPainLimit(first, 2.5)).rejects.toThrow(/whole number/);
  await expect(setPainLimit(first, 10)).rejects.toThrow(/pain limit must be a number from 0 to 9/);
  await setPainLimit(first, 2);
  expect(await resultsOf(first.id, 'pain-limit')).toMatchObject([{ data: { score: 2 } }]);
  moveClock(1000);
  const second = await startVisit(subject);
  expect([await painLimitAt(second), await rate(second, 3, 'before')]).toEqual([2, 3]);
});

test('a rating at Stop is stored with its step and side, and ends the run only above the limit', async () => {
  const visit = await newVisit();
  const judge = painJudgeOf(visit.id);
  expect(await judge(6, { label: 'Hold', side: 'left' } as never)).toBe(false);
  expect((await resultsOf(visit.id, 'pain')).map(({ data }) => data)).toEqual([
    { score: 6, moment: 'during', step: 'Hold', side: 'left' },
  ]);
  for (const score of [5, null])
    expect(await judge(score, { label: 'Hold', side: 'right' } as never)).toBe(true);
});

test('a rating is a whole number up to 10, and none is not the same as no pain', async () => {
  const visit = await newVisit();
  await expect(rate(visit, 11, 'after')).rejects.toThrow(/Pain must be a number from 0 to 10/);
  await expect(rate(visit, 1.5, 'after')).rejects.toThrow(/whole number/);
  const worst = async () => worstPain((await pains.of(visit.id)).map(({ data }) => data));
  await rate(visit, null, 'before');
  expect(await worst()).toBeUndefined();
  for (const score of [4, 2]) await rate(visit, score, 'after');
  expect(await worst()).toBe(4);
});
