import { isRefusal } from '../../../recording/refusal';
import type { Trial } from '../../../storage/records';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { replayTrial } from '../../platform/jobs/training-worker';
import type { VisitModel } from '../../visit/models/models';
import { estimatedMeasuresOf, type EstimatedMeasures } from './force-measures';

export interface TrialEstimate {
  trial: Trial;
  measures?: EstimatedMeasures;
  /** Why the model refused the trial. */
  obstacle?: string;
}

export async function estimateTrials(
  model: VisitModel,
  trials: Trial[],
  { signal, onProgress }: JobOptions = {},
): Promise<TrialEstimate[]> {
  const estimates: TrialEstimate[] = [];
  for (const trial of trials) {
    try {
      const trace = await replayTrial(model.id, trial.id, signal);
      estimates.push({ trial, measures: estimatedMeasuresOf(trace, model.model.restN) });
    } catch (error) {
      // The model refuses a trial that was made with other channels.
      if (!isRefusal(error)) throw error;
      estimates.push({ trial, obstacle: error.message });
    }
    onProgress?.(estimates.length / trials.length);
  }
  return estimates;
}
