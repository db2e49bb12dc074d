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
      return { trial, recording: trial.held ? withKnownLoad(recording, trial.held) : recording };
    }),
  );
  return holdsToLeaveOut(loaded.map(({ trial }) => trial.held?.forceN)).map((group) => ({
    trial: loaded[group[0]].trial,
    recording: joinHolds(group.map((at) => loaded[at].recording)),
  }));
}
