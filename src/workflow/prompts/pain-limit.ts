import * as v from 'valibot';
import type { Reason } from '../../recording/refusal';
import type { Visit } from '../../storage/records';
import { get } from '../../storage/tables';
import { between, parseOrRefuse } from '../platform/forms';
import { carried } from '../visit/results/carried';
import { pains, recordPain } from '../visit/results/pain';
import type { PainJudge } from './guided-run.svelte';

const DEFAULT_LIMIT = 5;

export const PAST_PAIN_LIMIT: Reason = {
  code: 'past-pain-limit',
  message:
    'The subject stopped with pain above their limit; add a new pain rating on the visit’s page before they go on alone.',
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

/** The visit's last rating was given during an effort, and is above the limit. */
export async function isPastPainLimit(visit: Visit): Promise<boolean> {
  const last = (await pains.of(visit.id)).findLast(({ data }) => data.score !== null)?.data;
  return last?.moment === 'during' && (last.score ?? 0) > (await painLimitAt(visit));
}

export function painJudgeOf(visitId: string): PainJudge {
  return async (score, { label, side }) => {
    await recordPain(visitId, { score, moment: 'during', step: label, ...(side && { side }) });
    return (score ?? 0) <= (await painLimitAt(await get('visits', visitId)));
  };
}
