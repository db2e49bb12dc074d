import { effortReason, LEAST_RATE_HZ, reaches } from '../../../analysis/outcomes/effort';
import { hasEmg } from '../../../recording/force-alone';
import type { Reason } from '../../../recording/refusal';
import { sameTask } from '../../../recording/task';
import type { Visit } from '../../../storage/records';
import { get } from '../../../storage/tables';
import { phrase } from '../../platform/language/phrase';
import type { Coach } from '../../prompts/guided-run.svelte';
import { effortProblem } from '../../prompts/judge-trial';
import { TrialRecorder } from '../../prompts/trial-recorder';
import { obstacleIn } from '../../station/obstacle';
import type { Station, StationState } from '../../station/types';
import type { Overview } from '../../visit/overview';
import { loadPrescribed } from '../../visit/prescription';
import { isMaximal, type Protocol } from '../../visit/protocols/protocol';
import { RELAX } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import { sensorWords } from '../../visit/protocols/words';
import { bodyMeasuresAt, type BodyMeasures } from '../../visit/results/body-measures';
import { maximalEffortsAt, strengthsAt, type SideStrength } from '../../visit/trials/strength';

type Side = Visit['side'];

const EFFORTS = 3;
const REST_S = 20;

export const otherSide = (side: Side): Side => (side === 'left' ? 'right' : 'left');

export interface StrengthSetup {
  overview: Overview;
  protocol: Protocol;
  body: BodyMeasures;
  /** Of the visit's task so far. */
  results: SideStrength[];
}

export async function loadStrengthSetup(visitId: string): Promise<StrengthSetup> {
  const [overview, { protocol }] = await loadPrescribed(visitId);
  const { visit } = overview;
  const results = (await strengthsAt(visit)).filter(
    ({ task, tested }) => tested && sameTask(task, visit.task),
  );
  return { overview, protocol, results, body: await bodyMeasuresAt(visit, visit.task) };
}

function effortStep(visit: Visit, side: Side, label: string, first: boolean): Step {
  return {
    label,
    purpose: 'strength',
    task: visit.task,
    instruction: phrase('ask.fast', { move: sensorWords(visit.task) }),
    segments: [
      { prompt: 'prompt.hardest', durationS: 0.2, share: 1 },
      { prompt: 'prompt.hardest', durationS: 3.8, share: 1 },
      ...RELAX,
    ],
    showsTarget: false,
    restS: REST_S,
    ...(side !== visit.side && { side }),
    // The sensor has to be moved, and an effort of the wrong side would be a wrong number.
    ...(first && { setup: phrase(`setup.${side}`) }),
  };
}

/** The efforts that each side still lacks, the visit's side first. */
export function strengthSteps(visit: Visit, results: SideStrength[], bothSides: boolean): Step[] {
  return (bothSides ? [visit.side, otherSide(visit.side)] : [visit.side]).flatMap((side) => {
    const done = results.find((result) => result.side === side)?.peaksN.length ?? 0;
    return Array.from({ length: Math.max(0, EFFORTS - done) }, (_, index) =>
      effortStep(visit, side, `Strength, ${side} side, ${done + index + 1} of ${EFFORTS}`, index === 0),
    );
  });
}

export const oneMoreStep = (visit: Visit, side: Side): Step =>
  effortStep(visit, side, `Strength, ${side} side, one more`, true);

/** A limit that the clinician has set holds here too. */
export function limitObstacle(protocol: Protocol): Reason | undefined {
  if (isMaximal(protocol)) return undefined;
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

export function strengthCoach(station: Station, visitId: string, steps: Step[]): Coach {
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
