import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { blobOf, writeArchive } from '../../../src/storage/archive/archive';
import { restore } from '../../../src/storage/restore/restore';
import { database } from '../../../src/storage/database';
import {
  allDeletions,
  emptyDeletions,
  erase,
  eraseDemo,
  purgeDeletions,
  remove,
  undoDeletion,
} from '../../../src/storage/erasure/deletions';
import { erasedElsewhere, keepHere } from '../../../src/storage/erasure/questions';
import { allErasures } from '../../../src/storage/erasure/record';
import { refileTrials } from '../../../src/storage/refile';
import { allSubjects, saveSubject, startVisit } from '../../../src/storage/subjects';
import { get, getSetting, update } from '../../../src/storage/tables';
import { backUpTo } from '../../support/clinic/backup-folder';
import { laptop } from '../../support/clinic/laptop';
import {
  addFamily,
  addMore,
  backupFile,
  chunkCount,
  DAY_MS,
  everything,
  moveClock,
} from '../../support/clinic/records';

const codes = async () => (await allSubjects()).map(({ code }) => code).sort();

async function deleteForGood(table, id: string) {
  await remove(table, id, 'it');
  await emptyDeletions();
}

describe.each([erase, deleteForGood])('a subject deleted for good (%#)', (destroy) => {
  test('leaves the folder, and nothing personal stays here or there', async () => {
    await addFamily('Stays');
    const { subject, visit, trial } = await addFamily('Mrs Private');
    await addMore(visit.id, 1);
    const { stick, backUp } = await backUpTo();
    await backUp();
    await remove('trials', trial.id, 'Mrs Private’s trial');
    await backUp();
    await destroy('subjects', subject.id);
    await backUp();
    expect([await stick.holds('Private'), await stick.holds('Stays')]).toEqual([false, true]);
    expect([stick.visitPaths().length, await chunkCount()]).toEqual([1, 1]);
    const db = await database();
    expect(
      JSON.stringify(await Promise.all([...db.objectStoreNames].map((store) => db.getAll(store)))),
    ).not.toContain('Private');
  });

  test('is left out of a restore, which says so, and comes back only by choice', async () => {
    const { subject } = await addFamily('A');
    const [whole, older] = [(await everything()).samples, await backupFile()];
    await destroy('subjects', subject.id);
    const { leftOut } = await restore(older);
    expect(await codes()).toEqual([]);
    expect(leftOut).toMatchObject([{ table: 'subjects', id: subject.id, subject: { code: 'A' } }]);

    expect((await restore(older, { bringBack: [subject.id] })).leftOut).toEqual([]);
    expect([(await everything()).samples, await erasedElsewhere()]).toEqual([whole, []]);
    const later = await backupFile();
    expect(await laptop()(() => restore(later).then(codes))).toEqual(['A']);
    await destroy('subjects', subject.id);
    await restore(later);
    expect(await codes()).toEqual([]);
  });
});

test('a replacement laptop leaves the erased out, whichever of the files is the newest', async () => {
  const { subject } = await addFamily('A');
  const older = await backupFile();
  await erase('subjects', subject.id);
  const newer = await backupFile();
  await restore(older, { bringBack: [subject.id] });
  const blobs = [older, newer, await backupFile()];
  for (const sign of [1, -1]) {
    const files = blobs.map(
      (blob, index) => new File([blob], `${index}`, { lastModified: 9 + sign * index }),
    );
    expect(await laptop()(() => restore(files).then(codes))).toEqual([]);
  }
});

test('an erased visit’s trials stay out of the visit that they were once in, and one moved out of it stays', async () => {
  const { visit, trial } = await addFamily('A');
  const [moved] = await addMore(visit.id, 1);
  const older = await backupFile();
  const home = await refileTrials([moved.id], { day: '2020-02-03' });
  await erase('visits', home.id);
  expect((await restore(older)).leftOut).toMatchObject([
    { id: moved.id, name: 'Hold', visit: { id: visit.id } },
  ]);

  await addMore(visit.id, 1);
  const { stick, backUp, restoredElsewhere } = await backUpTo();
  await backUp();
  await refileTrials([trial.id], { day: '2020-02-04' });
  await erase('visits', visit.id);
  await backUp();
  await restore(older);
  expect([stick.visitPaths().length, (await everything()).samples.length]).toEqual([1, 1]);
  expect(await restoredElsewhere()).toEqual(await everything());
});

