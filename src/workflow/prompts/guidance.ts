import type { GuidedRun } from './guided-run.svelte';
import { peakShare, targetAt } from '../visit/protocols/step';

type Advice = 'over' | 'reversed' | 'outside' | 'met' | 'more' | 'less';

/** What the picture, the game and the tone all go by at one moment of an effort. */
export interface Guidance {
  forceN?: number;
  /** Undefined where there is no target to follow. */
  targetN?: number;
  referenceN: number;
  toleranceN: number;
  /** The top of the scale. */
  topN: number;
  advice?: Advice;
}

/** Keeps a sensor's noise from filling the scale before there is a reference. */
const LEAST_TOP_N = 20;

export function guidanceOf({ coach, step, trail, position: { clockS } }: GuidedRun): Guidance {
  const { ceilingN, toleranceShare = 0.05, outside } = coach;
  const referenceN = coach.referenceN(step) ?? 0;
  const toleranceN = toleranceShare * referenceN;
  const forceN = trail.at(-1)?.forceN;
  const targetN = step.showsTarget ? targetAt(step, clockS) * referenceN : undefined;
  const highestN = step.showsTarget
    ? peakShare(step) * referenceN + toleranceN
    : trail.reduce((most, point) => Math.max(most, point.forceN), ceilingN ?? LEAST_TOP_N);

  function advise(): Advice | undefined {
    if (forceN === undefined) return undefined;
    if (Math.abs(forceN) > (ceilingN ?? Infinity)) return 'over';
    if (targetN === undefined || clockS < 0) return undefined;
    if (forceN < -toleranceN) return 'reversed';
    if (outside) return 'outside';
    if (Math.abs(forceN - targetN) <= toleranceN) return 'met';
    return forceN < targetN ? 'more' : 'less';
  }

  return { forceN, targetN, referenceN, toleranceN, topN: 1.2 * highestN || 1, advice: advise() };
}
