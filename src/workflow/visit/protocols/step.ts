import { valueAt } from '../../../recording/signals';
import type { Series, Task } from '../../../recording/types';
import type { Trial } from '../../../storage/records';
import type { MessageKey, Phrase } from '../../platform/language/phrase';

/** A stretch of one prompt, in which the effort asked for moves in a straight line. */
export interface Segment {
  prompt: MessageKey;
  durationS: number;
  /** The effort at its end, as a share of the reference. It starts where the one before ended. */
  share: number;
}

/** One prompted effort. */
export interface Step {
  /** The name of its trial in the records. */
  label: string;
  purpose: Trial['purpose'];
  task: Task;
  /** Shown during the countdown. */
  instruction: Phrase;
  segments: Segment[];
  /** Without a target to follow, the segments' shares only steer the simulated subject. */
  showsTarget: boolean;
  /** The rest that follows it. */
  restS: number;
  /** Something to arrange first. The sequence waits until it is confirmed. */
  setup?: Phrase;
  pose?: Trial['pose'];
  side?: Trial['side'];
  held?: Trial['held'];
}

export const COUNTDOWN_S = 3;

export function effortS({ segments }: Step): number {
  return segments.reduce((sum, segment) => sum + segment.durationS, 0);
}

export function totalS(steps: Step[]): number {
  const restsS = steps.slice(0, -1).reduce((sum, step) => sum + step.restS, 0);
  return steps.reduce((sum, step) => sum + COUNTDOWN_S + effortS(step), restsS);
}

/** The corners of the effort asked for, when it begins at `startS`. */
export function targetPath({ segments }: Step, startS = 0): Series {
  let timeS = startS;
  return {
    timesS: Float64Array.of(startS, ...segments.map((segment) => (timeS += segment.durationS))),
    values: Float32Array.of(0, ...segments.map((segment) => segment.share)),
  };
}

export function targetAt(step: Step, clockS: number): number {
  return valueAt(targetPath(step), clockS) || 0;
}

export function promptAt({ segments }: Step, clockS: number): MessageKey {
  let endS = 0;
  return (segments.find((segment) => clockS < (endS += segment.durationS)) ?? segments[segments.length - 1])
    .prompt;
}

export function peakShare({ segments }: Step): number {
  return Math.max(...segments.map((segment) => segment.share));
}
