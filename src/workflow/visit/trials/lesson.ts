import type { CalibrationTrial } from '../../../analysis/calibration/dataset';
import { withTaskAngle } from '../../../analysis/calibration/posture';
import { sittingAsIfToday } from '../../../analysis/check/placement';
import type { CalibrationRequest } from '../../../models/catalogue';
import { Refusal } from '../../../recording/refusal';
import type { Trial } from '../../../storage/records';
import { get } from '../../../storage/tables';
import type { Lesson } from '../../platform/jobs/training-worker';
import { checks } from '../results/checks';
import { loadForTraining } from './known-load';

/** Trials of one electrode placement. A visit has a new one from the first effort of each check. */
async function sittingOf({ visitId, startedAt, purpose }: Trial): Promise<string> {
  const concluded = (await checks.of(visitId)).filter(({ createdAt }) => createdAt <= startedAt);
  return `${visitId} ${concluded.length + Number(purpose === 'check')}`;
}

/** The recordings of a lesson, as the training worker needs them, and the only channels that may be used of them. */
export async function loadLesson({
  trialIds,
  scaledToId,
}: Lesson): Promise<{ recordings: CalibrationTrial[]; channels?: number[] }> {
  const loaded = await loadForTraining(trialIds);
  const recordings: CalibrationTrial[] = loaded.map(({ trial, recording }) =>
    withTaskAngle(recording, trial.task.jointAngleDeg),
  );
  if (!scaledToId) return { recordings };
  const { model } = await get('models', scaledToId);
  const sittings = await Promise.all(loaded.map(({ trial }) => sittingOf(trial)));
  for (const sitting of new Set(sittings)) {
    const places = [...sittings.keys()].filter((at) => sittings[at] === sitting);
    const scaled = await sittingAsIfToday(
      model,
      places.map((at) => recordings[at]),
    );
    const earlier = sitting !== sittings.at(-1);
    places.forEach((at, i) => (recordings[at] = { ...scaled[i], earlier }));
  }
  return { recordings, channels: model.channels };
}

/** Refuses a muscle whose scale today is not known. */
export function within(request: CalibrationRequest, channels?: number[]): CalibrationRequest {
  if (channels && request.channels?.some((channel) => !channels.includes(channel)))
    throw new Refusal(
      'The last check left some of these muscles out; calibrate again to use them.',
      'muscles-unchecked',
    );
  return { ...request, channels: request.channels ?? channels };
}
