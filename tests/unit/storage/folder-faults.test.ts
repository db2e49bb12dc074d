import { expect, test } from 'vitest';
import { backUpToFolder, newBackupFolder } from '../../../src/storage/backup/folder';
import { restore } from '../../../src/storage/backup/restore';
import { backupsAmong, restoreFiles } from '../../../src/storage/backup/restore-files';
import { database } from '../../../src/storage/database';
import { remove } from '../../../src/storage/deletions';
import { refileTrials } from '../../../src/storage/refile';
import { addTrials } from '../../../src/storage/samples';
import { update } from '../../../src/storage/tables';
import { addFamily, backupFile, everything, noise, trialFields, wipe } from '../../support/clinic/records';
import { Stick } from '../../support/clinic/stick';

async function setUp() {
  const stick = new Stick();
  const folder = await newBackupFolder(stick, '');
  const files = () => backupsAmong([...stick.files.values()]);
  async function restoredElsewhere() {
    await wipe();
    await restoreFiles(files(), {});
    return everything();
  }
  return { stick, files, restoredElsewhere, backUp: () => backUpToFolder(folder) };
}

const addMore = (visitId: string, count: number, length = 200) =>
  addTrials(
    Array.from({ length: count }, (_, seed) => ({
      fields: trialFields(visitId),
      signals: noise(0, length, seed),
    })),
  );

test('a backup that falls due during a restore waits for it', async () => {
  const { visit } = await addFamily('A');
  await addMore(visit.id, 3, 600_000);
  const { stick, files, backUp } = await setUp();
  await backUp();
  const before = stick.visitPaths();
  await wipe();
  const db = await database();
  const [backups, trialCounts] = [[] as Promise<unknown>[], new Set<number>()];
  stick.getDirectoryHandle = new Proxy(stick.getDirectoryHandle, {
    apply: async (open, _, values) => {
      trialCounts.add(await db.count('trials'));
      return open.apply(stick, values);
    },
  });
  await restoreFiles(files(), { onProgress: () => backups.push(backUp()) });
  await Promise.all(backups);
  expect([...trialCounts]).toEqual([4]);
  expect(stick.visitPaths()).toEqual(before);
});

test('a visit that is only partly here does not replace the folder’s whole one', async () => {
  const { visit } = await addFamily('A');
  const older = await backupFile();
  await addMore(visit.id, 2);
  const whole = await everything();
  const { backUp, restoredElsewhere } = await setUp();
  await backUp();
  await remove('visits', visit.id, 'visit');
  await restore(older);
  await backUp();
  expect(await restoredElsewhere()).toEqual(whole);
});

test.each(['halve', 'flipBit'] as const)('a damaged file is written again (%s)', async (damage) => {
  await addFamily('A');
  const whole = await everything();
  const { stick, backUp, restoredElsewhere } = await setUp();
  await backUp();
  await stick[damage](stick.visitPaths()[0]);
  await backUp();
  expect(await restoredElsewhere()).toEqual(whole);
});

test('a whole older file stays when the drive spoils the new one', async () => {
  const { trial } = await addFamily('A');
  const whole = await everything();
  const { stick, backUp, restoredElsewhere } = await setUp();
  await backUp();
  await update('trials', trial.id, { note: 'Slipped' });
  const put = stick.put.bind(stick);
  stick.put = (path, parts) =>
    put(
      path,
      parts.map((part, index) => (index === 2 ? new Uint8Array(part.length) : part)),
    );
  await expect(backUp()).rejects.toThrow('read back');
  expect(await restoredElsewhere()).toEqual(whole);
});

test('a copied browser profile leaves the original’s newer records in the folder', async () => {
  const { visit, trial } = await addFamily('A');
  const copy = await backupFile();
  await update('trials', trial.id, { note: 'Slipped' });
  await update('subjects', visit.subjectId, { notes: 'Better' });
  const { backUp, restoredElsewhere } = await setUp();
  await backUp();
  await wipe();
  await restore(copy);
  await backUp();
  const [subjects, , trials] = (await restoredElsewhere()).rows;
  expect([subjects, trials]).toMatchObject([[{ notes: 'Better' }], [{ note: 'Slipped' }]]);
});

test('a redated trial stays in its old file until its new one is whole', async () => {
  const { visit, trial } = await addFamily('A');
  await addMore(visit.id, 1);
  const { stick, backUp, restoredElsewhere } = await setUp();
  await backUp();
  await refileTrials([trial.id], { day: '2020-02-03' });
  stick.before = (action, path) => {
    if (action === 'close' && path.includes('2020-02-03')) throw new DOMException('', 'QuotaExceededError');
  };
  await expect(backUp()).rejects.toThrow('too full');
  expect((await restoredElsewhere()).samples).toHaveLength(2);
});
