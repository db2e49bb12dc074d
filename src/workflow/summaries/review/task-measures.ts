import { fatigueOf, type FrequencyShift } from '../../../analysis/fatigue/findings';
import { windowMeter, type MeasuredWindow } from '../../../analysis/fatigue/windows';
import { measureEffort } from '../../../analysis/outcomes/effort';
import { durationS } from '../../../recording/signals';
import { detectMains } from '../../../signal/mains';
import { withoutBadStretches } from '../../../signal/quality/bad-stretches';
import { median } from '../../../signal/statistics';
import type { ReferenceEffort, Trial } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { calibrations } from '../../visit/results/calibrations';
import { effortOf, PEAK_EFFORTS, type EffortKind } from '../../visit/trials/effort';
import { sameSetUp } from '../../visit/trials/trials';
import { steadinessOf, type Steadiness } from './force-measures';

/** What the sensors say of one task at one visit. No model has a part in it. */
export interface Measured {
  /** Of the most telling kind of effort that was made. Only a `maximal` peak is the subject's strength. */
  peak?: ReferenceEffort;
  /** Some force was measured, though perhaps only in work that has no peak worth reporting. */
  hasForce: boolean;
  /** The medians over the holds. */
  steadiness?: Steadiness & { holdCount: number };
  /** From the first to the last fifth of the task's contractions. */
  fatigue: { name: string; shift?: FrequencyShift; fatigued: boolean; reason?: string }[];
  /** The efforts that were made with no force sensor. */
  unmeasuredTrialIds: string[];
}

/** Takes one trial at a time, so that memory does not grow with the visit. */
export async function measureTask(trials: Trial[]): Promise<Measured> {
  const firstEffort = trials.find(({ purpose }) => purpose !== 'rest') ?? trials[0];
  const windows: MeasuredWindow[][] = [];
  const holds: Steadiness[] = [];
  const unmeasuredTrialIds: string[] = [];
  const peaksN = new Map<EffortKind, number>();
  const runs = await calibrations.of(firstEffort.visitId);
  let elapsedS = 0;
  for (const trial of trials) {
    const recording = await loadRecording(trial.id);
    const { emg, forceN } = recording;
    if (sameSetUp(trial, firstEffort)) {
      const sound = withoutBadStretches(recording).emg;
      const meter = windowMeter(recording.layout, detectMains(sound.channels, recording.layout.rateHz));
      windows.push(
        meter(sound).map((window) => ({ ...window, timeS: elapsedS + window.timeS - emg.timesS[0] })),
      );
      elapsedS += durationS(recording);
    }
    if (trial.purpose === 'rest') continue;
    const trialPeakN = measureEffort(forceN).peakN;
    const effort = effortOf(trial, runs);
    if (trialPeakN > 0) peaksN.set(effort, Math.max(peaksN.get(effort) ?? 0, trialPeakN));
    else unmeasuredTrialIds.push(trial.id);
    const hold = trial.purpose === 'hold' && forceN && steadinessOf(forceN);
    if (hold) holds.push(hold);
  }
  const middle = (key: keyof Steadiness): number => median(holds.map((hold) => hold[key]));
  const kind = PEAK_EFFORTS.find((effort) => peaksN.has(effort));
  return {
    peak: kind && { forceN: peaksN.get(kind) ?? NaN, kind },
    hasForce: peaksN.size > 0,
    steadiness:
      holds.length > 0
        ? { cvPercent: middle('cvPercent'), levelN: middle('levelN'), holdCount: holds.length }
        : undefined,
    fatigue: fatigueOf(windows.flat(), firstEffort.acquisition.layout).map(({ name, findings, reason }) => ({
      name,
      shift: findings?.shift,
      fatigued: findings?.fatigued ?? false,
      reason,
    })),
    unmeasuredTrialIds,
  };
}
