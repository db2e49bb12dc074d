import * as v from 'valibot';
import type { Reason } from '../../../recording/refusal';
import type { Task } from '../../../recording/types';
import { mean } from '../../../signal/statistics';
import type { ReferenceEffort } from '../../../storage/records';
import { between, parseOrRefuse, repeatsSchema } from '../../platform/forms';
import { resultKind } from './results';

export const EXERCISE_NAMES = { hold: 'Hold in the band', curve: 'Follow the curve', game: 'Balloon flight' };

const exerciseSchema = v.object({
  kind: v.picklist(['hold', 'curve', 'game']),
  /** Of the reference effort: the band's middle, or the curve's top. */
  targetPercent: between('The target', 5, 100, '%'),
  tolerancePercent: between('The tolerance', 1, 30, '%'),
  seconds: between('A repetition’s length', 2, 120, ' s'),
  repeats: repeatsSchema,
  restS: between('A rest', 0, 300, ' s'),
});
export type Exercise = v.InferOutput<typeof exerciseSchema>;

export const parseExercise = (input: unknown): Exercise => parseOrRefuse(exerciseSchema, input);

export const DEFAULT_EXERCISE: Exercise = {
  kind: 'hold',
  targetPercent: 40,
  tolerancePercent: 7,
  seconds: 6,
  repeats: 5,
  restS: 5,
};

export function targetObstacle(
  { targetPercent }: Exercise,
  reference: ReferenceEffort,
  ceilingN = Infinity,
): Reason | undefined {
  if ((targetPercent / 100) * reference.forceN <= ceilingN) return undefined;
  return { code: 'above-ceiling', message: 'The target is above this subject’s force ceiling; lower it.' };
}

export type ForceSource = 'measured' | 'estimated';

export interface ExerciseOutcome {
  exercise: Exercise;
  task: Task;
  reference: ReferenceEffort;
  simulated: boolean;
  trialId: string;
  /** For each finished repetition, the share of its time in which the force was on target. */
  onTargetShares: number[];
  /** `measured` only if the sensor was there throughout. Format 1 has neither of these, and went by the estimate. */
  scoredBy?: ForceSource;
  /** Of the scored time, the share that lay outside the calibration. */
  outsideShare?: number;
  /** The model was calibrated with weights. */
  byWeights?: boolean;
}

export const exercises = resultKind<ExerciseOutcome>('exercise', 2);

export type ScoredBy = ForceSource | 'weights';

export function scoredBy({ scoredBy = 'estimated', byWeights }: ExerciseOutcome): ScoredBy {
  return scoredBy === 'estimated' && byWeights ? 'weights' : scoredBy;
}

export function timeOnTarget({ onTargetShares }: Pick<ExerciseOutcome, 'onTargetShares'>): number {
  return mean(onTargetShares);
}

export function exerciseLabel({ kind, targetPercent, tolerancePercent, seconds }: Exercise): string {
  return `${EXERCISE_NAMES[kind]}, ${targetPercent} ± ${tolerancePercent}% for ${seconds} s`;
}
