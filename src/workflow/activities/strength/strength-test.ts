import { effortReason, LEAST_RATE_HZ, reaches } from '../../../analysis/outcomes/effort';
import { hasEmg } from '../../../recording/force-alone';
import type { Reason } from '../../../recording/refusal';
import { sameTask } from '../../../recording/task';
import type { Visit } from '../../../storage/records';
import { get } from '../../../storage/tables';
import { phrase, type Phrase } from '../../platform/language/phrase';
import type { Coach } from '../../prompts/guided-run.svelte';
import { effortProblem } from '../../prompts/judge-trial';
import { visitObstacle, type Runner } from '../../prompts/runner.svelte';
import { TrialRecorder } from '../../prompts/trial-recorder';
import { obstacleIn } from '../../station/obstacle';
import type { Station, StationState } from '../../station/types';
import type { Overview } from '../../visit/overview';
import { loadPrescribed } from '../../visit/prescription';
import { EXPRESS } from '../../visit/protocols/built-in-protocols';
import { isMaximal, type Protocol } from '../../visit/protocols/protocol';
import { RELAX } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import { movementWords, sensorWords } from '../../visit/protocols/words';
import { bodyMeasuresAt, saveLever } from '../../visit/results/body-measures';
import { isCounted, maximalEffortsAt, type MaximalEffort } from '../../visit/trials/strength';
import { lastVisitOf, type Test } from './repeat-visit';

type Side = Visit['side'];

const EFFORTS = 3;
const REST_S = 20;

export const otherSide = (side: Side): Side => (side === 'left' ? 'right' : 'left');

export interface StrengthSetup {
  overview: Overview;
  protocol: Protocol;
  /** Those of the visit's strength tests so far. */
  efforts: MaximalEffort[];
  lastTests: Test[];
  /** Why the visit can record nothing now. */
  blocked?: Reason;
}

export async function loadStrengthSetup(visitId: string): Promise<StrengthSetup> {
  const [overview, { protocol }] = await loadPrescribed(visitId);
  const { visit } = overview;
  const efforts = (await maximalEffortsAt(visit)).filter(({ trial }) => trial.purpose === 'strength');
  const lastTests = (await lastVisitOf(visit.subjectId, visit.startedAt))?.tests ?? [];
  return { overview, protocol, efforts, lastTests, blocked: await visitObstacle(visit) };
}

/** Those that are being repeated or, once the visit is turned to another task, that task's. */
export function testsOf({ task, side }: Visit, bothSides: boolean, repeated: Test[] = []): Test[] {
  if (repeated.some((test) => sameTask(test.task, task))) return repeated;
  return (bothSides ? [side, otherSide(side)] : [side]).map((one) => ({ task, side: one }));
}

/** The sensor has to be moved, and an effort of the wrong side or task would be a wrong number. */
function setupOf({ task, side }: Test, namesTask: boolean): Phrase {
  if (!namesTask) return phrase(`setup.${side}`);
  const angle = task.jointAngleDeg === undefined ? '' : ` (${task.jointAngleDeg}°)`;
  const move = (task.kind === 'custom' && task.name) || movementWords(task);
  return phrase('setup.task', { move, angle, side: phrase(`side.${side}`) });
}

function effortStep(visit: Visit, { task, side }: Test, count: string, setup?: Phrase): Step {
  return {
    label: `Strength, ${side} side, ${count}`,
    purpose: 'strength',
    task,
    instruction: phrase('ask.fast', { move: sensorWords(task) }),
    segments: [
      { prompt: 'prompt.hardest', durationS: 0.2, share: 1 },
      { prompt: 'prompt.hardest', durationS: 3.8, share: 1 },
      ...RELAX,
    ],
    showsTarget: false,
    restS: REST_S,
    ...(side !== visit.side && { side }),
    setup,
  };
}

/** The efforts that each test still lacks. */
export function strengthSteps(visit: Visit, tests: Test[], efforts: MaximalEffort[]): Step[] {
  const namesTask = tests.some(({ task }) => !sameTask(task, visit.task));
  return tests.flatMap((test) => {
    const done = efforts.filter(
      (effort) => isCounted(effort) && effort.side === test.side && sameTask(effort.trial.task, test.task),
    ).length;
    return Array.from({ length: Math.max(0, EFFORTS - done) }, (_, index) =>
      effortStep(
        visit,
        test,
        `${done + index + 1} of ${EFFORTS}`,
        index === 0 ? setupOf(test, namesTask) : undefined,
      ),
    );
  });
}

export const oneMoreStep = (visit: Visit, test: Test): Step =>
  effortStep(visit, test, 'one more', setupOf(test, !sameTask(test.task, visit.task)));

/** A limit that the clinician has set holds here too. Express spares a maximum only to save time, and is no limit. */
export function limitObstacle(protocol: Protocol): Reason | undefined {
  if (isMaximal(protocol) || protocol.id === EXPRESS.id) return undefined;
  return {
    code: 'maximum-ruled-out',
    message: `A strength test asks for maximal efforts, which this subject’s protocol, ${protocol.name}, rules out.`,
  };
}

/** The prompts take a tare themselves. */
export function sensorObstacle(state: StationState): Reason | undefined {
  const layout = state.acquisition?.layout;
  if (layout && !hasEmg(layout) && !reaches(layout.rateHz, LEAST_RATE_HZ.peak))
    return effortReason('too-slow');
  const obstacle = obstacleIn(state, 'measured', false);
  return obstacle?.code === 'untared' ? undefined : obstacle;
}

function strengthCoach(station: Station, visitId: string, steps: Step[]): Coach {
  const recorder = new TrialRecorder(station, visitId);
  return {
    steps,
    feedback: 'measured',
    needsEmg: false,
    referenceN: () => undefined,
    begin: (step) => recorder.begin(step),
    observe: ({ signals }) => recorder.push(signals),
    async end(step, given) {
      const { trial, problem } = await recorder.end(given, (recording) => effortProblem(recording, step));
      if (problem) return problem;
      // Its direction is judged among the stored efforts, as later ones may show that it was the right one.
      const efforts = await maximalEffortsAt(await get('visits', visitId));
      return efforts.find((effort) => effort.trial.id === trial.id)?.problem;
    },
  };
}

export async function runStrengthTest(runner: Runner, visit: Visit, steps: Step[]): Promise<void> {
  const { station } = runner.context;
  // A torque sensor's force is worked out with the visit's lever, so no other may turn it back into torque.
  const { leverM } = await bodyMeasuresAt(visit, visit.task);
  if (station.slots.measuring.isTorque && leverM)
    for (const { task } of steps.filter(({ setup }) => setup))
      await saveLever({ ...visit, task }, 100 * leverM);
  runner.side = visit.side;
  await runner.lead(strengthCoach(station, visit.id, steps));
}
