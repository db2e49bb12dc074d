// The model file alone, with no database, so that the library can use it.
import { upgraded } from '../../models/released/upgrade';
import type { StoredModel, Subject } from '../records';
import { blobOf, damaged, readArchive, writeArchive } from './archive';
import { assertValid } from './schemas';

/** A model with its settings and its report, and whose it is. It holds no raw EMG and no notes. */
export interface ModelFile extends Omit<StoredModel, 'id' | 'visitId' | 'importedFrom'> {
  subjectCode: string;
  side: Subject['side'];
}

export const writeModelFile = (content: ModelFile): Promise<Blob> =>
  blobOf(writeArchive('model file', [content]));

export async function readModelFile(file: Blob): Promise<ModelFile> {
  const values: unknown[] = [];
  for await (const { value } of readArchive('model file', file))
    if (values.push(value) > 1) throw damaged('model file');
  assertValid('model file', 'modelFile', values[0]);
  const content = values[0] as ModelFile;
  return { ...content, model: upgraded(content.model) };
}
