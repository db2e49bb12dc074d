import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { backUpByHand } from '../../../src/storage/backup/by-hand';
import { plainCopiesBeside, removePlainCopy } from '../../../src/storage/folder/plain-copies';
import { testBackup } from '../../../src/storage/restore/rehearse';
import { restore } from '../../../src/storage/restore/restore';
import { database } from '../../../src/storage/database';
import { emptyDeletions, erase, remove } from '../../../src/storage/erasure/deletions';
import { derived } from '../../../src/storage/derived';
import { refileTrials } from '../../../src/storage/refile';
import { beginTrial } from '../../../src/storage/samples';
import { saveSubject } from '../../../src/storage/subjects';
import { resultsOf, setSetting, update } from '../../../src/storage/tables';
import { backUpTo } from '../../support/clinic/backup-folder';
import { laptop } from '../../support/clinic/laptop';
import {
  addFamily,
  addMore,
  backupFile,
  DAY_MS,
  everything,
  moveClock,
  trialFields,
  wipe,
} from '../../support/clinic/records';
import { Stick } from '../../support/clinic/stick';

// Each encrypted file has a key of its own. The released formats' tests derive them at full cost.
const deriveKey = crypto.subtle.deriveKey.bind(crypto.subtle);
crypto.subtle.deriveKey = (method, ...rest) => deriveKey({ ...method, iterations: 1 }, ...rest);

const listOn = (stick: Stick) => [...stick.files.keys()].find((path) => path.endsWith('-list'))!;

/** From now on the drive stores zeros in place of a part of each such file. */
function spoilWrites(stick: Stick, ending = '.sinew') {
  const put = stick.put.bind(stick);
  const spoiled = (parts) => parts.map((part, index) => (index === 2 ? new Uint8Array(part.length) : part));
  stick.put = (path, parts) => put(path, path.endsWith(ending) ? spoiled(parts) : parts);
}

describe('a folder', () => {
  test('gets each visit once, and again after any change to it', async () => {
    const { subject, visit, trial } = await addFamily('A');
    await addFamily('B');
    const { stick, written, restoredElsewhere } = await backUpTo();
    expect([await written(), await written()]).toEqual([3, 0]);
    expect(stick.written).toEqual([]);
    const [result] = await resultsOf(visit.id, 'example');
    for (const [change, fileCount] of [
      [() => update('trials', trial.id, { note: 'Slipped' }), 1],
      [() => update('results', result.id, { data: 1 }), 1],
      [() => update('results', result.id, { data: 2 }), 1],
      [() => saveSubject({ code: 'Renamed' }, subject.id), 2],
      [() => saveSubject({ code: 'No visit yet' }), 1],
      [() => setSetting('protocols', [{ id: 'mine' }, { id: 'other' }]), 1],
      [() => setSetting('protocols', [{ id: 'mine', name: 'Named' }]), 1],
    ] as const) {
      await change();
      expect([await written(), stick.files.size]).toEqual([fileCount, 4]);
    }
    expect(await restoredElsewhere()).toEqual(await everything());
    await derived(visit.id, 'figure', 1, async () => 1);
    await beginTrial(trialFields(visit.id));
    expect(await written()).toBe(0);
  });

  test('lets go of a first model that the final one replaced', async () => {
    const fixture = new Blob([readFileSync('tests/fixtures/formats/0.3.0/backup.sinew')]);
    const [id] = (await restore(fixture)).added.models;
    const { stick, backUp } = await backUpTo();
    await backUp();
    await erase('models', id);
    expect(await backUp()).toMatchObject({ keptCount: 0 });
    expect(stick.visitPaths()).toHaveLength(1);
    expect((await restore(fixture)).added.models).toEqual([id]);
  });

  test('leaves alone the files that others put there, but not what a killed browser left', async () => {
    await addFamily('A');
    const { stick, folder, backUp } = await backUpTo();
    await backUp();
    stick.put(`${folder.subfolder}/sinew-all-2031-04-09.sinew`, [await backupFile()]);
    stick.put(`${folder.subfolder}/notes.crswap`, []);
    const before = [...stick.files.keys()];
    stick.put(`${stick.visitPaths()[0]}.crswap`, ['half']);
    await backUp();
    expect([...stick.files.keys()]).toEqual(before);
  });

  test.each([
    ['QuotaExceededError', 'too full'],
    ['NotFoundError', 'plug in its drive'],
    ['AbortError', 'could not be written'],
  ])('that fails a write with %s gives a refusal, and stays as it was', async (fault, message) => {
    const { trial } = await addFamily('A');
    const { stick, backUp } = await backUpTo();
    await backUp();
    const before = [...stick.files];
    await update('trials', trial.id, { note: 'Slipped' });
    stick.before = (action) => action === 'close' && Promise.reject(new DOMException('', fault));
    await expect(backUp()).rejects.toMatchObject({
      name: 'Refusal',
      message: expect.stringContaining(message),
    });
    expect([...stick.files]).toEqual(before);
  });
});

