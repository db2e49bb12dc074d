import { assertSameLayout } from '../../../models/features/layout-check';
import { Refusal } from '../../../recording/refusal';
import type { EmgLayout } from '../../../recording/types';
import type { StoredModel } from '../../../storage/records';
import { keepModel } from '../../visit/models/model-store';
import { failedModelIds } from '../../visit/results/checks';

/** Makes an earlier visit's model this visit's as it is, marked so that every screen can warn of it. */
export async function goOnUnchecked(
  visitId: string,
  earlier: StoredModel,
  layout?: EmgLayout,
): Promise<StoredModel> {
  if ((await failedModelIds(visitId)).includes(earlier.id))
    throw new Refusal('This model failed its check today; calibrate afresh.');
  if (layout) assertSameLayout(earlier.model, layout);
  const {
    task,
    trialIds,
    reference,
    references,
    importedFrom,
    simulated,
    byWeights,
    calibratedAt = earlier.createdAt,
  } = earlier;
  const kept = { task, trialIds, reference, references, importedFrom, simulated, byWeights, calibratedAt };
  return keepModel({ ...kept, visitId, unchecked: true }, earlier);
}
