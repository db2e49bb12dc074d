import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { readModelFile } from '../../../src/storage/archive/model-archive';
import { exportModel, importModel } from '../../../src/storage/models/model-file';
import { restore } from '../../../src/storage/restore/restore';
import { get } from '../../../src/storage/tables';
import '../../support/clinic/records';
import { Stick } from '../../support/clinic/stick';
import {
  FIXTURES,
  loadDatabase,
  observe,
  PASSPHRASE,
  predictionsOf,
} from '../../support/clinic/stored-formats';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 1));

// A failure here means that users' records would no longer open, or their models would give other forces.
// Migrate the old format; never write a released version's fixtures again.
describe.each(readdirSync(FIXTURES))('what version %s stored', (version) => {
  const bytesOf = (name: string) => readFileSync(join(FIXTURES, version, name));
  const expected = JSON.parse(bytesOf('expected.json').toString());

  async function expectAsStored() {
    const seen = await observe();
    expect(seen.records).toMatchObject(expected.records);
    expect(seen.predictions).toEqual(near(expected.predictions));
    return seen;
  }

  test('opens as a database', async () => {
    await loadDatabase(deserialize(bytesOf('database.v8')));
    expect((await expectAsStored()).deletions).toEqual(expected.deletions);
  });

  test.each(['backup.sinew', 'encrypted.sinew'])('opens from %s', async (name) => {
    await restore(new Blob([bytesOf(name)]), { passphrase: PASSPHRASE });
    await expectAsStored();
  });

  // Folders have had a list, and backups erasures, since 0.4.0. Earlier folders are in folder.test.ts.
  if (existsSync(join(FIXTURES, version, 'folder'))) {
    test('opens from its folder, and what was erased stays out', async () => {
      const stick = new Stick();
      stick.copyIn(join(FIXTURES, version, 'folder'), 'folder');
      expect(await restore(stick.chosen())).toMatchObject({ refused: [], missing: [], unlisted: false });
      expect((await restore(new Blob([bytesOf('erased.sinew')]))).leftOut).toHaveLength(1);
      await expectAsStored();
    });
  }

  test('opens as model files, which predict the same and can be passed on', async () => {
    await restore(new Blob([bytesOf('backup.sinew')]));
    const { recording, records } = await observe();
    for (const [name, predictions] of Object.entries<number[]>(expected.modelFiles)) {
      const content = await readModelFile(new Blob([bytesOf(name)]));
      await importModel(records.visit.id, content);
      const { id, model } = await get('models', (await get('visits', records.visit.id)).liveModelId!);
      expect(await predictionsOf(model, recording), name).toEqual(near(predictions));
      const passedOn = await readModelFile(await exportModel(id));
      expect(passedOn).toMatchObject({
        subjectCode: records.subject.code,
        calibratedAt: content.calibratedAt ?? content.createdAt,
      });
    }
  });
});
