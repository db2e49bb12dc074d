import type { Task } from '../../../recording/types';
import type { Trial } from '../../../storage/records';
import { phrase } from '../../platform/language/phrase';
import type { Coach } from '../../prompts/guided-run.svelte';
import { signalProblem } from '../../prompts/judge-trial';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import { COUNTDOWN_S, type Step } from '../../visit/protocols/step';
import { limbWords, restWords, weightWords } from '../../visit/protocols/words';
import type { KnownLoad } from '../../visit/results/weights';

const [LIFT_S, HOLD_S, LOWER_S, REST_S] = [2, 5, 1, 6];
/** Left out at the start and the end of a hold, since a subject is a little late or early. */
const [SETTLE_S, EARLY_S] = [0.7, 0.3];

type Shared = Pick<Step, 'purpose' | 'task'>;

/** An empty hand is a load already, so zero is the limb at rest on its support. */
function restStep(shared: Shared): Step {
  return {
    ...shared,
    label: 'Rest, supported',
    setup: phrase('setup.support', { limb: limbWords(shared.task) }),
    instruction: restWords(shared.task),
    segments: [{ prompt: 'prompt.stayRelaxed', durationS: HOLD_S, share: 0 }],
    showsTarget: false,
    restS: 0,
    held: { weightKg: 0, forceN: 0, fromS: COUNTDOWN_S, toS: COUNTDOWN_S + HOLD_S - EARLY_S },
  };
}

function holdStep(shared: Shared, load: KnownLoad, before?: KnownLoad): Step {
  const startS = COUNTDOWN_S + LIFT_S;
  return {
    ...shared,
    label: load.weightKg === 0 ? 'Hold with no weight' : `Hold ${load.weightKg} kg`,
    ...(load !== before && { setup: weightWords(load.weightKg) }),
    instruction: phrase('ask.lift', { limb: limbWords(shared.task) }),
    segments: [
      { prompt: 'prompt.lift', durationS: LIFT_S, share: 1 },
      { prompt: 'prompt.still', durationS: HOLD_S, share: 1 },
      { prompt: 'prompt.lower', durationS: LOWER_S, share: 0 },
    ],
    showsTarget: false,
    restS: REST_S,
    held: { ...load, fromS: startS + SETTLE_S, toS: startS + HOLD_S - EARLY_S },
  };
}

/**
 * Up through the loads and down again, between two rests. Each load is so held twice: one hold can be left out
 * while the other is learned from, and no load is only ever seen tired.
 */
export function weightSteps(loads: KnownLoad[], task: Task, purpose: 'weight' | 'check' = 'weight'): Step[] {
  const [shared, order] = [{ purpose, task }, [...loads, ...loads.toReversed()]];
  return [
    restStep(shared),
    ...order.map((load, at) => holdStep(shared, load, order[at - 1])),
    restStep(shared),
  ];
}

/** `onHeld` gets each good hold. */
export function weightsCoach(
  station: Station,
  visitId: string,
  steps: Step[],
  onHeld: (trial: Trial, step: Step) => unknown,
): Coach {
  const recorder = new TrialRecorder(station, visitId);
  return {
    steps,
    feedback: 'none',
    referenceN: ({ held }) => Math.abs(held?.forceN ?? 0),
    begin: (step) => recorder.begin(step),
    observe: ({ signals }) => void recorder.push(signals),
    async end(step, given) {
      const { trial, problem } = await recorder.end(given, signalProblem);
      if (!problem) await onHeld(trial, step);
      return problem;
    },
  };
}
