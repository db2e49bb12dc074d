import { describe, expect, onTestFinished, test } from 'vitest';
import { joinSignals } from '../../../src/recording/signals';
import {
  allDeletions,
  emptyDeletions,
  erase,
  purgeDeletions,
  remove,
  undoDeletion,
} from '../../../src/storage/erasure/deletions';
import type { Trial } from '../../../src/storage/records';
import { recoverTrials } from '../../../src/storage/recovery';
import { addTrials, beginTrial, loadRecording } from '../../../src/storage/samples';
import { allSubjects, saveSubject, startVisit } from '../../../src/storage/subjects';
import { add, get, modelsOf, trialsOf, update } from '../../../src/storage/tables';
import { write } from '../../../src/storage/write';
import {
  abandonTrial,
  addFamily,
  chunkCount,
  everything,
  fillDisk,
  noise,
  trialFields,
  wipe,
} from '../../support/clinic/records';

describe('subjects', () => {
  test('no two share a code, even when added at the same moment', async () => {
    const outcomes = await Promise.allSettled([saveSubject({ code: 'S-1' }), saveSubject({ code: ' s-1 ' })]);
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
    await expect(saveSubject({ code: '  ' })).rejects.toThrow('empty');
  });

  test('changes made at once to different fields both survive', async () => {
    const { trial } = await addFamily('A');
    await Promise.all([
      update('trials', trial.id, { note: 'Slipped' }),
      update('trials', trial.id, { excluded: true }),
    ]);
    expect(await get('trials', trial.id)).toMatchObject({ note: 'Slipped', excluded: true });
  });

  test('records of a newer version are refused, not touched', async () => {
    await wipe();
    await new Promise<void>((resolve) => {
      const request = indexedDB.open('sinew', 99);
      request.onsuccess = () => resolve(request.result.close());
    });
    await expect(allSubjects()).rejects.toThrow('newer Sinew');
  });
});

describe('samples', () => {
  test('a long import is cut into chunks and comes back whole', async () => {
    const { trial } = await addFamily('A', 70_000);
    expect(await chunkCount()).toBe(3);
    expect(
      Buffer.from((await loadRecording(trial.id)).emg.channels[1].buffer).equals(
        Buffer.from(noise(0, 70_000).emg.channels[1].buffer),
      ),
    ).toBe(true);
  });

  test('an import that fills the disk stores none of its trials', async () => {
    const { visit } = await addFamily('A');
    const before = await everything();
    onTestFinished(fillDisk(1));
    const trial = { fields: trialFields(visit.id), signals: noise(0, 100) };
    await expect(addTrials([trial, trial])).rejects.toThrow('Storage is full');
    expect(await everything()).toEqual(before);
    expect(await chunkCount()).toBe(1);
  });

  test('a write that the browser aborts is a refusal, never a cancellation', async () => {
    const aborted = write(['settings'], async (transaction) => transaction.abort());
    await expect(aborted).rejects.toMatchObject({
      name: 'Refusal',
      message: expect.stringContaining('may be full'),
    });
  });

  test('a trial left open is recovered with its samples, and an empty one is dropped', async () => {
    const visit = await startVisit(await saveSubject({ code: 'A' }));
    const chunks = [noise(0, 100), noise(0.1, 100, 2)];
    const [open] = [await abandonTrial(visit.id, chunks), await abandonTrial(visit.id)];
    const recovered: Trial[] = [];
    await recoverTrials((trial) => recovered.push(trial));
    expect(recovered).toMatchObject([{ ...open, status: 'recovered' }]);
    expect(await trialsOf(visit.id)).toEqual(recovered);
    expect(await loadRecording(open.id)).toMatchObject(joinSignals(chunks));
  });

  test('nothing is added to a visit that another tab has deleted', async () => {
    const { visit } = await addFamily('A');
    await remove('visits', visit.id, 'visit');
    await expect(beginTrial(trialFields(visit.id))).rejects.toThrow('no longer stored');
  });
});

describe('deleting', () => {
  test('takes everything under a subject and nothing else, and undoing brings it all back', async () => {
    await addFamily('Other');
    const without = await everything();
    const { subject } = await addFamily('A');
    const before = await everything();
    const { id } = await remove('subjects', subject.id, 'subject A');
    expect(await everything()).toEqual(without);
    await undoDeletion(id);
    expect(await everything()).toEqual(before);
    expect(await allDeletions()).toEqual([]);
  });

  test('a subject who comes back does not take over a code given away meanwhile', async () => {
    const { id } = await remove('subjects', (await addFamily('A')).subject.id, 'subject A');
    await saveSubject({ code: 'a' });
    await undoDeletion(id);
    expect((await allSubjects()).map(({ code }) => code).sort()).toEqual(['A (2)', 'a']);
  });

  test('a trial cannot come back before its visit', async () => {
    const { visit, trial } = await addFamily('A');
    const first = await remove('trials', trial.id, 'trial');
    const second = await remove('visits', visit.id, 'visit');
    await expect(undoDeletion(first.id)).rejects.toThrow('bring that back first');
    await undoDeletion(second.id);
    await undoDeletion(first.id);
    expect(await trialsOf(visit.id)).toEqual([trial]);
  });

  test('samples are freed only when a deletion is old, emptied or for good', async () => {
    const [a, b] = [await addFamily('A'), await addFamily('B')];
    await remove('subjects', a.subject.id, 'subject A');
    await purgeDeletions();
    expect(await chunkCount()).toBe(2);
    await emptyDeletions();
    expect(await chunkCount()).toBe(1);
    await erase('trials', b.trial.id);
    expect(await chunkCount()).toBe(0);
  });
});

test('a visit’s models are read again after a change of a model, and after no other', async () => {
  const { trial } = await addFamily('M');
  const { id } = await add('models', { visitId: trial.visitId, createdAt: Infinity });
  const newest = async () => (await modelsOf(trial.visitId)).at(-1);
  const first = await newest();
  await update('trials', trial.id, { note: 'Slipped' });
  expect(await newest()).toBe(first);
  await update('models', id, { chosenAt: 7 });
  expect(await newest()).toMatchObject({ id, chosenAt: 7 });
  await erase('models', id);
  expect((await newest())?.id).not.toBe(id);
});
