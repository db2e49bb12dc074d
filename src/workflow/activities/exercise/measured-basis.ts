import { atLeverOf } from '../../../analysis/outcomes/change';
import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Visit } from '../../../storage/records';
import { between, parseOrRefuse } from '../../platform/forms';
import type { VisitModel } from '../../visit/models/models';
import { bodyMeasuresAt } from '../../visit/results/body-measures';
import { carried, earlierVisits } from '../../visit/results/carried';
import { strengthsAt } from '../../visit/trials/strength';

/** What an exercise on measured force needs in place of a model. */
export interface MeasuredBasis extends Pick<VisitModel, 'visitId' | 'task' | 'reference' | 'simulated'> {
  /** The sign of the effort, if the sensor has shown it today. */
  direction?: 1 | -1;
}

const entered =
  carried<{ task: Task; side: Visit['side']; forceN: number; at: number }[]>('entered-reference');

/** For a subject who may make no maximal effort. */
export async function enterReference(visit: Visit, typedN: number): Promise<void> {
  const { task, side } = visit;
  const forceN = parseOrRefuse(between('The reference force', 0.5, 5000, ' N'), typedN);
  const others = (await entered.at(visit))?.filter(
    (other) => other.side !== side || !sameTask(other.task, task),
  );
  await entered.set(visit, [...(others ?? []), { task, side, forceN, at: Date.now() }]);
}

/** The side's latest measured strength at the visit's task, or the force that the clinician has entered since. */
export async function measuredBasisAt(visit: Visit, simulated: boolean): Promise<MeasuredBasis | undefined> {
  const { id: visitId, task, side } = visit;
  const isOwn = (other: { task: Task; side: Visit['side'] }): boolean =>
    other.side === side && sameTask(other.task, task);
  const given = (await entered.at(visit))?.find(isOwn);
  for (const other of [visit, ...(await earlierVisits(visit))]) {
    const strength = (await strengthsAt(other)).find(
      (found) => isOwn(found) && found.simulated === simulated,
    );
    if (!strength) continue;
    if (given && given.at > strength.at) break;
    const direction = other === visit && strength.tested ? strength.direction : undefined;
    const [then, now] = [await bodyMeasuresAt(other, task, side), await bodyMeasuresAt(visit, task)];
    const forceN = atLeverOf({ ...then, forceN: strength.bestN }, now);
    return { visitId, task, simulated, direction, reference: { forceN, kind: 'maximal' } };
  }
  return given && { visitId, task, simulated, reference: { forceN: given.forceN, kind: 'submaximal' } };
}
