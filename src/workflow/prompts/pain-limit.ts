import * as v from 'valibot';
import type { Reason } from '../../recording/refusal';
import type { Result, Visit } from '../../storage/records';
import { get } from '../../storage/tables';
import { between, parseOrRefuse } from '../platform/forms';
import { carried } from '../visit/results/carried';
import { painOverrides, pains, recordPain, type Pain } from '../visit/results/pain';
import type { PainJudge } from './guided-run.svelte';

const DEFAULT_LIMIT = 5;

export const PAST_PAIN_LIMIT: Reason = {
  code: 'past-pain-limit',
  message:
    'The latest pain rating is above the subject’s limit; rate it again, or choose to go on despite it.',
};

const limits = carried<{ score: number }>('pain-limit');

/** The highest rating with which a run may go on. */
export async function painLimitAt(visit: Visit): Promise<number> {
  return (await limits.at(visit))?.score ?? DEFAULT_LIMIT;
}

export async function setPainLimit(visit: Visit, typed: number): Promise<void> {
  const schema = v.pipe(between('The pain limit', 0, 9), v.integer('The pain limit must be a whole number.'));
  await limits.set(visit, { score: parseOrRefuse(schema, typed) });
}

const isAboveLimit = async (score: Pain['score'], visit: Visit): Promise<boolean> =>
  (score ?? 0) > (await painLimitAt(visit));

/** The visit's latest rating, whenever it was given, if it is above the limit and the clinician has not overridden it. */
export async function blockingPain(visit: Visit): Promise<Result<Pain> | undefined> {
  const last = (await pains.of(visit.id)).findLast(({ data }) => data.score !== null);
  if (!last || !(await isAboveLimit(last.data.score, visit))) return undefined;
  return (await painOverrides.of(visit.id)).some(({ data }) => data.ratingId === last.id) ? undefined : last;
}

/** It holds for that rating alone, and the report tells of it. */
export async function overridePain({ id, visitId }: Result<Pain>): Promise<void> {
  await painOverrides.add(visitId, { ratingId: id });
}

export function painJudgeOf(visitId: string): PainJudge {
  return async (score, { label, side }) => {
    await recordPain(visitId, { score, moment: 'during', step: label, ...(side && { side }) });
    return !(await isAboveLimit(score, await get('visits', visitId)));
  };
}
