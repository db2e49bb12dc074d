import { describe, expect, test } from 'vitest';
import { erase, remove } from '../../../src/storage/erasure/deletions';
import { keepHere } from '../../../src/storage/erasure/questions';
import { newName } from '../../../src/storage/folder/list';
import { fill } from '../../../src/storage/folder/update';
import { refileTrials } from '../../../src/storage/refile';
import { restore } from '../../../src/storage/restore/restore';
import { setSetting, update } from '../../../src/storage/tables';
import { backUpTo } from '../../support/clinic/backup-folder';
import { laptop } from '../../support/clinic/laptop';
import { addFamily, addMore, backupFile } from '../../support/clinic/records';

/** The judge of a folder that has just been given all of this computer's records. */
const judge = async () => fill((await backUpTo()).folder);
const verdictOn = async (file: Blob) => (await judge()).outdated.verdictOn(file);

/** The backup of another computer, which starts with this one's records and then does `work`. */
async function fromElsewhere(work: () => Promise<unknown>) {
  const file = await backupFile();
  return laptop()(async () => {
    await restore(file);
    await work();
    return backupFile();
  });
}

describe('an earlier file must stay', () => {
  const [a, b] = [
    { id: 'a', name: 'A' },
    { id: 'b', name: 'B' },
  ];

  test.each([
    ['one more protocol', () => setSetting('protocols', [a, b, { ...a, id: 'c' }]), true],
    ['a changed protocol', () => setSetting('protocols', [a, { ...b, name: 'Changed' }]), true],
    ['a setting that is not here', () => setSetting('other', 1), true],
    ['a list that is not here', () => setSetting('others', [a]), true],
    ['nothing new', async () => undefined, false],
  ])('or may go, when it has %s', async (_, work, unique) => {
    await setSetting('plain', 1);
    await setSetting('protocols', [a, b]);
    expect(!!(await verdictOn(await fromElsewhere(work))).unique).toBe(unique);
  });

  test('for an erasure, or the choice to overrule one, that this computer has not heard of', async () => {
    const [first, second] = [await addFamily('A'), await addFamily('B')];
    await erase('trials', first.trial.id);
    const files = [
      await backupFile(),
      await fromElsewhere(() => erase('trials', second.trial.id)),
      await fromElsewhere(() => keepHere({ table: 'trials', id: first.trial.id })),
    ];
    const unique = [];
    for (const file of files) unique.push(!!(await verdictOn(file)).unique);
    expect(unique).toEqual([false, true, true]);
  });

  test('for a record that changed after the current files were written', async () => {
    const { trial } = await addFamily('A');
    const [file, { outdated }] = [await backupFile(), await judge()];
    await update('trials', trial.id, { note: 'Slipped' });
    expect(await outdated.verdictOn(file)).toMatchObject({ unsettled: true });
  });
});

test('a file that stays for a deleted trial is rid of one that has moved to another visit', async () => {
  const { visit, trial } = await addFamily('A');
  const [deleted, stays] = await addMore(visit.id, 2);
  const file = await backupFile();
  await remove('trials', deleted.id, 'trial');
  await refileTrials([trial.id], { day: '2020-02-03' });
  const { outdated } = await judge();
  expect(await outdated.verdictOn(file)).toMatchObject({ unique: true, stale: true });
  const entries = await Array.fromAsync(outdated.freshened(file));
  const trialIds = entries.flatMap(({ type, record }) => (type === 'trials' ? record.id : []));
  expect(trialIds.sort()).toEqual([deleted.id, stays.id].sort());
});

test('a faulty file goes only if nothing that it should hold is lost with it', async () => {
  const [here, erased, deleted] = [await addFamily('A'), await addFamily('B'), await addFamily('C')];
  const { folder } = await backUpTo();
  await fill(folder);
  await erase('visits', erased.visit.id);
  await remove('visits', deleted.visit.id, 'visit');
  const { outdated, current } = await fill(folder);
  const [ownFile, stranger] = [newName(here.visit), newName({ id: 'unknown', startedAt: 0 })];
  const listing = (changes: object) => ({ state: 'other', owners: [], ids: ['unknown'], ...changes });

  for (const [faulty, goes] of [
    [{ name: ownFile, fault: 'damaged' }, true],
    [{ name: ownFile, fault: 'unreadable' }, false],
    [{ name: ownFile, fault: 'damaged', listed: listing({}) }, false],
    [{ name: ownFile, fault: 'unreadable', listed: listing({ state: current.files()[0].state }) }, true],
    [{ name: stranger, fault: 'damaged' }, false],
    [{ name: stranger, fault: 'empty' }, true],
    [{ name: stranger, fault: 'missing', listed: listing({ owners: ['any', erased.visit.id] }) }, true],
    // An earlier file still has it.
    [{ name: stranger, fault: 'missing', listed: listing({ ids: [deleted.trial.id] }) }, true],
    [{ name: newName(erased.visit), fault: 'unreadable' }, true],
  ] as const)
    expect(outdated.isMadeGood(faulty), JSON.stringify(faulty)).toBe(goes);
});

test('a visit that another computer erased is not taken for erased while it is still here', async () => {
  const { visit } = await addFamily('A');
  await restore(await fromElsewhere(() => erase('visits', visit.id)));
  const { outdated } = await judge();
  expect(outdated.isMadeGood({ name: newName(visit), fault: 'unreadable' })).toBe(false);
});

test('of two files with the same records, every computer goes by the same one', async () => {
  const { stick, folder } = await backUpTo();
  await fill(folder);
  const [[path, file]] = stick.files;
  const twins = ['0', 'f'].map((digit) => path.replace(/[\da-f]{16}\.sinew$/, `${digit.repeat(16)}.sinew`));
  for (const twin of twins) stick.put(twin, [file]);
  const [{ name }] = (await fill(folder)).current.files();
  expect(`${folder.subfolder}/${name}`).toBe(twins[0]);
});
