import * as v from 'valibot';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Visit } from '../../../storage/records';
import { between, parseOrRefuse } from '../../platform/forms';
import { carried } from './carried';

/** What turns a task's force into torque. Either may be unknown. */
export interface BodyMeasures {
  bodyMassKg?: number;
  /** From the joint's axis to the middle of the sensor's pad. */
  leverM?: number;
}

const bodies = carried<{ bodyMassKg?: number; levers: { task: Task; leverM: number }[] }>('body');

export const bodyMassSchema = between('Body mass', 5, 400, ' kg');

export async function bodyMeasuresAt(visit: Visit, task: Task): Promise<BodyMeasures> {
  const body = await bodies.at(visit);
  const leverM = body?.levers.find((lever) => sameTask(lever.task, task))?.leverM;
  return { bodyMassKg: body?.bodyMassKg, leverM };
}

export async function saveBodyMass(visit: Visit, typedKg: unknown): Promise<void> {
  const bodyMassKg = parseOrRefuse(v.optional(bodyMassSchema), typedKg ?? undefined);
  await bodies.set(visit, { levers: [], ...(await bodies.at(visit)), bodyMassKg });
}

/** For the visit's task. */
export async function saveLever(visit: Visit, typedCm: unknown): Promise<void> {
  const leverCm = parseOrRefuse(v.optional(between('The lever', 2, 150, ' cm')), typedCm ?? undefined);
  const body = await bodies.at(visit);
  const others = body?.levers.filter(({ task }) => !sameTask(task, visit.task)) ?? [];
  const own = leverCm === undefined ? [] : [{ task: visit.task, leverM: leverCm / 100 }];
  await bodies.set(visit, { ...body, levers: [...others, ...own] });
}
