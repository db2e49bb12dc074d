import { Refusal } from '../../../recording/refusal';
import type { Task } from '../../../recording/types';
import type { Trial } from '../../../storage/records';

export type Pose = NonNullable<Trial['pose']>;

export interface WristProtocol {
  anglesDeg: number[];
  /** Recorded too, but only tested on. */
  unseenDeg: number[];
  loadsN: number[];
  holdS: number;
  restS: number;
  rounds: number;
}

/** Angles are stored as on a protractor: less than this is flexion, more is extension. */
export const STRAIGHT_DEG = 90;

/** A stored angle as a clinician reads it: 0° is straight, flexion negative and extension positive. */
export const clinicalDeg = (angleDeg: number): number => angleDeg - STRAIGHT_DEG;

/** Names the direction, since clinics differ on the sign. */
export function wristAngleText(angleDeg: number, decimals = 0): string {
  const size = Math.abs(clinicalDeg(angleDeg)).toFixed(decimals);
  return Number(size) === 0 ? `${size}°` : `${size}° ${angleDeg < STRAIGHT_DEG ? 'flexion' : 'extension'}`;
}

export const WRIST_PROTOCOLS = {
  paper: {
    anglesDeg: [30, 50, 70, 90, 110, 130, 150],
    unseenDeg: [60, 120],
    loadsN: [0, 10, 20],
    holdS: 10,
    restS: 10,
    rounds: 3,
  },
  short: {
    anglesDeg: [50, 70, 90, 110, 130],
    unseenDeg: [100],
    loadsN: [0, 10],
    holdS: 4,
    restS: 2,
    rounds: 2,
  },
} satisfies Record<string, WristProtocol>;

export const LIMITS = {
  angleDeg: [-90, 90],
  holdS: [4, 60],
  restS: [0, 300],
  rounds: [1, 10],
} as const;

export const WRIST_TASK: Task = { kind: 'custom', name: 'Wrist angle' };

/** Reads a list such as "30, 50, 70" as distinct, ascending whole numbers. */
export function parseList(
  text: string,
  what: string,
  [lowest, highest]: readonly [number, number],
): number[] {
  const values = (text.replaceAll('−', '-').match(/[^\s,;]+/g) ?? []).map((word) => {
    if (/^[+-]?\d+$/.test(word) && +word >= lowest && +word <= highest) return Number(word);
    throw new Refusal(
      `“${word}” is not one of the possible ${what}; give whole numbers from ${lowest} to ${highest}.`,
      'bad-entry',
    );
  });
  return [...new Set(values)].sort((a, b) => a - b);
}

/** Reads clinical angles, and gives them as they are stored. */
export function parseAngles(text: string): number[] {
  return parseList(text, 'angles', LIMITS.angleDeg).map((angleDeg) => angleDeg + STRAIGHT_DEG);
}

export function assertSound({ anglesDeg, unseenDeg, loadsN }: WristProtocol): void {
  if (anglesDeg.length < 2)
    throw new Refusal('One angle teaches nothing; give at least two angles to train on.', 'one-angle');
  if (loadsN.length === 0)
    throw new Refusal('There is no load; give at least one, or 0 for an empty hand.', 'bad-entry');
  const both = unseenDeg.find((angleDeg) => anglesDeg.includes(angleDeg));
  if (both !== undefined)
    throw new Refusal(
      `${wristAngleText(both)} is both trained on and unseen; take it out of one list.`,
      'bad-entry',
    );
}
