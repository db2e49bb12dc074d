import * as v from 'valibot';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { ReferenceEffort, Visit } from '../../../storage/records';
import { between, parseOrRefuse, repeatsSchema } from '../../platform/forms';
import { carried } from './carried';
import { resultKind } from './results';

const planSchema = v.pipe(
  v.object({
    sharePercent: between('The share', 0, 100, '%'),
    capN: between('The most help', 0.1, 500, ' N'),
    slopeNPerS: between('The fastest change', 0.1, 5000, ' N a second'),
    fades: v.boolean(),
    /** Of the reference effort. */
    loadPercent: between('The load', 5, 60, '%'),
    seconds: between('A repetition’s length', 3, 60, ' s'),
    repeats: repeatsSchema,
    restS: between('A rest', 0, 300, ' s'),
  }),
  v.check(
    ({ capN, slopeNPerS }) => slopeNPerS >= capN,
    'After a fault, help would last for more than a second; make the fastest change at least the most help.',
  ),
);
/** The help, and the exercise that is done with it. */
export type AssistancePlan = v.InferOutput<typeof planSchema>;

export const parsePlan = (input: unknown): AssistancePlan => parseOrRefuse(planSchema, input);

export const DEFAULT_PLAN: AssistancePlan = {
  sharePercent: 50,
  capN: 30,
  slopeNPerS: 150,
  fades: true,
  loadPercent: 35,
  seconds: 6,
  repeats: 5,
  restS: 5,
};

type Limb = Pick<Visit, 'task' | 'side'>;
const plans = carried<(Limb & { plan: AssistancePlan })[]>('assistance');
const sameLimb = (a: Limb, b: Limb): boolean => a.side === b.side && sameTask(a.task, b.task);

/** Caps that suit a knee would harm a wrist, so a plan holds for its task and side alone. */
export async function planAt(visit: Visit): Promise<AssistancePlan | undefined> {
  return (await plans.at(visit))?.find((entry) => sameLimb(entry, visit))?.plan;
}

export async function setPlan(visit: Visit, plan: AssistancePlan): Promise<void> {
  const others = (await plans.at(visit))?.filter((entry) => !sameLimb(entry, visit)) ?? [];
  await plans.set(visit, [...others, { task: visit.task, side: visit.side, plan }]);
}

export interface Lift {
  lifted: boolean;
  /** The share of help in this repetition, after any fading. */
  sharePercent: number;
  /** The work of raising the simulated limb: by the subject's estimated force, and by the help. */
  ownJ: number;
  helpJ: number;
}

export interface AssistedOutcome {
  plan: AssistancePlan;
  task: Task;
  reference: ReferenceEffort;
  /** Of the EMG or the model. The limb always is. */
  simulated: boolean;
  trialId: string;
  lifts: Lift[];
}

export const assistedExercises = resultKind<AssistedOutcome>('assisted-exercise');
