import { analyseMuscles, type MuscleAnalysis } from '../src/analysis/fatigue/spectra';
import { onOneClock } from '../src/analysis/fatigue/timeline';
import type { WristPreset } from '../src/analysis/wrist/model';
import { trainWrist } from '../src/analysis/wrist/train';
import type { WristTrial } from '../src/analysis/wrist/trials';
import { sliceSignals } from '../src/recording/signals';
import type { Recording } from '../src/recording/types';
import { withoutBadStretches } from '../src/signal/quality/bad-stretches';
import type { Trial } from '../src/storage/records';
import { loadChunks, loadRecording } from '../src/storage/samples';
import { get } from '../src/storage/tables';
import { expose } from './expose';

export interface WristOrder extends Omit<WristTrial, 'label' | 'recording'> {
  trialId: string;
  /** How much of the start to leave out. */
  skipS?: number;
}

const loadSound = async (trialId: string): Promise<Recording> =>
  withoutBadStretches(await loadRecording(trialId));

function load(trialIds: string[]): Promise<(Trial & { recording: Recording })[]> {
  return Promise.all(
    trialIds.map(async (id) => ({ ...(await get('trials', id)), recording: await loadSound(id) })),
  );
}

const api = {
  async analyseMuscles(trialIds: string[], restId?: string): Promise<MuscleAnalysis[]> {
    return analyseMuscles(onOneClock(await load(trialIds)), restId ? await loadSound(restId) : undefined);
  },

  /** Those of the trials that have a measured angle. */
  async withAngle(trialIds: string[]): Promise<string[]> {
    const found: string[] = [];
    for (const id of trialIds)
      if ((await loadChunks(id)).some(({ angleDeg }) => angleDeg?.values.length)) found.push(id);
    return found;
  },

  async trainWrist(orders: WristOrder[], preset: WristPreset, onProgress: (share: number) => void) {
    const stored = await load(orders.map(({ trialId }) => trialId));
    const trials = stored.map(({ label, recording }, i) => {
      const fromS = recording.emg.timesS[0] + (orders[i].skipS ?? 0);
      return { ...orders[i], label, recording: sliceSignals(recording, fromS, Infinity) };
    });
    return {
      ...trainWrist(trials, preset, onProgress),
      guided: stored.every(({ purpose }) => purpose === 'wrist'),
      simulated: stored.some(({ acquisition }) => acquisition.simulated),
    };
  },
};

export type InsightApi = typeof api;
expose(api);
