import type { Calibration } from '../../../analysis/report';
import { DRAFT, type CalibrationRequest } from '../../../models/catalogue';
import { erase } from '../../../storage/erasure/deletions';
import { modelLabel } from '../../../storage/models/tasks';
import type { StoredModel } from '../../../storage/records';
import { modelsOf } from '../../../storage/tables';
import type { JobOptions } from '../../platform/jobs/job-worker';
import { tryModel } from '../../platform/jobs/training-worker';
import { admit } from './admit';
import { lessonOf, type TrainingData } from './training-data';

export interface TrainingOptions extends JobOptions {
  request?: CalibrationRequest;
  /** Given this, a quick first model goes live while the final one trains. */
  onDraft?(): void;
}

/** Trains, stores and goes live. A failure or a cancel leaves whatever was there before it. */
export async function trainModel(
  visitId: string,
  data: TrainingData,
  { request = {}, onDraft, ...job }: TrainingOptions = {},
): Promise<StoredModel> {
  const lesson = await lessonOf(data);
  const entry = { by: 'training', task: data.task, lesson } as const;
  const useDraft = async (draft: Calibration): Promise<void> => {
    await admit(visitId, { ...entry, draft: 'provisional' }, draft);
    onDraft?.();
  };
  // The default model brings its own.
  if (onDraft && request.modelId && !['auto', DRAFT.modelId].includes(request.modelId))
    await useDraft(await tryModel(lesson, { ...DRAFT, channels: request.channels }, { signal: job.signal }));
  const kept = await admit(
    visitId,
    entry,
    await tryModel(lesson, request, { ...job, onDraft: onDraft && useDraft }),
  );
  for (const other of await modelsOf(visitId)) {
    const replaced = other.draft === 'provisional' && !other.check && modelLabel(other) === modelLabel(kept);
    if (replaced) await erase('models', other.id);
  }
  return kept;
}
