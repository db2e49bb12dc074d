import type { Reason } from '../../../recording/refusal';
import type { Task } from '../../../recording/types';
import { RELAX } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import { movementWords } from '../../visit/protocols/words';
import type { AssistancePlan } from '../../visit/results/assistance';

/** The simulated subject pushes ever harder, between these multiples of the load. */
const [FIRST, LAST] = [0.8, 1.4];

export const LIFT_LABEL = 'Assisted lift of a simulated limb';

export function liftSteps({ loadPercent, seconds, repeats, restS }: AssistancePlan, task: Task): Step[] {
  const load = loadPercent / 100;
  return Array.from({ length: repeats }, () => ({
    label: LIFT_LABEL,
    purpose: 'exercise',
    task,
    instruction: movementWords(task),
    segments: [
      { prompt: 'prompt.raiseLoad', durationS: 1, share: FIRST * load },
      { prompt: 'prompt.raiseLoad', durationS: seconds - 1, share: LAST * load },
      ...RELAX,
    ],
    showsTarget: false,
    restS,
  }));
}

/** The load must leave room under the ceiling, since help may fade or fail. */
export function loadObstacle(loadN: number, ceilingN = Infinity): Reason | undefined {
  if (LAST * loadN <= ceilingN) return undefined;
  return { code: 'above-ceiling', message: 'The load is too near this subject’s force ceiling; lower it.' };
}
