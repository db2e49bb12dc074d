import { Refusal } from '../../../recording/refusal';
import type { Series } from '../../../recording/types';
import { extent, median } from '../../../signal/statistics';
import { isCalibrationTrial } from '../../../storage/models/provenance';
import type { ReferenceEffort, StoredModel, Trial } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { effortOf } from './effort';
import { calibrations } from '../results/calibrations';

const PEAK_WINDOW_S = 0.25;

/** The unit of a percentage of this reference. */
export function referenceLabel({ kind, interpolated }: ReferenceEffort): string {
  if (interpolated) return '% of reference';
  return { maximal: '%MVC', submaximal: '% of reference', 'recorded-peak': '% of recorded peak' }[kind];
}

/** The largest force in either direction that was held for a moment: a knock on the sensor is no effort. */
export function peakForceN(forceN: Series | undefined): number {
  if (!forceN) return 0;
  const { timesS, values } = forceN;
  const levels = [0];
  for (let from = 0, to = 1; to <= timesS.length; to++) {
    if (to < timesS.length && (timesS[to] - timesS[from] < PEAK_WINDOW_S || to - from < 3)) continue;
    if (to - from >= 3) levels.push(median(values.subarray(from, to)));
    from = to;
  }
  return Math.max(...extent(levels).map(Math.abs));
}

/** The best of the reference efforts among the trials or, where there are none, the peak of them all. */
export async function referenceOf(trials: Trial[]): Promise<ReferenceEffort> {
  const prompted = trials.filter((trial) => trial.purpose === 'reference');
  let best: { trial: Trial; forceN: number } | undefined;
  for (const trial of prompted.length > 0 ? prompted : trials) {
    const forceN = peakForceN((await loadRecording(trial.id)).forceN);
    if (forceN > (best?.forceN ?? 0)) best = { trial, forceN };
  }
  if (!best)
    throw new Refusal(
      'No trial of this task has a measured force; calibrate with a force sensor, or import recordings that have one.',
    );
  if (prompted.length === 0) return { forceN: best.forceN, kind: 'recorded-peak' };
  const { trial, forceN } = best;
  const runs = await calibrations.of(trial.visitId);
  const ceilingN = runs.find(({ data }) => data.trialIds.includes(trial.id))?.data.protocol.ceilingN;
  return {
    forceN: Math.min(forceN, ceilingN ?? Infinity),
    kind: effortOf(trial, runs) === 'maximal' ? 'maximal' : 'submaximal',
  };
}

/** The reference effort of a model, and one for each joint angle if its trials were calibrated at several. */
export async function referencesOf(trials: Trial[]): Promise<Pick<StoredModel, 'reference' | 'references'>> {
  const efforts = trials.filter(isCalibrationTrial);
  const anglesDeg = [...new Set(efforts.flatMap(({ task }) => task.jointAngleDeg ?? []))].sort(
    (a, b) => a - b,
  );
  const reference = await referenceOf(trials);
  if (anglesDeg.length < 2) return { reference };
  const references = [];
  for (const angleDeg of anglesDeg) {
    const atAngle = efforts.filter(({ task }) => task.jointAngleDeg === angleDeg);
    references.push({ ...(await referenceOf(atAngle)), angleDeg });
  }
  return { reference, references };
}
