import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { blobOf, writeArchive } from '../../../src/storage/archive/archive';
import { backupsAmong, needsPassphrase } from '../../../src/storage/restore/chosen';
import { restore } from '../../../src/storage/restore/restore';
import { emptyDeletions, remove, undoDeletion } from '../../../src/storage/erasure/deletions';
import { allConflicts } from '../../../src/storage/conflicts/conflicts';
import { withVersions } from '../../../src/storage/merge/edits';
import { beginTrial } from '../../../src/storage/samples';
import { allSubjects, saveSubject } from '../../../src/storage/subjects';
import { get, getSetting, setSetting, update } from '../../../src/storage/tables';
import { backUpTo } from '../../support/clinic/backup-folder';
import { laptop } from '../../support/clinic/laptop';
import {
  abandonTrial,
  addFamily,
  backupFile,
  chunkCount,
  everything,
  fillDisk,
  noise,
  trialFields,
  wipe,
} from '../../support/clinic/records';

const codes = async () => (await allSubjects()).map(({ code }) => code).sort();

function fakeNavigator(parts: object) {
  vi.stubGlobal('navigator', { locks: navigator.locks, ...parts });
  onTestFinished(() => void vi.unstubAllGlobals());
}

test.each(['', 'a passphrase'])(
  'backup, wipe and restore give the same records ("%s")',
  async (passphrase) => {
    const { visit } = await addFamily('A');
    await addFamily('B');
    await setSetting('protocols', [{ id: 'mine' }]);
    const writer = await beginTrial(trialFields(visit.id));
    for (let i = 0; i < 600; i++) await writer.append(noise(i / 100, 10, i));
    await writer.finish({ status: 'complete' });
    const [before, file] = [await everything(), await backupFile(passphrase)];
    await wipe();
    const { added } = await restore(file, { passphrase });
    expect(added.trials).toHaveLength(3);
    expect(await everything()).toEqual(before);
  },
);

test('one subject’s backup holds nobody else and no settings', async () => {
  const { subject } = await addFamily('A');
  const alone = await everything();
  await addFamily('B');
  await setSetting('protocols', [{ id: 'mine' }]);
  const file = await backupFile('', subject.id);
  await wipe();
  await restore(file);
  expect(await everything()).toEqual(alone);
});

test('a trial that another tab is recording is left out, and one that a dead tab left is kept', async () => {
  const { visit, trial } = await addFamily('A');
  const live = await beginTrial(trialFields(visit.id));
  await live.append(noise(0, 10));
  const [dead] = [await abandonTrial(visit.id, [noise(0, 10)]), await abandonTrial(visit.id)];
  const file = await backupFile();
  await wipe();
  expect((await restore(file)).added.trials.toSorted()).toEqual([trial.id, dead.id].toSorted());
  expect((await get('trials', dead.id)).status).toBe('recovered');
});

describe('merging', () => {
  test('adds nothing twice, and keeps what was changed here', async () => {
    const { trial } = await addFamily('A');
    const file = await backupFile();
    await update('trials', trial.id, { note: 'Later' });
    const before = await everything();
    expect(await restore(file)).toMatchObject({
      updatedCount: 0,
      conflictCount: 0,
      added: { subjects: [], trials: [] },
    });
    expect(await everything()).toEqual(before);
  });

  test('keeps two people with one code apart, and joins lists of protocols', async () => {
    await addFamily('A');
    await setSetting('protocols', [{ id: 'shared', name: 'old' }, { id: 'theirs' }]);
    const file = await backupFile();
    await wipe();
    await saveSubject({ code: 'A' });
    await setSetting('protocols', [{ id: 'shared', name: 'new' }]);
    expect((await restore(file)).namesakes).toMatchObject([[{ code: 'A' }, { code: 'A (2)' }]]);
    expect(await codes()).toEqual(['A', 'A (2)']);
    expect(await getSetting('protocols')).toMatchObject([{ id: 'shared', name: 'new' }, { id: 'theirs' }]);
  });

  test.each([undoDeletion, emptyDeletions])(
    'what was deleted and restored stays whole (%#)',
    async (settle) => {
      const { subject } = await addFamily('A');
      const [before, file] = [await everything(), await backupFile()];
      const { id } = await remove('subjects', subject.id, 'subject A');
      await restore(file);
      await settle(id);
      expect(await everything()).toEqual(before);
    },
  );
});

