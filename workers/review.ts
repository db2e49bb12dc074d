import type { Recording } from '../src/recording/types';
import { loadRecording } from '../src/storage/samples';
import { badMarksOf } from '../src/workflow/summaries/review/bad-marks';
import { excerptOf, filteredChannels, type Excerpt } from '../src/workflow/summaries/review/excerpt';
import type { Span } from '../src/workflow/summaries/review/outline';
import { measureTask } from '../src/workflow/summaries/review/task-measures';
import { expose } from './expose';

// The trial under review stays here, so that zooming reads and filters nothing again.
let open: { trialId: string; recording: Recording; filtered?: Float32Array[] } | undefined;

const api = {
  measureTask,
  badMarks: async (trialId: string) => badMarksOf(await loadRecording(trialId)),
  async excerpt(trialId: string, filtered: boolean, span?: Span): Promise<Excerpt> {
    if (open?.trialId !== trialId) open = { trialId, recording: await loadRecording(trialId) };
    const { recording } = open;
    const channels = filtered ? (open.filtered ??= filteredChannels(recording)) : recording.emg.channels;
    return excerptOf(recording, channels, span);
  },
  closeTrial(): void {
    open = undefined;
  },
};

export type ReviewApi = typeof api;
expose(api);