test('a trial that was moved to a subject who is then erased stays out, and returns without that subject', async () => {
  const [a, b] = [await addFamily('A'), await addFamily('B')];
  await update('trials', a.trial.id, { note: 'Private' });
  const older = await backupFile();
  const { stick, backUp } = await backUpTo();
  await backUp();
  await update('trials', a.trial.id, { visitId: b.visit.id });
  await erase('subjects', b.subject.id);
  await backUp();
  expect(await stick.holds('Private')).toBe(false);
  expect((await restore(older)).leftOut.map(({ id }) => id).sort()).toEqual(
    [a.trial.id, b.subject.id].sort(),
  );
  for (const bringBack of [[a.trial.id], []]) await restore(older, { bringBack });
  expect([await codes(), (await everything()).rows[2]]).toMatchObject([['A'], [{ note: 'Private' }]]);
});

test('a visit that has moved to another subject keeps its deleted trial in the folder', async () => {
  const [a, b] = [await addFamily('A'), await addFamily('B')];
  const { backUp, restoredElsewhere } = await backUpTo();
  await backUp();
  await remove('trials', a.trial.id, 'trial');
  await update('visits', a.visit.id, { subjectId: b.subject.id });
  await backUp();
  const [, visits, trials] = (await restoredElsewhere()).rows;
  expect([visits.map(({ subjectId }) => subjectId), trials.length]).toEqual([
    [b.subject.id, b.subject.id],
    2,
  ]);
});

test('one subject’s backup has that subject’s erasures, and no other’s', async () => {
  const [a, b] = [await addFamily('A'), await addFamily('B')];
  for (const { trial } of [a, b]) await erase('trials', trial.id);
  const file = await backupFile('', a.subject.id);
  expect(await laptop()(() => restore(file).then(() => allErasures()))).toMatchObject([
    { ids: { trials: [a.trial.id] } },
  ]);
});

test('erasures that are malformed or newer refuse their backup', async () => {
  const fileWith = (value) =>
    blobOf(writeArchive('backup', [{ type: 'settings', record: { key: 'erasures', value } }]));
  await expect(restore(await fileWith({ version: 1, list: [{}] }))).rejects.toThrow('damaged');
  await expect(restore(await fileWith({ version: 2 }))).rejects.toThrow('newer Sinew');
});

test('the demo leaves no erasure', async () => {
  await (await database()).put('subjects', { id: 'demo', code: 'Demo', side: 'left' });
  await remove('visits', (await startVisit(await get('subjects', 'demo'))).id, 'visit');
  await eraseDemo();
  expect([await allErasures(), await (await database()).count('deletions')]).toEqual([[], 0]);
});

describe('another laptop', () => {
  async function afterErasure() {
    const { subject, trial } = await addFamily('A');
    const [first, shared] = [laptop(), await backupFile()];
    await first(() => restore(shared));
    await first(() => erase('trials', trial.id).then(() => erase('subjects', subject.id)));
    const folder = await backUpTo();
    await folder.backUp();
    const news = await first(backupFile);
    await restore(news);
    await folder.backUp();
    return { ...folder, first, news, questions: await erasedElsewhere() };
  }

  test('asks first, and erases when it is told to', async () => {
    const { stick, backUp, questions } = await afterErasure();
    expect(questions).toMatchObject([{ table: 'subjects', subject: { code: 'A' } }]);
    expect([await codes(), stick.visitPaths().length, await chunkCount()]).toEqual([['A'], 1, 1]);
    await erase('subjects', questions[0].id);
    await backUp();
    expect([await codes(), stick.visitPaths(), await erasedElsewhere()]).toEqual([[], [], []]);
  });

  test('may keep the subject, who does not then return to the first', async () => {
    const { first, news, questions } = await afterErasure();
    await keepHere(questions[0]);
    const [next] = await erasedElsewhere();
    expect(next).toMatchObject({ table: 'trials', name: 'Hold' });
    await keepHere(next);
    await restore(news);
    expect(await erasedElsewhere()).toEqual([]);
    const kept = await backupFile();
    expect(await first(() => restore(kept).then(codes))).toEqual([]);
  });
});

