import { measureEffort } from '../../../analysis/outcomes/effort';
import { Refusal } from '../../../recording/refusal';
import { isCalibrationTrial } from '../../../storage/models/provenance';
import type { ReferenceEffort, StoredModel, Trial } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { effortOf } from './effort';
import { calibrations } from '../results/calibrations';

/** The unit of a percentage of this reference. */
export function referenceLabel({ kind, interpolated }: ReferenceEffort): string {
  if (interpolated) return '% of reference';
  return { maximal: '%MVC', submaximal: '% of reference', 'recorded-peak': '% of recorded peak' }[kind];
}

/** The best of the reference efforts among the trials or, where there are none, the peak of them all. */
export async function referenceOf(trials: Trial[]): Promise<ReferenceEffort> {
  const prompted = trials.filter((trial) => trial.purpose === 'reference');
  const efforts = [];
  for (const trial of prompted.length > 0 ? prompted : trials)
    efforts.push({ trial, ...measureEffort((await loadRecording(trial.id)).forceN) });
  // A recording need not be one sound effort to have a peak, but a prompted effort must be.
  const sound = efforts.filter(({ problem }) => prompted.length > 0 && !problem);
  const [best] = (sound.length > 0 ? sound : efforts).sort((a, b) => b.peakN - a.peakN);
  if (!best?.peakN)
    throw new Refusal(
      'No trial of this task has a measured force; calibrate with a force sensor, or import recordings that have one.',
      'no-reference',
    );
  if (prompted.length === 0) return { forceN: best.peakN, kind: 'recorded-peak' };
  const { trial, peakN } = best;
  const runs = await calibrations.of(trial.visitId);
  const ceilingN = runs.find(({ data }) => data.trialIds.includes(trial.id))?.data.protocol.ceilingN;
  return {
    forceN: Math.min(peakN, ceilingN ?? Infinity),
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
