import { proxy } from 'comlink';
import type { TrialOrder } from '../../../../workers/files';
import type { Export, ExportOptions } from '../../../files/writers/export';
import { isRefusal } from '../../../recording/refusal';
import { assertNotDemo } from '../../../storage/demo';
import type { Subject, Trial } from '../../../storage/records';
import { get, trialsOf, visitsOf } from '../../../storage/tables';
import { filesWorker } from '../../platform/jobs/files-worker';
import { replayTrial } from '../../platform/jobs/training-worker';
import { modelForTrial } from '../../visit/candidates';
import { isUnchecked, loadModels, modelObstacle, roleOf, type VisitModel } from '../../visit/models/models';

/** The narrowest of these that is given says what to export. */
export interface Scope {
  subjectId?: string;
  visitId?: string;
  trialId?: string;
  /** For files with EMG only, the model to estimate them with. */
  modelId?: string;
}

export interface Exportable {
  trial: Trial;
  order: TrialOrder;
  model?: VisitModel;
}

export async function exportablesOf({
  subjectId,
  visitId,
  trialId,
  modelId,
}: Scope): Promise<{ subject: Subject; items: Exportable[] }> {
  const onlyVisit = trialId ? (await get('trials', trialId)).visitId : visitId;
  const subject = await get(
    'subjects',
    onlyVisit ? (await get('visits', onlyVisit)).subjectId : (subjectId ?? ''),
  );
  assertNotDemo(subject.id);
  const items: Exportable[] = [];
  for (const [visitIndex, visit] of (await visitsOf(subject.id)).entries()) {
    if (onlyVisit && visit.id !== onlyVisit) continue;
    const models = await loadModels(visit);
    for (const [index, trial] of (await trialsOf(visit.id)).entries()) {
      if ((trialId && trial.id !== trialId) || trial.status === 'recording') continue;
      const { id, purpose, task, acquisition } = trial;
      const order = {
        trialId: id,
        subjectCode: subject.code,
        side: trial.side ?? visit.side,
        visitNumber: visitIndex + 1,
        trialNumber: index + 1,
        purpose,
        task,
        device: acquisition.emgDevice,
        simulated: acquisition.simulated,
      };
      const model = await modelForTrial(trial, visit, models, modelId);
      items.push({ trial, order, model: model && !modelObstacle(model) ? model : undefined });
    }
  }
  return { subject, items };
}

/** `unestimated` counts the trials that have no usable model, or one calibrated on other channels. */
export async function exportItems(
  items: Exportable[],
  options: ExportOptions & { estimates: boolean },
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Export & { unestimated: number }> {
  const estimating = options.estimates && options.format === 'csv';
  const orders: TrialOrder[] = [];
  for (const { trial, order, model } of items) {
    const trace =
      estimating && model
        ? await replayTrial(model.id, order.trialId, signal).catch((error) => {
            if (!isRefusal(error)) throw error;
          })
        : undefined;
    const role = model && roleOf(trial.id, model);
    const marks = {
      trainedOnThis: role === 'trained',
      checkedOnThis: role === 'checked',
      byWeights: !!model?.origin.byWeights,
      unchecked: !!model && isUnchecked(model, trial),
    };
    orders.push(trace ? { ...order, estimate: { trace, ...marks } } : order);
    if (estimating) onProgress(orders.length / items.length / 2);
  }
  const report = proxy((share: number) => onProgress(estimating ? (1 + share) / 2 : share));
  const result = await filesWorker.run((api) => api.export(orders, options, report), signal);
  return { ...result, unestimated: estimating ? orders.filter(({ estimate }) => !estimate).length : 0 };
}
