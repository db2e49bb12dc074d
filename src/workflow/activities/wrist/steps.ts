import type { ForceUnit } from '../../../recording/units';
import { phrase, type Phrase } from '../../platform/language/phrase';
import type { Step } from '../../visit/protocols/step';
import { takeWords } from './loads';
import {
  clinicalDeg,
  STRAIGHT_DEG,
  WRIST_TASK,
  wristAngleText,
  type Pose,
  type WristProtocol,
} from './protocol';

export function bendOf(angleDeg: number): Phrase {
  if (angleDeg === STRAIGHT_DEG) return phrase('wrist.straight');
  return phrase(angleDeg < STRAIGHT_DEG ? 'wrist.down' : 'wrist.up', {
    angle: Math.abs(clinicalDeg(angleDeg)),
  });
}

function stepOf(pose: Pose, { holdS, restS }: WristProtocol, setup?: Phrase): Step {
  const { angleDeg, loadN } = pose;
  return {
    label: `Wrist at ${wristAngleText(angleDeg)} with ${loadN} N`,
    purpose: 'wrist',
    task: WRIST_TASK,
    instruction: phrase('ask.wrist', { bend: bendOf(angleDeg) }),
    segments: [{ prompt: 'prompt.still', durationS: holdS, share: 0 }],
    showsTarget: false,
    restS,
    pose,
    ...(setup && { setup }),
  };
}

/**
 * The holds still to record, given those already `done`. Every round goes through every load, so that no load
 * is only ever seen fresh or only tired.
 */
export function wristSteps(protocol: WristProtocol, unit: ForceUnit, done: Pose[] = []): Step[] {
  const anglesDeg = [...protocol.anglesDeg, ...protocol.unseenDeg].sort((a, b) => a - b);
  const round = protocol.loadsN.flatMap((loadN) => anglesDeg.map((angleDeg) => ({ angleDeg, loadN })));
  const timesDone = (pose: Pose): number =>
    done.filter(({ angleDeg, loadN }) => angleDeg === pose.angleDeg && loadN === pose.loadN).length;
  const poses = Array.from({ length: protocol.rounds }, (_, r) =>
    round.filter((pose) => timesDone(pose) <= r),
  ).flat();
  return poses.map((pose, i) =>
    stepOf(pose, protocol, pose.loadN === poses[i - 1]?.loadN ? undefined : takeWords(pose.loadN, unit)),
  );
}
