import { Refusal } from '../../recording/refusal';
import { durationS, sliceSignals, valueAt } from '../../recording/signals';
import type { Recording } from '../../recording/types';
import { frameMeter, type Cleaning } from './frames';
import type { Example } from './network';

export interface WristTrial {
  label: string;
  recording: Recording;
  loadN: number;
  /** The angle that was held. Without one, the recording's measured angle is used. */
  angleDeg?: number;
  /** Only tested on, to show how the model does between the angles that it knows. */
  unseen?: boolean;
}

const MOST_FOLDS = 5;

export function halvesOf(trial: WristTrial): WristTrial[] {
  const middleS = trial.recording.emg.timesS[0] + durationS(trial.recording) / 2;
  return [
    sliceSignals(trial.recording, -Infinity, middleS),
    sliceSignals(trial.recording, middleS, Infinity),
  ].map((recording) => ({ ...trial, recording }));
}

/** The repeats of each pose. Recordings of a moving wrist under one load count as repeats of one pose. */
export function byPose(trials: WristTrial[]): WristTrial[][] {
  const keys = trials.map(({ loadN, angleDeg }) => `${loadN} ${angleDeg}`);
  return [...new Set(keys)].map((key) => trials.filter((_, i) => keys[i] === key));
}

/**
 * Deals each pose's repeats out in turn, so that leaving out any fold still leaves every pose. A pose that was
 * recorded once is cut into an earlier and a later half.
 */
export function foldsOf(trials: WristTrial[]): WristTrial[][] {
  const folds: WristTrial[][] = [];
  for (const repeats of byPose(trials)) {
    const parts = repeats.length > 1 ? repeats : halvesOf(repeats[0]);
    parts.forEach((part, i) => (folds[i % MOST_FOLDS] ??= []).push(part));
  }
  return folds;
}

export function examplesOf({ label, recording, loadN, angleDeg }: WristTrial, cleaning: Cleaning): Example[] {
  const measured = recording.angleDeg;
  const examples = frameMeter(cleaning)(recording.emg)
    .map((frame) => ({
      ...frame,
      loadN,
      angleDeg: angleDeg ?? (measured ? valueAt(measured, frame.timeS) : NaN),
    }))
    .filter((example) => Number.isFinite(example.angleDeg));
  if (examples.length > 0) return examples;
  throw new Refusal(
    `${label} is too short, has a flat channel or has no angle; exclude it, or record at least 4 s with every electrode on.`,
    'wrist-trial-unusable',
  );
}