describe('the folder forgets', () => {
  test('a subject’s old name and notes, also in the file of a deleted visit', async () => {
    const { subject, visit } = await addFamily('Mrs Private');
    await addMore((await startVisit(subject)).id, 1);
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    await remove('visits', visit.id, 'visit');
    await backUp();
    await saveSubject({ code: 'S-01', notes: '' }, subject.id);
    await backUp();
    expect(await stick.holds('Private')).toBe(false);
    expect((await restoredElsewhere()).samples).toHaveLength(2);
  });

  test('an erased trial, from a file that stays for another’s sake', async () => {
    const { visit, trial } = await addFamily('A');
    const [deleted] = await addMore(visit.id, 1);
    await update('trials', trial.id, { note: 'Private' });
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    await remove('trials', deleted.id, 'trial');
    await backUp();
    await erase('trials', trial.id);
    await backUp();
    expect(await stick.holds('Private')).toBe(false);
    expect((await restoredElsewhere()).rows[2]).toEqual([deleted]);
  });

  test.each([true, false])('an erased subject’s damaged file (listed: %s)', async (listed) => {
    const { subject } = await addFamily('Mrs Private');
    await addFamily('B');
    const { stick, backUp } = await backUpTo();
    await backUp();
    for (const path of [...stick.files.keys()])
      if (!listed || path.endsWith('.sinew')) await stick.flipBit(path, 0.99);
    await erase('subjects', subject.id);
    expect(await backUp({ checkedSince: Infinity })).toMatchObject({ lost: [] });
    expect(await stick.holds('Private')).toBe(false);
  });

  test('a damaged list of subjects that names an erased one, and says that the rest of it is lost', async () => {
    const [erased, deleted] = [await saveSubject({ code: 'Mrs Private' }), await saveSubject({ code: 'B' })];
    const { stick, backUp } = await backUpTo();
    await backUp();
    await stick.flipBit([...stick.files.keys()][0], 0.99);
    await remove('subjects', deleted.id, 'B');
    await erase('subjects', erased.id);
    expect((await backUp()).lost).toHaveLength(1);
    expect(await stick.holds('Private')).toBe(false);
  });
});

test('on full storage an erasure still frees the space and holds, and is stored once there is room', async () => {
  const { subject } = await addFamily('A');
  const older = await backupFile();
  const kept = new Map<string, string>();
  vi.stubGlobal('localStorage', {
    getItem: (key) => kept.get(key),
    setItem: (key, text) => kept.set(key, text),
    removeItem: (key) => kept.delete(key),
  });
  const full = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  onTestFinished(() => void [vi.unstubAllGlobals(), full.mockRestore()]);
  await erase('subjects', subject.id);
  await purgeDeletions();
  expect([await codes(), await chunkCount(), kept.size]).toEqual([[], 0, 1]);
  full.mockRestore();
  const newer = await backupFile();
  expect((await restore(older)).leftOut).toHaveLength(1);
  await purgeDeletions();
  expect([kept.size, await getSetting('erasures')]).toMatchObject([0, { list: [{ subjectId: subject.id }] }]);
  expect(await laptop()(() => restore(newer).then(() => allErasures()))).toHaveLength(1);
});

describe('Recently deleted', () => {
  /** Whether it is still there after each of these steps of the clock, in days. */
  async function keptAfter(...steps: number[]) {
    await remove('subjects', (await addFamily('A')).subject.id, 'subject A');
    const kept = [];
    for (const days of steps) {
      moveClock(days * DAY_MS);
      await purgeDeletions();
      kept.push((await allDeletions()).length);
    }
    return kept.join('');
  }

  test.each([
    ['keeps for 30 days of weekly use', [7, 7, 7, 7, 1.99, 0.02], '111110'],
    ['outlasts a start with the clock a year ahead', [365, 0.1, -365, 7, 7, 7, 7, 1.8, 0.2], '111111110'],
    ['outlasts it in its last week too', [7, 7, 7, 7, 365, 0.5, -365], '1111111'],
    ['outlasts a start with the clock a year behind', [7, -365, 365, 7, 7, 7, 1.9, 0.2], '11111110'],
    ['is emptied in the end if it was filled with the clock ahead', [-365, 7, 7, 7, 7, 2.1], '111110'],
    ['is emptied in the end if Sinew is seldom used', [60, 60, 60, 60, 60, 60], '111110'],
  ])('%s', async (_, steps, expected) => {
    expect(await keptAfter(...steps)).toBe(expected);
  });

  test('erases nothing that a restore has brought back, or that was deleted again later', async () => {
    const { subject, visit } = await addFamily('A');
    const [whole, file] = [(await everything()).samples, await backupFile()];
    await remove('subjects', subject.id, 'subject A');
    await restore(file);
    for (let week = 0; week < 5; week++) {
      if (week === 3) await remove('visits', visit.id, 'visit');
      moveClock(7 * DAY_MS);
      await purgeDeletions();
    }
    const deletions = await allDeletions();
    expect([deletions, await allErasures()]).toMatchObject([[{ label: 'visit' }], []]);
    await undoDeletion(deletions[0].id);
    expect((await everything()).samples).toEqual(whole);
  });
});
