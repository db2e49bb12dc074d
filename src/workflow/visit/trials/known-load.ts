import { withoutGlitches } from '../../../analysis/outcomes/sensor-faults';
import { holdsToLeaveOut, joinHolds, withKnownLoad } from '../../../analysis/outcomes/weights';
import type { Recording } from '../../../recording/types';
import type { Trial } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { get } from '../../../storage/tables';

/**
 * The recordings that a model learns from, each with its first trial. A weight trial stores no force, since none
 * was measured, and gets its known load instead.
 */
export async function loadForTraining(trialIds: string[]): Promise<{ trial: Trial; recording: Recording }[]> {
  const loaded = await Promise.all(
    trialIds.map(async (id) => {
      const [trial, recording] = await Promise.all([get('trials', id), loadRecording(id)]);
      if (trial.held) return { trial, recording: withKnownLoad(recording, trial.held) };
      return {
        trial,
        recording: { ...recording, forceN: recording.forceN && withoutGlitches(recording.forceN) },
      };
    }),
  );
  return holdsToLeaveOut(loaded.map(({ trial }) => trial.held?.forceN)).map((group) => ({
    trial: loaded[group[0]].trial,
    recording: joinHolds(group.map((at) => loaded[at].recording)),
  }));
}