test('what is brought back keeps its edits, though an earlier backup was restored meanwhile', async () => {
  const { subject, visit, trial } = await addFamily('A');
  const earlier = await backupFile();
  await update('trials', trial.id, { excluded: true });
  await update('visits', visit.id, { notes: 'Before deleting' });
  const { id } = await remove('subjects', subject.id, 'subject A');
  await restore(earlier);
  await update('visits', visit.id, { notes: 'After restoring' });
  await undoDeletion(id);
  expect((await get('trials', trial.id)).excluded).toBe(true);
  expect(await allConflicts()).toMatchObject([
    { choices: [{ value: 'After restoring' }, { value: 'Before deleting' }] },
  ]);
});

test.each([false, true])(
  'two people who have each been S-01 are pointed out (reversed: %s)',
  async (reversed) => {
    const laptops = [laptop(), laptop()];
    const first = [];
    for (const on of laptops) first.push(await on(() => addFamily('S-01').then(() => backupFile())));
    const exchanged = [];
    for (const on of laptops) exchanged.push(await on(() => restore(first.pop()).then(() => backupFile())));
    await saveSubject({ code: 'S-010' });
    for (const file of reversed ? exchanged.reverse() : exchanged)
      expect((await restore(file)).namesakes).toMatchObject([[{ code: 'S-01' }, { code: 'S-01 (2)' }]]);
    const unrelated = await laptop()(() => addFamily('S-02').then(() => backupFile()));
    expect((await restore(unrelated)).namesakes).toEqual([]);
  },
);

describe('a restore of a folder', () => {
  async function folderOf(...codes: string[]) {
    for (const code of codes) await addFamily(code);
    const { stick, backUp } = await backUpTo();
    await backUp();
    await wipe();
    return stick;
  }

  test('names a file that is emptied, and one that is missing', async () => {
    const stick = await folderOf('A', 'B', 'C');
    const [emptied, gone] = stick.visitPaths();
    stick.put(emptied, []);
    stick.files.delete(gone);
    const { added, missing, refused } = await restore(stick.chosen());
    expect([added.visits.length, refused]).toEqual([1, []]);
    const subjectCode = expect.stringMatching(/^[ABC]$/);
    expect(missing).toEqual([emptied, gone].map((path) => ({ name: `Stick/${path}`, subjectCode })));
  });

  test('names a file that is whole, but not the one that was written', async () => {
    const stick = await folderOf('A', 'B');
    const [one, other] = stick.visitPaths();
    stick.put(one, [stick.files.get(other)]);
    expect((await restore(stick.chosen())).missing).toMatchObject([{ name: `Stick/${one}` }]);
  });

  test('with no list names an emptied file, but not a write that was cut short', async () => {
    const stick = await folderOf('A', 'B');
    const [emptied, whole] = stick.visitPaths();
    stick.put(emptied, []);
    stick.put(whole.replace(/.{16}\.sinew$/, `${'0'.repeat(16)}.sinew`), []);
    const files = stick.chosen().filter(({ name }) => name.endsWith('.sinew'));
    expect(await restore(files)).toMatchObject({
      unlisted: true,
      missing: [{ name: `Stick/${emptied}` }],
      refused: [],
    });
  });

  test('names a damaged file, restores the rest, and passes over what is no backup', async () => {
    const stick = await folderOf('A');
    const others = ['broken.sinew', '._twin.sinew', 'photo.jpg'].map((name) => new File(['SINEWBAK'], name));
    const files = backupsAmong([...others, ...stick.chosen()]);
    expect(await needsPassphrase(files)).toBe(false);
    const { added, refused } = await restore(files);
    expect(added.trials).toHaveLength(1);
    expect(refused).toEqual([{ name: 'broken.sinew', reason: expect.stringContaining('damaged') }]);
    expect(() => backupsAmong(others.slice(1))).toThrow('no Sinew backup');
    await expect(needsPassphrase([others[0]])).rejects.toThrow('damaged');
    expect(await needsPassphrase([others[0], new File([await backupFile('a passphrase')], 'a')])).toBe(true);
  });

  test('that is cancelled says what it has kept, and how much is left', async () => {
    const [stick, cancel] = [await folderOf('A', 'B', 'C'), new AbortController()];
    const onProgress = (share: number) => share > 0.76 && cancel.abort();
    const { added, cancelledCount } = await restore(stick.chosen(), { signal: cancel.signal, onProgress });
    expect([added.subjects.length, added.visits.length, cancelledCount]).toEqual([3, 1, 2]);
    expect((await everything()).samples).toHaveLength(1);
  });
});

