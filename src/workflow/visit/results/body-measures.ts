import * as v from 'valibot';
import { Refusal } from '../../../recording/refusal';
import { sameTask } from '../../../recording/task';
import type { Region, Task } from '../../../recording/types';
import type { Visit } from '../../../storage/records';
import { between, parseOrRefuse } from '../../platform/forms';
import { carried } from './carried';

type Side = Visit['side'];

/** How a task is measured on one side. Any of it may be unknown. */
export interface BodyMeasures {
  bodyMassKg?: number;
  /** From the joint's axis to the middle of the sensor's pad. */
  leverM?: number;
  posture?: string;
}

interface Body {
  bodyMassKg?: number;
  /** One with no side, as all are in format 1, holds for both. */
  levers: { task: Task; side?: Side; leverM: number }[];
  postures?: { task: Task; posture: string }[];
}

const bodies = carried<Body>('body', 2);

export const LONGEST_POSTURE = 60;
/** Generous bounds for an adult's limb. They only decide when to ask. */
const USUAL_LEVER_CM: Record<Region, [number, number]> = {
  shoulder: [12, 80],
  elbow: [12, 45],
  wrist: [3, 20],
  hip: [15, 100],
  knee: [15, 55],
  ankle: [5, 25],
};
const USUAL_LEVER_CHANGE = 0.15;

export const bodyMassSchema = between('Body mass', 5, 400, ' kg');

export async function bodyMeasuresAt(visit: Visit, task: Task, side = visit.side): Promise<BodyMeasures> {
  const { bodyMassKg, levers, postures } = (await bodies.at(visit)) ?? {};
  return {
    bodyMassKg,
    leverM: levers?.find((lever) => sameTask(lever.task, task) && (lever.side ?? side) === side)?.leverM,
    posture: postures?.find((other) => sameTask(other.task, task))?.posture,
  };
}

/** One at a time, so that a field that is filled in quickly after another does not undo it. */
async function change(visit: Visit, changed: (body: Body) => Partial<Body>): Promise<void> {
  await navigator.locks.request('sinew-body-measures', async () => {
    const body = (await bodies.at(visit)) ?? { levers: [] };
    await bodies.set(visit, { ...body, ...changed(body) });
  });
}

export async function saveBodyMass(visit: Visit, typedKg: unknown): Promise<void> {
  const bodyMassKg = parseOrRefuse(v.optional(bodyMassSchema), typedKg ?? undefined);
  await change(visit, () => ({ bodyMassKg }));
}

/** For the visit's task. */
export async function savePosture(visit: Visit, typed: string): Promise<void> {
  const [{ task }, posture] = [visit, typed.trim().slice(0, LONGEST_POSTURE)];
  await change(visit, ({ postures = [] }) => ({
    postures: [
      ...postures.filter((other) => !sameTask(other.task, task)),
      ...(posture ? [{ task, posture }] : []),
    ],
  }));
}

/** For the visit's task. With no side it holds for both, and so does the task's first. */
export async function saveLever(visit: Visit, typedCm: unknown, side?: Side): Promise<void> {
  const leverCm = parseOrRefuse(v.optional(between('The lever', 2, 150, ' cm')), typedCm ?? undefined);
  const { task } = visit;
  await change(visit, ({ levers }) => {
    const before = levers.filter((lever) => sameTask(lever.task, task));
    const only = before.length > 0 ? side : undefined;
    const kept = before
      .filter((lever) => only && lever.side !== only)
      .map((lever) => ({ ...lever, side: only === 'left' ? 'right' : 'left' }) as const);
    const own = leverCm === undefined ? [] : [{ task, side: only, leverM: leverCm / 100 }];
    return { levers: [...levers.filter((lever) => !before.includes(lever)), ...kept, ...own] };
  });
}

/** Refuses a lever that may be a slip of the hand. The clinician can still save it. */
export async function assertLikelyLever(visit: Visit, leverCm: number, side?: Side): Promise<void> {
  const { region, kind } = visit.task;
  // The forearm turns about its own length, so the lever is a handle's.
  const [lowCm, highCm] = (region &&
    kind !== 'pronation' &&
    kind !== 'supination' &&
    USUAL_LEVER_CM[region]) || [3, 100];
  const query = (why: string): Refusal => new Refusal(`A lever of ${leverCm} cm ${why}.`, 'unlikely-lever');
  if (leverCm < lowCm || leverCm > highCm) throw query(`is outside the usual ${lowCm} to ${highCm} cm`);
  const { leverM } = await bodyMeasuresAt(visit, visit.task, side);
  if (leverM && Math.abs(leverCm / 100 / leverM - 1) > USUAL_LEVER_CHANGE)
    throw query(`is far from the ${Number((100 * leverM).toFixed(1))} cm entered before`);
}
