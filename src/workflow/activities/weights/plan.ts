import * as v from 'valibot';
import { heldForceN, limbPartOf, takesWeights, type LimbGeometry } from '../../../analysis/outcomes/weights';
import { Refusal } from '../../../recording/refusal';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Visit } from '../../../storage/records';
import { between, parseOrRefuse } from '../../platform/forms';
import { bodyMassSchema, bodyMeasuresAt, saveBodyMass } from '../../visit/results/body-measures';
import { carried } from '../../visit/results/carried';
import { FEWEST_WEIGHTS, type KnownLoad } from '../../visit/results/weights';

const HEAVIEST_KG = 100;

/** What the clinician has typed, right or wrong. */
export interface WeightsDraft {
  weights: string;
  bodyMassKg?: number;
  lengthCm?: number;
  distanceCm?: number;
  tiltDeg?: number;
}

const drafts = carried<(Omit<WeightsDraft, 'bodyMassKg'> & { task: Task })[]>('weights-plan');

export async function weightsDraftAt(visit: Visit): Promise<WeightsDraft> {
  const stored = (await drafts.at(visit))?.find(({ task }) => sameTask(task, visit.task));
  const { weights = '', lengthCm, distanceCm, tiltDeg = 0 } = stored ?? {};
  return {
    weights,
    lengthCm,
    distanceCm,
    tiltDeg,
    bodyMassKg: (await bodyMeasuresAt(visit, visit.task)).bodyMassKg,
  };
}

export async function saveWeightsDraft(visit: Visit, { bodyMassKg, ...draft }: WeightsDraft): Promise<void> {
  const others = (await drafts.at(visit))?.filter(({ task }) => !sameTask(task, visit.task)) ?? [];
  await drafts.set(visit, [...others, { ...draft, task: visit.task }]);
  await saveBodyMass(visit, bodyMassKg);
}

/** Reads a list such as "0.5, 1, 2" as distinct, rising weights. */
export function parseWeights(text: string): number[] {
  const words = text
    .replace(/kg/gi, ' ')
    .split(/[\s;]+/)
    .map((word) => word.replace(/,$/, ''))
    .filter(Boolean);
  const weightsKg = words.map((word) => {
    // "1,5" could be one weight or two.
    if (word.includes(','))
      throw new Refusal(
        `“${word}” is unclear; write decimals with a point, and put a space between weights.`,
        'bad-weight',
      );
    if (!/^[-−+]?(\d+\.?\d*|\.\d+)$/.test(word))
      throw new Refusal(`“${word}” is not a weight; list them in kilograms, as in 0.5, 1, 2.`, 'bad-weight');
    if (!(Number(word) > 0))
      throw new Refusal(
        `A weight must be more than zero, and ${word} is not; the limb alone needs no entry.`,
        'bad-weight',
      );
    if (Number(word) > HEAVIEST_KG)
      throw new Refusal(
        `${word} kg is more than a limb holds; give the weights in kilograms, not grams.`,
        'bad-weight',
      );
    return Number(word);
  });
  return [...new Set(weightsKg)].sort((a, b) => a - b);
}

const limbSchema = v.object({
  bodyMassKg: bodyMassSchema,
  lengthCm: between('The limb’s length', 3, 130, ' cm'),
  distanceCm: between('The distance to the weight', 3, 130, ' cm'),
  tiltDeg: between('The tilt', 0, 60, '°'),
});

/** Why weights cannot load the task, if they cannot. */
export const taskObstacle = (task: Task): string | undefined => (limbPartOf(task) ? undefined : whyNot(task));

function whyNot(task: Task): string {
  return takesWeights(task)
    ? 'The limb’s own weight is part of the load; choose the body region first.'
    : 'A weight does not load this task by a known amount; use a force sensor, or activation feedback.';
}

export function loadsOf(
  weightsKg: number[],
  draft: WeightsDraft,
  task: Task,
  ceilingN = Infinity,
): KnownLoad[] {
  const part = limbPartOf(task);
  if (!part) throw new Refusal(whyNot(task), 'task-without-weights');
  const { lengthCm, distanceCm, ...rest } = parseOrRefuse(limbSchema, {
    bodyMassKg: NaN,
    lengthCm: NaN,
    distanceCm: NaN,
    tiltDeg: NaN,
    ...draft,
  });
  const limb: LimbGeometry = { ...rest, lengthM: lengthCm / 100, distanceM: distanceCm / 100 };
  const loads = weightsKg.map((weightKg) => ({ weightKg, forceN: heldForceN(weightKg, part, limb) }));
  const over = loads.find(({ forceN }) => forceN > ceilingN);
  if (over)
    throw new Refusal(
      `With the limb’s own weight, ${over.weightKg} kg is above this subject’s force ceiling; choose lighter weights.`,
      'above-ceiling',
    );
  return loads;
}

/** The limb alone, and then each weight. */
export function calibrationLoads(draft: WeightsDraft, task: Task, ceilingN?: number): KnownLoad[] {
  const weightsKg = parseWeights(draft.weights);
  if (weightsKg.length < FEWEST_WEIGHTS)
    throw new Refusal(
      `A model needs at least ${FEWEST_WEIGHTS} different weights; enter them, as in 0.5, 1, 2.`,
      'too-few-weights',
    );
  return loadsOf([0, ...weightsKg], draft, task, ceilingN);
}
