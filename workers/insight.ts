import { expose } from 'comlink';
import { studyMuscles, type MuscleStudy } from '../src/analysis/fatigue-spectra';
import { onOneClock } from '../src/analysis/fatigue-timeline';
import { loadRecording } from '../src/storage/samples';
import { get } from '../src/storage/tables';

const api = {
  async studyMuscles(trialIds: string[], restId?: string): Promise<MuscleStudy[]> {
    const trials = trialIds.map(async (id) => ({
      ...(await get('trials', id)),
      recording: await loadRecording(id),
    }));
    return studyMuscles(
      onOneClock(await Promise.all(trials)),
      restId ? await loadRecording(restId) : undefined,
    );
  },
};

export type InsightApi = typeof api;
expose(api);