test('a cancelled restore leaves a restored visit in which a trial has meanwhile been recorded', async () => {
  const families = [await addFamily('A', 1_000_000), await addFamily('B', 1_000_000)];
  const [file, cancel] = [await backupFile(), new AbortController()];
  await wipe();
  const recording = [];
  const onProgress = (share: number) => {
    if (share <= 0.95 || cancel.signal.aborted) return;
    recording.push(...families.map(({ visit }) => beginTrial(trialFields(visit.id)).catch(() => [])));
    cancel.abort();
  };
  await expect(restore(file, { signal: cancel.signal, onProgress })).rejects.toThrow('abort');
  const begun = (await Promise.all(recording)).flat();
  expect(begun).not.toEqual([]);
  for (const { trial, finish } of begun) {
    await finish({ status: 'complete' });
    await get('subjects', (await get('visits', trial.visitId)).subjectId);
  }
  expect((await everything()).samples).toHaveLength(begun.length);
});

test('a restore tells an empty backup, one of protocols alone and a known one apart', async () => {
  const empty = await backupFile();
  await setSetting('protocols', [{ id: 'mine' }]);
  const protocols = await backupFile();
  await wipe();
  expect(await restore(empty)).toMatchObject({ addedSettingCount: 0, someWereHere: false });
  expect(await restore(protocols)).toMatchObject({ addedSettingCount: 1, someWereHere: false });
  expect(await restore(protocols)).toMatchObject({ addedSettingCount: 0, someWereHere: true });
  await addFamily('A');
  expect(await restore(await backupFile())).toMatchObject({ addedSettingCount: 0, someWereHere: true });
});

describe('a refused restore changes nothing', () => {
  async function expectRefused(file: Blob, message: string, options = {}) {
    await wipe();
    await addFamily('Here');
    const before = await everything();
    await expect(restore(file, options)).rejects.toThrow(message);
    expect(await everything()).toEqual(before);
    expect(await chunkCount()).toBe(1);
  }

  test('on a wrong passphrase, or a file cut at its very end', async () => {
    await addFamily('A');
    const [encrypted, plain] = [await backupFile('right one'), await backupFile()];
    await expectRefused(encrypted, 'passphrase', { passphrase: 'wrong one' });
    await expectRefused(plain.slice(0, -1), 'damaged');
  });

  test('on records that are malformed, repeated, orphaned or newer', async () => {
    const { subject, visit, trial } = await addFamily('A');
    const good = [
      { type: 'subjects', record: subject },
      { type: 'visits', record: visit },
      { type: 'trials', record: trial },
    ];
    const fileWith = (entry: unknown) => blobOf(writeArchive('backup', [...good, entry]));
    for (const entry of [
      null,
      good[0],
      { type: 'constructor', record: {} },
      { type: 'subjects', record: { ...subject, id: 'other', code: 7 } },
      { type: 'subjects', record: { ...subject, id: 'other', createdAt: Infinity } },
      { type: 'subjects', record: { ...subject, id: 'other', edits: { fields: 7 } } },
      {
        type: 'subjects',
        record: withVersions(
          { ...subject, id: 'other' },
          'code',
          ['B', 7].map((value) => ({ value, history: {} })),
        ),
      },
      { type: 'visits', record: { ...visit, id: 'other', subjectId: 'nobody' } },
      { type: 'samples', record: { emg: { timesS: Float64Array.of(0), channels: [Float32Array.of(0)] } } },
    ])
      await expectRefused(await fileWith(entry), 'damaged');
    await expectRefused(await fileWith({ type: 'models', record: { model: { format: 99 } } }), 'newer Sinew');
  });

  test('when the user cancels after a change to a record here has been read', async () => {
    const { subject } = await addFamily('A');
    const older = await backupFile();
    await saveSubject({ notes: 'Changed elsewhere' }, subject.id);
    await addFamily('B', 1_000_000);
    await update('subjects', subject.id, { createdAt: Date.now() + 1000 });
    const newer = await backupFile();
    await wipe();
    await restore(older);
    const [before, cancel] = [await everything(), new AbortController()];
    const onProgress = (share: number) => share > 0.99 && cancel.abort();
    await expect(restore(newer, { signal: cancel.signal, onProgress })).rejects.toThrow('abort');
    expect(await everything()).toEqual(before);
  });

  test('when the browser says that it will not fit', async () => {
    await addFamily('A');
    const file = await backupFile();
    fakeNavigator({
      storage: { estimate: async () => ({ usage: 900, quota: 2000 }), persisted: async () => true },
    });
    await expectRefused(file, 'too large');
  });

  test('when the disk fills, or the user cancels, after a first batch is stored', async () => {
    await addFamily('A', 1_000_000);
    await addFamily('B', 1_000_000);
    const file = await backupFile();
    const cancel = new AbortController();
    await expectRefused(file, 'abort', {
      signal: cancel.signal,
      onProgress: (share: number) => share > 0.95 && cancel.abort(),
    });
    onTestFinished(fillDisk(8));
    await expectRefused(file, 'too large');
  });
});
