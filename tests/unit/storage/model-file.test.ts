import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blobOf, writeArchive } from '../../../src/storage/archive/archive';
import { readModelFile } from '../../../src/storage/archive/model-archive';

const good = await readModelFile(new Blob([readFileSync('tests/fixtures/formats/0.1.0/ridge.sinew-model')]));
const withModel = (change: object) => ({ ...good, model: { ...good.model, ...change } });

test.each([
  ['a newer model', [withModel({ format: 99, modelId: 'future' })], 'newer Sinew'],
  ['a model with no parts', [withModel({ parts: [] })], 'damaged'],
  ['a model with no rate', [withModel({ layout: { channels: [] } })], 'damaged'],
  ['a model with no report', [{ ...good, report: undefined }], 'damaged'],
  ['no model', [], 'damaged'],
  ['two models', [good, good], 'damaged'],
])('a model file with %s is refused', async (_, entries, message) => {
  await expect(readModelFile(await blobOf(writeArchive('model file', entries)))).rejects.toThrow(message);
});
