import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { blobOf, readArchive } from '../../../src/storage/archive/archive';
import { backUp } from '../../../src/storage/backup/backup';
import { needsBackup, onRecordsChange } from '../../../src/storage/changes';
import { database } from '../../../src/storage/database';
import { allDeletions, eraseDemo, remove } from '../../../src/storage/erasure/deletions';
import { DEMO_SUBJECT_ID } from '../../../src/storage/demo';
import { allSubjects, saveSubject, startVisit } from '../../../src/storage/subjects';
import { setSetting, trialsOf } from '../../../src/storage/tables';
import { addToday } from '../../../src/workflow/demo/records';
import { exportablesOf } from '../../../src/workflow/activities/files/exporter';
import { outcomesCsv } from '../../../src/workflow/summaries/outcomes/csv';
import { recordPain } from '../../../src/workflow/visit/results/pain';

test('the demo stays out of lists, backups and exports, and leaves nothing behind', async () => {
  const visit = await addToday();
  const own = await saveSubject({ code: 'Demo' });
  await remove('trials', (await trialsOf(visit.id))[0].id, 'trial');
  expect(await allSubjects()).toMatchObject([{ id: own.id }]);
  expect(await allDeletions()).toEqual([]);

  const entries = [];
  for await (const { value } of readArchive('backup', await blobOf(backUp(undefined)))) entries.push(value);
  expect(entries).toMatchObject([{ record: { id: own.id } }]);
  await expect(blobOf(backUp(DEMO_SUBJECT_ID))).rejects.toThrow(/stays out/);
  await expect(exportablesOf({ visitId: visit.id })).rejects.toThrow(/stays out/);
  await expect(outcomesCsv(DEMO_SUBJECT_ID)).rejects.toThrow(/stays out/);

  await eraseDemo();
  const db = await database();
  const stores = ['subjects', 'visits', 'trials', 'chunks', 'results', 'deletions'] as const;
  expect(await Promise.all(stores.map((store) => db.count(store)))).toEqual([1, 0, 0, 0, 0, 0]);
});

test('only the clinic’s own changes call for a backup', async () => {
  const answers: Promise<boolean>[] = [];
  const stop = onRecordsChange((change) => answers.push(needsBackup(change)));
  await remove(
    'results',
    (await recordPain((await addToday()).id, { score: 1, moment: 'before' })).id,
    'pain',
  );
  await eraseDemo();
  const visit = await startVisit(await saveSubject({ code: 'Own' }));
  const { id } = await recordPain(visit.id, { score: 1, moment: 'before' });
  await setSetting('protocols', []);
  await remove('results', id, 'pain');
  await vi.waitFor(async () =>
    expect((await Promise.all(answers)).map(Number).join('')).toMatch(/^0+11111$/),
  );
  stop();
});
