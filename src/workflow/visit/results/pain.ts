import * as v from 'valibot';
import type { Result } from '../../../storage/records';
import { between, parseOrRefuse } from '../../platform/forms';
import { resultKind } from './results';

export const PAIN_MOMENTS = ['before', 'during', 'after'] as const;

const painSchema = v.object({
  /** From 0, none, to 10, the worst. Null where the subject could not answer. */
  score: v.nullable(v.pipe(between('Pain', 0, 10), v.integer('Pain must be a whole number.'))),
  /** Of the visit's efforts. */
  moment: v.picklist(PAIN_MOMENTS),
  /** The label of the step at which it was felt. */
  step: v.optional(v.string()),
  /** Only where it is not the visit's, as in a strength test of the other side. */
  side: v.optional(v.picklist(['left', 'right'])),
});
export type Pain = v.InferOutput<typeof painSchema>;

export const pains = resultKind<Pain>('pain');

/** The clinician chose to go on despite a rating above the limit. */
export const painOverrides = resultKind<{ ratingId: string }>('pain-override');

export async function recordPain(visitId: string, pain: Pain): Promise<Result<Pain>> {
  return pains.add(visitId, parseOrRefuse(painSchema, pain));
}

/** Undefined if no rating was given, which is not the same as no pain. */
export function worstPain(ratings: Pain[]): number | undefined {
  const scores = ratings.flatMap(({ score }) => score ?? []);
  return scores.length > 0 ? Math.max(...scores) : undefined;
}
