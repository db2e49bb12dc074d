import type { Reason } from '../../recording/refusal';
import { COUNTDOWN_S, effortS, type Step } from '../visit/protocols/step';

/** Where a list of steps stands. Only sample time moves it, so it runs alike at any speed. */
export interface Position {
  index: number;
  phase: 'waiting' | 'rest' | 'countdown' | 'effort' | 'judging' | 'done';
  /** Seconds since this step's effort began: negative during the rest and countdown that lead to it. */
  clockS: number;
  /** Why this step is being offered again. */
  problem?: Reason;
}

export function enter(steps: Step[], index: number, restS = 0): Position {
  const phase = index >= steps.length ? 'done' : steps[index].setup ? 'waiting' : 'rest';
  return { index, phase, clockS: -COUNTDOWN_S - restS };
}

/** Leaves a wait. What remains of the rest is still taken. */
export function proceed(position: Position): Position {
  return position.phase === 'waiting' ? { ...position, phase: 'rest', problem: undefined } : position;
}

export function advance(steps: Step[], position: Position, elapsedS: number): Position {
  const clockS = position.clockS + elapsedS;
  switch (position.phase) {
    case 'waiting':
      return { ...position, clockS: Math.min(clockS, -COUNTDOWN_S) };
    case 'rest':
      // However far time jumps, as after a lost link, the subject gets the whole countdown.
      if (clockS < -COUNTDOWN_S) return { ...position, clockS };
      return { ...position, phase: 'countdown', clockS: -COUNTDOWN_S };
    case 'countdown':
    case 'effort': {
      const endS = effortS(steps[position.index]);
      if (clockS >= endS) return { ...position, phase: 'judging', clockS: endS };
      return { ...position, phase: clockS < 0 ? 'countdown' : 'effort', clockS };
    }
    default:
      return position;
  }
}

/** Moves on after a good attempt. After a spoiled one it waits, and never repeats an effort unasked. */
export function settle(steps: Step[], { index }: Position, problem?: Reason): Position {
  if (problem) return { index, phase: 'waiting', clockS: -COUNTDOWN_S, problem };
  return enter(steps, index + 1, steps[index].restS);
}

export function isAttempting({ phase }: Position): boolean {
  return phase === 'countdown' || phase === 'effort';
}
