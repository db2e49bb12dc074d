import type { Verdict } from '../../analysis/report';
import { writeModelFile, type ModelFile } from '../archive/model-archive';
import { assertNotDemo } from '../demo';
import type { StoredModel } from '../records';
import { found, get, insert } from '../tables';
import { write } from '../write';
import { isOfSubject } from './limb';
import { withProvenance } from './provenance';
import { serves, taskWith } from './tasks';

export async function exportModel(modelId: string, verdict?: Verdict): Promise<Blob> {
  const stored = await withProvenance(await get('models', modelId));
  const { model, report, createdAt, calibratedAt, task, trialIds, check, reference, references } = stored;
  const { subjectId, side } = await get('visits', stored.visitId);
  assertNotDemo(subjectId);
  const origin = stored.importedFrom ?? { subjectCode: (await get('subjects', subjectId)).code, side };
  const content: ModelFile = {
    model,
    report: verdict ? { ...report, verdict } : report,
    createdAt,
    calibratedAt,
    task,
    trialIds,
    check,
    reference,
    references,
    simulated: stored.simulated,
    byWeights: stored.byWeights,
    subjectCode: origin.subjectCode,
    side: origin.side,
  };
  return writeModelFile(content);
}

/**
 * Makes the model the one in use for its task. Its calibration keeps its true age. Only a visit that holds nothing yet
 * turns to that task, so that a screen or a controller never gets another task's force unasked.
 */
export function importModel(
  visitId: string,
  { subjectCode, side, ...content }: ModelFile,
  { sameSubject = false } = {},
): Promise<StoredModel> {
  return write(['subjects', 'visits', 'trials', 'models'], async (transaction) => {
    const visits = transaction.objectStore('visits');
    const visit = found(await visits.get(visitId));
    const subject = found(await transaction.objectStore('subjects').get(visit.subjectId));
    const count = (table: 'trials' | 'models'): Promise<number> =>
      transaction.objectStore(table).index('visitId').count(visitId);
    const isEmpty = (await count('trials')) + (await count('models')) === 0;
    const stored: StoredModel = {
      ...content,
      id: crypto.randomUUID(),
      visitId,
      createdAt: Date.now(),
      calibratedAt: content.calibratedAt ?? content.createdAt,
      importedFrom: {
        subjectCode,
        side,
        sameSubject: isOfSubject({ subjectCode, side, sameSubject }, subject),
      },
    };
    await insert(transaction, 'models', stored);
    if (isEmpty || serves(stored, visit.task))
      await visits.put({ ...visit, task: taskWith(stored, visit.task), liveModelId: stored.id });
    return stored;
  });
}
