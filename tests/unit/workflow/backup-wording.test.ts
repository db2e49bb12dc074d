import { expect, test } from 'vitest';
import { erase } from '../../../src/storage/erasure/deletions';
import { testBackup } from '../../../src/storage/restore/rehearse';
import { restore } from '../../../src/storage/restore/restore';
import { setSetting } from '../../../src/storage/tables';
import { erasedLabel, restoredHeadline, testedHeadline } from '../../../src/ui/views/records/backup-wording';
import { backUpTo } from '../../support/clinic/backup-folder';
import { addFamily, backupFile, wipe } from '../../support/clinic/records';

const said = async (...given: Parameters<typeof restore>) =>
  Object.values(restoredHeadline(await restore(...given)));

test('“already here” is said only of records that are here', async () => {
  const empty = await backupFile();
  await setSetting('protocols', [{ id: 'mine' }]);
  const protocols = await backupFile();
  await wipe();
  expect(await said(empty)).toEqual(['warn', 'This backup holds no records.']);
  expect(await said(protocols)).toEqual(['good', 'Restored 1 protocol.']);
  expect(await said(protocols)).toEqual(['good', 'No record was added: they are already here.']);

  const { trial } = await addFamily('A');
  const older = await backupFile();
  await erase('trials', trial.id);
  const outcome = await restore(older);
  expect(restoredHeadline(outcome).text).toBe('No record was added.');
  expect(outcome.leftOut.map(erasedLabel)).toEqual([expect.stringMatching(/^A, visit of .*, trial “Hold”$/)]);
});

test('a restore or a test is called good only if the backup is whole, and a cancelled one says what stays', async () => {
  for (const code of 'ABC') await addFamily(code);
  const { stick, backUp } = await backUpTo();
  await backUp();
  expect(testedHeadline(await testBackup(stick.chosen()))).toEqual({
    tone: 'good',
    text: 'A restore would give 3 subjects, 3 visits, 3 trials, 3 results. Nothing was changed.',
  });
  await addFamily('D');
  expect(testedHeadline(await testBackup(stick.chosen()))).toEqual({
    tone: 'warn',
    text: expect.stringContaining('It lacks 4 records'),
  });

  await wipe();
  const cancel = new AbortController();
  const onProgress = (share: number) => share > 0.76 && cancel.abort();
  expect(await said(stick.chosen(), { signal: cancel.signal, onProgress })).toEqual([
    'warn',
    expect.stringMatching(/^Restored 3 subjects, 1 visit.*Cancelled with 2 files left/),
  ]);
  stick.files.delete(stick.visitPaths()[0]);
  expect(testedHeadline(await testBackup(stick.chosen())).tone).toBe('warn');
  expect((await said(stick.chosen()))[0]).toBe('warn');
});