test('a backup by hand waits for a restore, but not for a folder that hangs', async () => {
  await addFamily('A');
  const { stick, backUp } = await backUpTo();
  const file = await new Promise<Blob>((resolve) => {
    stick.before = () => backUpByHand(undefined, undefined, {}).then(resolve);
    void backUp();
  });
  await backUp();
  await wipe();
  let during: Promise<Blob> | undefined;
  await restore(file, { onProgress: () => (during ??= backUpByHand(undefined, undefined, {})) });
  expect((await during).size).toBe(file.size);
});

describe('a folder never loses a record', () => {
  test('to a backup that falls due during a restore', async () => {
    const { visit } = await addFamily('A');
    await addMore(visit.id, 2, 1_000_000);
    const { stick, backUp } = await backUpTo();
    await backUp();
    const before = stick.visitPaths();
    await wipe();
    const [db, open] = [await database(), stick.getDirectoryHandle.bind(stick)];
    const [backups, trialCounts] = [new Map<number, unknown>(), new Set<number>()];
    stick.getDirectoryHandle = async (name) => {
      trialCounts.add(await db.count('trials'));
      return open(name);
    };
    const backUpOnce = (tenth: number) => backups.has(tenth) || backups.set(tenth, backUp());
    await restore(stick.chosen(), { onProgress: (share) => backUpOnce(Math.round(10 * share)) });
    await Promise.all(backups.values());
    expect([...trialCounts]).toEqual([3]);
    expect(stick.visitPaths()).toEqual(before);
  });

  test('to a visit that is only partly here', async () => {
    const { visit } = await addFamily('A');
    const older = await backupFile();
    await addMore(visit.id, 2);
    const whole = await everything();
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    await remove('visits', visit.id, 'visit');
    await restore(older);
    const state = await backUp();
    expect(await restoredElsewhere()).toEqual(whole);
    expect(state.keptCount).toBe(1);

    await restore(stick.chosen());
    expect(await backUp()).toMatchObject({ keptCount: 0 });
    expect(stick.visitPaths()).toHaveLength(1);
  });

  test('to a copied browser profile', async () => {
    const { subject, trial } = await addFamily('A');
    await setSetting('protocols', [{ id: 'mine', name: 'Old' }]);
    const [copy, file] = [laptop(), await backupFile()];
    await copy(() => restore(file));
    await update('trials', trial.id, { note: 'Slipped' });
    await setSetting('protocols', [{ id: 'mine', name: 'New' }]);
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    const newer = [...stick.files].filter(([path]) => path.endsWith('.sinew'));
    await copy(backUp);
    expect([...stick.files]).toEqual(expect.arrayContaining(newer));

    await copy(() => saveSubject({ notes: 'From the copy' }, subject.id).then(backUp));
    await backUp();
    const [subjects, , trials, , , settings] = (await restoredElsewhere()).rows;
    expect([subjects, trials, settings]).toMatchObject([
      [{ notes: 'From the copy' }],
      [{ note: 'Slipped' }],
      [[{ name: 'New' }]],
    ]);
  });

  test('to a copied profile’s erasure, once the original has brought the subject back', async () => {
    const { subject, visit } = await addFamily('A');
    const [copy, older] = [laptop(), await backupFile()];
    await erase('subjects', subject.id);
    const file = await backupFile();
    await copy(() => restore(file));
    await restore(older, { bringBack: [subject.id] });
    await addMore(visit.id, 1);
    const { stick, backUp } = await backUpTo();
    await backUp();
    const before = stick.visitPaths();
    for (let turn = 0; turn < 2; turn++) await copy(backUp);
    expect(stick.visitPaths()).toEqual(before);
  });

  test('when a redated trial’s new file cannot be written', async () => {
    const { visit, trial } = await addFamily('A');
    await addMore(visit.id, 1);
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    await refileTrials([trial.id], { day: '2020-02-03' });
    stick.before = (action, path) =>
      action === 'close' &&
      path.includes('2020-02-03') &&
      Promise.reject(new DOMException('', 'QuotaExceededError'));
    await expect(backUp()).rejects.toThrow('too full');
    expect((await restoredElsewhere()).samples).toHaveLength(2);

    stick.before = () => undefined;
    expect(await backUp()).toMatchObject({ keptCount: 0 });
    expect(await restoredElsewhere()).toEqual(await everything());
  });

  test('when a trial is moved while the backup is being written', async () => {
    const { visit, trial } = await addFamily('A');
    await addMore(visit.id, 1);
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    await update('visits', visit.id, { notes: 'Changed' });
    stick.before = () => {
      stick.before = () => undefined;
      return refileTrials([trial.id], { day: '2020-02-03' });
    };
    await backUp();
    expect((await restoredElsewhere()).samples).toHaveLength(2);
    await backUp();
    expect(stick.visitPaths()).toHaveLength(2);
  });

  test.each(['.sinew', '-list'])('when the drive spoils a new %s file', async (ending) => {
    const { trial } = await addFamily('A');
    const { stick, backUp } = await backUpTo();
    await backUp();
    const [older] = stick.visitPaths();
    await update('trials', trial.id, { note: 'Slipped' });
    spoilWrites(stick, ending);
    await expect(backUp()).rejects.toThrow('read back');
    expect(stick.visitPaths()).toContain(older);
  });

  test('by trusting a newer file that has silently decayed', async () => {
    const { trial } = await addFamily('A');
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    const [[olderPath, older]] = stick.files;
    await update('trials', trial.id, { note: 'Slipped' });
    await backUp();
    await stick.flipBit(stick.visitPaths()[0]);
    stick.put(olderPath, [older]);
    await backUp();
    expect(await restoredElsewhere()).toEqual(await everything());
  });

  test('that is only deleted, and so can be brought back', async () => {
    const { trial } = await addFamily('A');
    const whole = await everything();
    const { backUp, written, restoredElsewhere } = await backUpTo();
    await backUp();
    await remove('trials', trial.id, 'trial');
    expect([await written(), await written()]).toEqual([1, 0]);
    expect(await restoredElsewhere()).toEqual(whole);
    await emptyDeletions();
    expect(await backUp()).toMatchObject({ keptCount: 0 });
    expect((await restoredElsewhere()).samples).toEqual([]);
  });
});

