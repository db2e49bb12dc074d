import type { Calibration } from '../../../analysis/report';
import type { CalibrationRequest } from '../../../models/catalogue';
import { erase } from '../../../storage/erasure/deletions';
import { modelLabel } from '../../../storage/models/tasks';
import type { StoredModel } from '../../../storage/records';
import { modelsOf } from '../../../storage/tables';
import { plain, unlessCancelled, type JobOptions } from '../../platform/jobs/job-worker';
import { finishFrom, trainingWorker, tryModel } from '../../platform/jobs/training-worker';
import { admit } from './admit';
import { headStartFor } from './head-start';
import { lessonOf, type TrainingData } from './training-data';

export interface TrainingOptions extends JobOptions {
  request?: CalibrationRequest;
  /** Given this, a quick first model goes live while the final one trains. */
  onDraft?(): void;
}

const GRADES = ['poor', 'fair', 'good'];

/** Both were scored on the same left-out trials. */
function isBetter({ report: a }: Calibration, { report: b }: Calibration): boolean {
  const lead = GRADES.indexOf(a.verdict.grade) - GRADES.indexOf(b.verdict.grade);
  return lead === 0 ? a.scores.rmsErrorN < b.scores.rmsErrorN : lead > 0;
}

/**
 * Trains, stores and goes live. Unless a kind of model was asked for, a quick linear one is kept where it does
 * better. A failure or a cancel leaves whatever was there before it.
 */
export async function trainModel(
  visitId: string,
  data: TrainingData,
  { request = {}, onDraft, ...job }: TrainingOptions = {},
): Promise<StoredModel> {
  const lesson = await lessonOf(data);
  const { trialIds } = lesson;
  const entry = { by: 'training', task: data.task, lesson } as const;
  const { modelId = 'auto' } = request;
  // With most of the training done, the final model comes about as soon as a first one would.
  const headStart =
    modelId === 'auto' && !data.scaledTo
      ? await unlessCancelled(headStartFor(trialIds), job.signal)
      : undefined;
  const finished = headStart && (await finishFrom(headStart, trialIds, request, job));
  const draft =
    !finished && (modelId === 'auto' || (onDraft && modelId !== 'ridge'))
      ? await trainingWorker.run((api) => api.draft(lesson, plain(request)), job.signal)
      : undefined;
  if (draft && onDraft) {
    await admit(visitId, { ...entry, draft: 'provisional' }, draft);
    onDraft();
  }
  const final = finished ?? (await tryModel(lesson, request, job));
  const kept = await (draft && modelId === 'auto' && isBetter(draft, final)
    ? admit(visitId, { ...entry, draft: 'kept' }, draft)
    : admit(visitId, entry, final));
  for (const other of await modelsOf(visitId)) {
    const replaced = other.draft === 'provisional' && !other.check && modelLabel(other) === modelLabel(kept);
    if (replaced) await erase('models', other.id);
  }
  return kept;
}
