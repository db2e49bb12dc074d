import * as v from 'valibot';
import { taskTesting } from '../../../recording/body';
import type { EmgLayout, Task } from '../../../recording/types';
import { between, parseOrRefuse, repeatsSchema } from '../../platform/forms';
import { phrase } from '../../platform/language/phrase';
import type { Activity } from '../../prompts/guided-run.svelte';
import { RELAX } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import { restWords, tenseWords } from '../../visit/protocols/words';
import { carried } from '../../visit/results/carried';
import { resultKind } from '../../visit/results/results';

const planSchema = v.pipe(
  v.object({
    /** With `both`, the first muscle is raised and the second relaxed. Otherwise a second is only watched. */
    aim: v.picklist(['raise', 'relax', 'both']),
    muscles: v.array(v.string()),
    /** Of the reference. */
    abovePercent: between('The line to stay above', 5, 100, '%'),
    belowPercent: between('The line to stay below', 1, 95, '%'),
    seconds: between('A repetition’s length', 2, 120, ' s'),
    repeats: repeatsSchema,
    restS: between('A rest', 0, 300, ' s'),
  }),
  v.check(
    ({ muscles }) => muscles[0] !== muscles[1],
    'The two muscles are the same; choose another as the second.',
  ),
  v.check(
    ({ aim, muscles }) => aim !== 'both' || muscles.length === 2,
    'Raising one muscle while another relaxes takes two channels; choose a second muscle.',
  ),
);
export type ActivationPlan = v.InferOutput<typeof planSchema>;

export const AIM_NAMES = {
  raise: 'Raise a muscle',
  relax: 'Relax a muscle',
  both: 'Raise one, relax another',
};
const AIM_PROMPTS = { raise: 'prompt.raise', relax: 'prompt.below', both: 'prompt.both' } as const;

export const parseActivationPlan = (input: unknown): ActivationPlan => parseOrRefuse(planSchema, input);

export const activationPlans = carried<ActivationPlan>('activation-plan');

const DEFAULT_PLAN: ActivationPlan = {
  aim: 'raise',
  muscles: [],
  abovePercent: 40,
  belowPercent: 15,
  seconds: 8,
  repeats: 5,
  restS: 8,
};

/** A plan made on other channels starts from the muscle that makes the task's movement, and one that does not. */
export function planFor(
  stored: ActivationPlan | undefined,
  { channels }: EmgLayout,
  task: Task,
): ActivationPlan {
  const names = channels.map(({ name }) => name);
  if (stored?.muscles.every((muscle) => names.includes(muscle))) return stored;
  const first = names.find((name) => taskTesting(name, task)?.kind === task.kind) ?? names[0];
  const second = names.find((name) => name !== first && (taskTesting(name, task) ?? task).kind !== task.kind);
  const plan = stored ?? DEFAULT_PLAN;
  return {
    ...plan,
    aim: plan.aim === 'both' && !second ? 'raise' : plan.aim,
    muscles: second ? [first, second] : [first],
  };
}

export interface ActivationLine {
  share: number;
  above: boolean;
}

/** One for each muscle that has a line. */
export function linesOf({ aim, abovePercent, belowPercent }: ActivationPlan): ActivationLine[] {
  const above = { share: abovePercent / 100, above: true };
  const below = { share: belowPercent / 100, above: false };
  return { raise: [above], relax: [below], both: [above, below] }[aim];
}

export const meets = ({ share, above }: ActivationLine, activity: number): boolean =>
  above ? activity >= share : activity <= share;

/** The top of the scale, as a share of the reference. */
export const topShareOf = (lines: ActivationLine[]): number =>
  Math.min(1.25, 2 * Math.max(...lines.map(({ share }) => share)));

/** One tone follows the first muscle. It is on target only while every line is met. */
export function activityOf(plan: ActivationPlan, shares: number[]): Activity {
  const lines = linesOf(plan);
  const top = topShareOf(lines);
  return {
    level: shares[0] / top,
    line: lines[0].share / top,
    met: lines.every((line, at) => meets(line, shares[at])),
  };
}

export function activationLabel(plan: ActivationPlan): string {
  const aims = linesOf(plan).map(
    ({ share, above }, at) => `${plan.muscles[at]} ${above ? 'above' : 'below'} ${Math.round(100 * share)}%`,
  );
  return `${aims.join(', ')} of reference, for ${plan.seconds} s`;
}

/** The time given to reach a line, which is not scored. */
export const REACH_S = 1.5;

/** A rest, a reference effort for each muscle, and then the repetitions. */
export function activationSteps(plan: ActivationPlan, task: Task, maximal: boolean): Step[] {
  const { aim, muscles, seconds, restS } = plan;
  const shared = { purpose: 'activation', showsTarget: false } as const;
  // These shares only steer the simulated subject.
  const top = maximal ? 1 : 0.5;
  const share = aim === 'relax' ? 0 : top * Math.min(1, plan.abovePercent / 100 + 0.2);
  const effort = maximal ? 'prompt.hardest' : 'prompt.firm';
  const rest: Step = {
    ...shared,
    task,
    label: 'Rest',
    instruction: restWords(task),
    segments: [{ prompt: 'prompt.stayRelaxed', durationS: 4, share: 0 }],
    restS: 0,
  };
  const references = muscles.map((muscle): Step => ({
    ...shared,
    task: taskTesting(muscle, task) ?? task,
    label: `Reference effort: ${muscle}`,
    instruction: tenseWords(taskTesting(muscle, task)),
    segments: [
      { prompt: 'prompt.buildUp', durationS: 1.5, share: top },
      { prompt: effort, durationS: 2.5, share: top },
      ...RELAX,
    ],
    restS: 8,
  }));
  const repetition: Step = {
    ...shared,
    task: references[0].task,
    label: AIM_NAMES[aim],
    instruction: phrase(`ask.${aim}`),
    segments: [REACH_S, seconds].map((durationS) => ({ prompt: AIM_PROMPTS[aim], durationS, share })),
    restS,
  };
  return [rest, ...references, ...Array.from({ length: plan.repeats }, () => ({ ...repetition }))];
}

export interface ActivationRepetition {
  trialId: string;
  onTargetShare: number;
  /** For each muscle, as a share of its reference. */
  meanShares: number[];
  coContractionPercent?: number;
}

export interface ActivationOutcome {
  plan: ActivationPlan;
  task: Task;
  /** Whether the reference efforts were asked to be maximal. */
  maximal: boolean;
  simulated: boolean;
  repetitions: ActivationRepetition[];
}

export const activations = resultKind<ActivationOutcome>('activation');
