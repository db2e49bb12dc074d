import type { Calibration, Verdict } from '../../../analysis/report';
import type { CalibrationRequest } from '../../../models/catalogue';
import { erase } from '../../../storage/erasure/deletions';
import { existingTrials } from '../../../storage/models/provenance';
import { modelLabel, movementOf } from '../../../storage/models/tasks';
import type { StoredModel } from '../../../storage/records';
import { add, modelsOf, update } from '../../../storage/tables';
import { plain, unlessCancelled, type JobOptions } from '../../platform/jobs/job-worker';
import { finishFrom, trainingWorker, tryModel } from '../../platform/jobs/training-worker';
import { headStartFor } from './head-start';

export type ModelOrder = Omit<
  StoredModel,
  keyof Calibration | 'id' | 'createdAt' | 'chosenAt' | 'simulated'
> & {
  /** It stems from a simulated model, whatever its own trials are. */
  simulated?: boolean;
};

export interface TrainingOptions extends JobOptions {
  request?: CalibrationRequest;
  /** Given this, a quick first model goes live while the final one trains. */
  onDraft?(): void;
}

const GRADES = ['poor', 'fair', 'good'];

function inTermsOfWeights({ grade, advice }: Verdict): Verdict {
  return {
    grade,
    advice: advice.replace('measured force', 'known loads').replace('force sensor', 'posture'),
  };
}

/** Stores a calibration and makes it the model in use for the tasks that it serves. */
export async function keepModel(order: ModelOrder, { model, report }: Calibration): Promise<StoredModel> {
  const fields = plain(order);
  const trials = await existingTrials([...fields.trialIds, ...(fields.check?.trialIds ?? [])]);
  const byWeights = fields.byWeights || trials.some(({ id, held }) => held && fields.trialIds.includes(id));
  const stored = await add('models', {
    ...fields,
    ...(byWeights && { byWeights }),
    task: fields.references ? movementOf(fields.task) : fields.task,
    model,
    report: (fields.check ? fields.check.byWeight : byWeights)
      ? { ...report, verdict: inTermsOfWeights(report.verdict) }
      : report,
    simulated: !!fields.simulated || trials.some(({ acquisition }) => acquisition.simulated),
    createdAt: fields.check?.at ?? Date.now(),
  });
  await update('visits', stored.visitId, { liveModelId: stored.id });
  return stored;
}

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
  order: ModelOrder,
  { request = {}, onDraft, ...job }: TrainingOptions = {},
): Promise<StoredModel> {
  const trialIds = plain(order.trialIds);
  const { modelId = 'auto' } = request;
  // With most of the training done, the final model comes about as soon as a first one would.
  const headStart =
    modelId === 'auto' ? await unlessCancelled(headStartFor(trialIds), job.signal) : undefined;
  const finished = headStart && (await finishFrom(headStart, trialIds, request, job));
  const draft =
    !finished && (modelId === 'auto' || (onDraft && modelId !== 'ridge'))
      ? await trainingWorker.run((api) => api.draft(trialIds, plain(request)), job.signal)
      : undefined;
  if (draft && onDraft) {
    await keepModel({ ...order, draft: 'provisional' }, draft);
    onDraft();
  }
  const final = finished ?? (await tryModel(trialIds, request, job));
  const kept = await (draft && modelId === 'auto' && isBetter(draft, final)
    ? keepModel({ ...order, draft: 'kept' }, draft)
    : keepModel(order, final));
  for (const other of await modelsOf(order.visitId)) {
    const replaced = other.draft === 'provisional' && !other.check && modelLabel(other) === modelLabel(kept);
    if (replaced) await erase('models', other.id);
  }
  return kept;
}
