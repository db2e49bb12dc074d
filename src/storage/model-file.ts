import { blobOf, damaged, readArchive, writeArchive } from './archive/archive';
import { assertValid } from './archive/schemas';
import type { StoredModel, Subject } from './records';
import { found, get, insert } from './tables';
import { write } from './write';

/** A model with its settings and its report, and whose it is. It holds no EMG and no notes. */
export type ModelFile = Pick<
  StoredModel,
  'model' | 'report' | 'createdAt' | 'task' | 'reference' | 'simulated'
> & {
  subjectCode: string;
  side: Subject['side'];
};

export async function exportModel(modelId: string): Promise<Blob> {
  const { model, report, createdAt, task, reference, simulated, visitId, importedFrom } = await get(
    'models',
    modelId,
  );
  const { subjectId, side } = await get('visits', visitId);
  const origin = importedFrom ?? { subjectCode: (await get('subjects', subjectId)).code, side };
  const content: ModelFile = { model, report, createdAt, task, reference, simulated, ...origin };
  return blobOf(writeArchive('model file', [content]));
}

export async function readModelFile(file: Blob): Promise<ModelFile> {
  const values: unknown[] = [];
  for await (const { value } of readArchive('model file', file))
    if (values.push(value) > 1) throw damaged('model file');
  assertValid('model file', 'modelFile', values[0]);
  return values[0] as ModelFile;
}

/** Makes the model the visit's live one. It keeps its date, so that the calibration's age stays true. */
export function importModel(
  visitId: string,
  { subjectCode, side, ...content }: ModelFile,
): Promise<StoredModel> {
  const importedFrom = { subjectCode, side };
  const stored: StoredModel = { ...content, id: crypto.randomUUID(), visitId, trialIds: [], importedFrom };
  return write(['visits', 'models'], async (transaction) => {
    await insert(transaction, 'models', stored);
    const visits = transaction.objectStore('visits');
    await visits.put({ ...found(await visits.get(visitId)), task: stored.task, liveModelId: stored.id });
    return stored;
  });
}