describe('a backup counts once it has been read back', () => {
  const DAMAGE = {
    halved: (stick: Stick, path: string) => stick.halve(path),
    emptied: (stick: Stick, path: string) => stick.put(path, []),
    removed: (stick: Stick, path: string) => stick.files.delete(path),
    'changed in one bit': async (stick: Stick, path: string) => {
      await stick.flipBit(path);
      moveClock(DAY_MS + 1000);
    },
  };

  test.each(Object.keys(DAMAGE))('a file that is %s is written again', async (damage) => {
    await addFamily('A');
    const { stick, backUp, restoredElsewhere } = await backUpTo();
    await backUp();
    await DAMAGE[damage](stick, stick.visitPaths()[0]);
    const state = await backUp();
    expect(await restoredElsewhere()).toEqual(await everything());
    expect(state).toMatchObject({ repairedCount: 1, lost: [] });
    expect(await backUp()).toMatchObject({ repairedCount: 0 });
    expect(stick.files.size).toBe(3);
  });

  test.each(Object.keys(DAMAGE))('a file that is %s is named if it cannot be repaired', async (damage) => {
    const { visit } = await addFamily('A');
    const { stick, backUp } = await backUpTo();
    await backUp();
    await remove('visits', visit.id, 'visit');
    await backUp();
    const [path] = stick.visitPaths();
    await DAMAGE[damage](stick, path);
    for (let turn = 0; turn < 2; turn++)
      expect(await backUp()).toMatchObject({ repairedCount: 0, lost: [path.split('/')[1]] });
    await emptyDeletions();
    expect(await backUp()).toMatchObject({ lost: [] });
    expect(stick.visitPaths()).toEqual([]);
  });

  test('a file that the drive fails to read for once is not taken for damaged', async () => {
    const { trial } = await addFamily('A');
    const [copy, file] = [laptop(), await backupFile()];
    await update('trials', trial.id, { note: 'Slipped' });
    const { stick, backUp } = await backUpTo();
    await backUp();
    const [path] = stick.visitPaths();
    const failing = vi.spyOn(stick.files.get(path)!, 'slice');
    failing.mockReturnValue({ arrayBuffer: () => Promise.reject(new DOMException('', 'NotReadableError')) });
    expect((await copy(() => restore(file).then(() => backUp()))).lost).toHaveLength(1);
    failing.mockRestore();
    expect(await copy(backUp)).toMatchObject({ lost: [], keptCount: 1 });
    expect(stick.visitPaths()).toContain(path);
  });

  test.each(Object.keys(DAMAGE))('a list that is %s is made anew from the files', async (damage) => {
    await addFamily('A');
    const { stick, written } = await backUpTo();
    await written();
    await DAMAGE[damage](stick, listOn(stick));
    expect((await testBackup(stick.chosen())).unlisted).toBe(true);
    expect(await written()).toBe(0);
    expect(await testBackup(stick.chosen())).toMatchObject({ unlisted: false, missing: [], refused: [] });
  });

  test('the folder is proved when all of it was last read: daily, on request, and after a wrong clock', async () => {
    moveClock(0);
    const startedAt = Date.now();
    const { trial } = await addFamily('A');
    const { backUp } = await backUpTo();
    await backUp();
    moveClock(DAY_MS - 1000);
    await update('trials', trial.id, { note: 'Slipped' });
    await addFamily('B');
    moveClock(-DAY_MS + 1000);
    expect((await backUp()).provedAt).toBe(startedAt);
    moveClock(DAY_MS - 1000);
    await addFamily('C');
    expect((await backUp()).provedAt).toBe(startedAt);
    expect((await backUp({ checkedSince: Date.now() })).provedAt).toBe(Date.now());
    for (const byMs of [365 * DAY_MS, -365 * DAY_MS]) {
      moveClock(byMs);
      expect((await backUp()).provedAt).toBe(Date.now());
    }
  });

  test('a slow folder is checked over several updates, and is proved only by the last', async () => {
    await addFamily('A');
    const { backUp } = await backUpTo();
    await backUp();
    moveClock(2 * DAY_MS);
    let nowMs = 0;
    const stopwatch = vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 15_000));
    onTestFinished(() => stopwatch.mockRestore());
    expect([(await backUp()).provedAt, (await backUp()).provedAt]).toEqual([undefined, Date.now()]);
  });

  test('a backup by hand is refused if the drive spoils it', async () => {
    await addFamily('A');
    const stick = new Stick();
    const target = await (await stick.getDirectoryHandle('.')).getFileHandle('all.sinew', { create: true });
    expect((await testBackup([await backUpByHand(undefined, target, {})])).behindCount).toBe(0);
    spoilWrites(stick);
    await expect(backUpByHand(undefined, target, {})).rejects.toThrow('read back');
  });

  test('a test tells what a restore would give and lack, and changes nothing', async () => {
    const { trial } = await addFamily('A');
    const { visit } = await addFamily('B');
    await update('visits', visit.id, { startedAt: Date.now() + 1000 });
    const { stick, folder, backUp } = await backUpTo(new Stick(), 'a passphrase');
    await backUp();
    const counts = { subjects: 2, visits: 2, trials: 2, models: 0, results: 2 };
    expect(await testBackup(folder)).toEqual({
      counts,
      behindCount: 0,
      refused: [],
      missing: [],
      unlisted: false,
    });

    await update('trials', trial.id, { note: 'Slipped' });
    await stick.flipBit(stick.visitPaths()[0]);
    const before = [await everything(), [...stick.files]];
    const { refused, behindCount } = await testBackup(folder);
    expect(refused).toMatchObject([{ name: `Stick/${stick.visitPaths()[0]}` }]);
    expect(behindCount).toBe(4);
    expect([await everything(), [...stick.files]]).toEqual(before);
  });
});

