import type { Task } from '../../recording/types';
import { GRAVITY_N_PER_KG } from '../../recording/units';
import { rms } from '../../signal/statistics';

/** One side's best force at one visit. */
export interface Peak {
  forceN: number;
  /** From the joint's axis to the sensor. */
  leverM?: number;
  bodyMassKg?: number;
  posture?: string;
  /** Between the efforts of that visit. */
  variationPercent?: number;
}

/** Why two forces may not be alike. */
export type Doubt = 'one-lever' | 'unlikely-lever' | 'posture';

export interface Change {
  changeN: number;
  percent: number;
  /** The least change that measurement error does not explain. */
  detectableN: number;
  verdict: 'stronger' | 'weaker' | 'within-error';
  doubt?: Doubt;
}

// From published repeat measurements with hand-held meters.
const DETECTABLE_SHARE = { usual: 0.2, knee: 0.3 };
const LEAST_DETECTABLE_N = { usual: 2, grip: 2.7 * GRAVITY_N_PER_KG };
const MDC95_IN_DEVIATIONS = 1.96 * Math.SQRT2;

/** Levers that differ by more than this on one limb hold a slip of the hand. */
const MOST_LEVER_RATIO = 2;

const areFarApart = (aM: number, bM: number): boolean => Math.max(aM / bM, bM / aM) > MOST_LEVER_RATIO;

/**
 * The one way to compare forces: the same muscles push less hard at the end of a longer lever, so a force is
 * converted to the lever of `other`. Where that cannot be done it stays as it is, and `doubtBetween` says so.
 */
export function atLeverOf({ forceN, leverM }: Peak, other: Pick<Peak, 'leverM'>): number {
  return leverM && other.leverM && !areFarApart(leverM, other.leverM)
    ? forceN * (leverM / other.leverM)
    : forceN;
}

export function doubtBetween(a: Peak, b: Peak): Doubt | undefined {
  if (!a.leverM !== !b.leverM) return 'one-lever';
  if (a.leverM && b.leverM && areFarApart(a.leverM, b.leverM)) return 'unlikely-lever';
  return a.posture && b.posture && a.posture.toLowerCase() !== b.posture.toLowerCase()
    ? 'posture'
    : undefined;
}

export function changeBetween(before: Peak, now: Peak, { region, kind }: Task): Change {
  const beforeN = atLeverOf(before, now);
  const variations = [before, now].flatMap(({ variationPercent }) => variationPercent ?? []);
  const ownShare = (MDC95_IN_DEVIATIONS * rms(variations)) / 100 || 0;
  const detectableN = Math.max(
    beforeN * Math.max(DETECTABLE_SHARE[region === 'knee' ? 'knee' : 'usual'], ownShare),
    LEAST_DETECTABLE_N[kind === 'grip' ? 'grip' : 'usual'],
  );
  const changeN = now.forceN - beforeN;
  const verdict = Math.abs(changeN) <= detectableN ? 'within-error' : changeN > 0 ? 'stronger' : 'weaker';
  return {
    changeN,
    percent: (100 * changeN) / beforeN,
    detectableN,
    verdict,
    doubt: doubtBetween(before, now),
  };
}

/** The limb symmetry index. */
export function symmetryPercent(own: Peak, other: Peak): number {
  return (100 * own.forceN) / atLeverOf(other, own);
}

export function torqueOf({ forceN, leverM, bodyMassKg }: Peak): {
  torqueNm?: number;
  torqueNmPerKg?: number;
} {
  const torqueNm = leverM && forceN * leverM;
  return { torqueNm, torqueNmPerKg: torqueNm && bodyMassKg && torqueNm / bodyMassKg };
}