describe('turning on encryption', () => {
  async function withPlainCopy() {
    const family = await addFamily('A');
    const plain = await backUpTo();
    await plain.backUp();
    await saveSubject({ notes: 'Later' }, family.subject.id);
    return { ...family, plain: plain.folder.subfolder, ...(await backUpTo(plain.stick, 'right one')) };
  }

  test('names the plain copy, which can be removed', async () => {
    const { stick, folder, plain, restoredElsewhere } = await withPlainCopy();
    expect(await plainCopiesBeside(folder)).toEqual([plain]);
    await removePlainCopy(folder, plain);
    expect(await plainCopiesBeside(folder)).toEqual([]);
    expect(await stick.holds('Notes on A')).toBe(false);
    expect(await restoredElsewhere()).toEqual(await everything());
  });

  test('leaves the plain copy if it alone has a record', async () => {
    const { folder, plain, trial } = await withPlainCopy();
    await remove('trials', trial.id, 'trial');
    await expect(removePlainCopy(folder, plain)).rejects.toThrow('not on this computer');
    expect(await plainCopiesBeside(folder)).toEqual([plain]);
  });

  test('a wrong passphrase then restores nothing, not even the plain copy', async () => {
    const { stick, backUp } = await withPlainCopy();
    await backUp();
    await wipe();
    await expect(restore(stick.chosen(), { passphrase: 'wrong one' })).rejects.toThrow('does not open');
    expect((await everything()).rows.flat()).toEqual([]);
  });
});
