import * as fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { restore } from '../../../src/storage/restore/restore';
import { database } from '../../../src/storage/database';
import { allConflicts, settleConflict } from '../../../src/storage/conflicts/conflicts';
import {
  editsSchema,
  isEditableList,
  joinHistories,
  marked,
  versionsOf,
} from '../../../src/storage/merge/edits';
import { fingerprint } from '../../../src/storage/merge/fingerprint';
import { holdsAllOf, mergeRecords } from '../../../src/storage/merge/merge';
import { allSubjects, saveSubject } from '../../../src/storage/subjects';
import { get, getSetting, setSetting, update } from '../../../src/storage/tables';
import { addFamily, backupFile, everything, moveClock } from '../../support/clinic/records';
import { laptop as emptyLaptop } from '../../support/clinic/laptop';

/** A computer of its own, which starts with the records that are stored now. */
async function laptop() {
  const [on, file] = [emptyLaptop(), await backupFile()];
  await on(() => restore(file));
  return on;
}
type Laptop = Awaited<ReturnType<typeof laptop>>;

async function exchange(a: Laptop, b: Laptop) {
  const [fromA, fromB] = [await a(backupFile), await b(backupFile)];
  return [await a(() => restore(fromB)), await b(() => restore(fromA))];
}

async function contents() {
  const { rows, samples } = await everything();
  return { samples, rows: JSON.stringify(rows, (key, value) => (key === 'edits' ? undefined : value)) };
}

const choices = async () => (await allConflicts()).map((each) => each.choices.map(({ value }) => value));

describe('two laptops’ backups merged both ways', () => {
  test('lose nothing: each has all the records, and every change made on one side', async () => {
    const { subject, visit, trial } = await addFamily('Shared');
    await setSetting('protocols', [{ id: 'shared', name: 'Old', ceilingN: 50 }]);
    const [a, b] = [await laptop(), await laptop()];
    await a(async () => {
      await addFamily('A');
      await saveSubject({ notes: '' }, subject.id);
      await update('trials', trial.id, { excluded: true });
      await setSetting('protocols', [{ id: 'shared', name: 'Old' }]);
    });
    await b(async () => {
      await addFamily('B', 300);
      await update('visits', visit.id, { notes: 'From B' });
      await update('trials', trial.id, { note: 'Slipped' });
      await setSetting('protocols', [{ id: 'shared', name: 'New', ceilingN: 50 }]);
    });
    const taken = { updatedCount: 3, conflictCount: 0 };
    expect(await exchange(a, b)).toMatchObject([taken, taken]);
    expect(await a(contents)).toEqual(await b(contents));
    await a(async () => {
      expect((await everything()).samples).toHaveLength(3);
      expect(await get('subjects', subject.id)).toMatchObject({ notes: '' });
      expect(await get('visits', visit.id)).toMatchObject({ notes: 'From B' });
      expect(await get('trials', trial.id)).toMatchObject({ excluded: true, note: 'Slipped' });
      expect(await getSetting('protocols')).toMatchObject([{ name: 'New', ceilingN: undefined }]);
    });
    expect(await exchange(a, b)).toMatchObject([{ updatedCount: 0 }, { updatedCount: 0 }]);
  });

  test.each([
    [0, 'From A'],
    [1, 'From B'],
    ['all' as const, 'From A\n\nFrom B'],
  ])('keep both sides of a conflict, until one laptop chooses (%s)', async (kept, notes) => {
    const { visit } = await addFamily('Shared');
    const [a, b] = [await laptop(), await laptop()];
    await a(() => update('visits', visit.id, { notes: 'From A' }));
    await b(() => update('visits', visit.id, { notes: 'From B' }));
    const stale = await b(backupFile);
    expect(await exchange(a, b)).toMatchObject([{ conflictCount: 1 }, { conflictCount: 1 }]);
    expect([await a(choices), await b(choices)]).toEqual([[['From A', 'From B']], [['From B', 'From A']]]);

    await a(async () => settleConflict((await allConflicts())[0], kept));
    await exchange(a, b);
    for (const on of [a, b]) {
      await on(() => restore(stale));
      expect(await on(choices)).toEqual([]);
      expect(await on(() => get('visits', visit.id))).toMatchObject({ notes });
    }
  });

  test('join marks that both made on a trial, and show a conflict in a protocol', async () => {
    const { trial } = await addFamily('Shared');
    await setSetting('protocols', [{ id: 'shared', ceilingN: 50 }]);
    const [a, b] = [await laptop(), await laptop()];
    const mark = (fromS: number) => ({ fromS, toS: 9, text: 'A mark' });
    for (const [index, on] of [a, b].entries()) {
      await on(() => update('trials', trial.id, { marks: [mark(5), mark(index)] }));
      await on(() => setSetting('protocols', [{ id: 'shared', ceilingN: 60 + index }]));
    }
    await exchange(a, b);
    await a(async () => {
      const [marks, ceiling] = await allConflicts();
      await settleConflict(marks, 'all');
      await settleConflict(ceiling, 1);
      await expect(settleConflict(ceiling, 0)).rejects.toThrow('changed elsewhere');
      expect((await get('trials', trial.id)).marks).toEqual([5, 0, 1].map(mark));
      expect(await getSetting('protocols')).toMatchObject([{ ceilingN: 61 }]);
    });
  });

  test('leave each its own subject’s code, when both gave one code to different people', async () => {
    const [a, b] = [await laptop(), await laptop()];
    await a(() => saveSubject({ code: 'S-1', notes: 'A' }));
    await b(() => saveSubject({ code: 'S-1', notes: 'B' }));
    await exchange(a, b);
    const quiet = { conflictCount: 0, updatedCount: 0 };
    expect(await exchange(a, b)).toMatchObject([quiet, quiet]);
    const codes = async () =>
      Object.fromEntries((await allSubjects()).map(({ notes, code }) => [notes, code]));
    expect(await a(codes)).toEqual({ A: 'S-1', B: 'S-1 (2)' });
    expect(await b(codes)).toEqual({ A: 'S-1 (2)', B: 'S-1' });
  });

  test('cope with changes that carry no marks, as version 0.1.0 made them', async () => {
    const { subject, visit } = await addFamily('Shared');
    const [a, b] = [await laptop(), await laptop()];
    await a(async () => {
      await (await database()).put('subjects', { ...subject, notes: 'Unmarked' });
      await (await database()).put('visits', { ...visit, notes: 'Filled in' });
    });
    await exchange(a, b);
    expect(await b(choices)).toEqual([['Notes on Shared', 'Unmarked']]);
    expect(await b(() => get('visits', visit.id))).toMatchObject({ notes: 'Filled in' });
  });
});

test('in any order of edits and merges, exactly the values that nobody wrote over are kept', () => {
  const computer = fc.nat(2);
  const steps = fc.array(fc.tuple(computer, fc.option(computer, { freq: 2 })), { maxLength: 25 });
  fc.assert(
    fc.property(steps, (steps) => {
      const records = [0, 1, 2].map(() => ({ id: 'one', notes: 'first' }));
      const [written, replaced] = [new Set(['first']), new Set<string>()];
      for (const [index, [here, from]] of steps.entries()) {
        if (from === null) {
          replaced.add(records[here].notes);
          written.add(`edit ${index}`);
          records[here] = marked(records[here], { id: 'one', notes: `edit ${index}` }, `writer ${here}`);
        } else records[here] = mergeRecords(records[here], records[from]).record;
      }
      for (const here of records) {
        const all = records.reduce((sum, other) => mergeRecords(sum, other).record, here);
        const kept = versionsOf(all, 'notes').map(({ value }) => value);
        expect(kept.sort()).toEqual([...written].filter((value) => !replaced.has(value)).sort());
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

describe('a field’s marks', () => {
  const first = { id: 'one', notes: 'first', side: 'left' };
  const edited = (before, notes: unknown, writer: string) => marked(before, { ...before, notes }, writer);

  test('tell whether a record has all that another has', () => {
    const [mine, theirs] = [edited(first, 'mine', 'a'), edited(first, 'theirs', 'b')];
    const both = mergeRecords(mine, theirs).record;
    const pairs = [
      [mine, first],
      [both, theirs],
      [first, mine],
      [mine, theirs],
      [mine, both],
    ];
    expect(pairs.map(([here, other]) => holdsAllOf(here, other))).toEqual([true, true, false, false, false]);
  });

  test('count only what a merge changes', () => {
    const [mine, theirs] = [edited(first, 'mine', 'a'), edited(first, 'theirs', 'b')];
    expect(mergeRecords(mine, first).record).toBe(mine);
    expect(mergeRecords(first, mine)).toMatchObject({
      updated: true,
      record: { edits: { conflictCount: 0 } },
    });
    expect(mergeRecords(mine, theirs)).toMatchObject({
      updated: false,
      record: { edits: { conflictCount: 1 } },
    });
  });

  test('outlast a writer that leaves them out', () => {
    const moved = marked(edited(first, 'mine', 'a'), { ...first, notes: 'mine', side: 'right' }, 'a');
    expect(mergeRecords(first, moved)).toMatchObject({ newConflictCount: 0, record: { notes: 'mine' } });
  });

  test('carry the time of a change, and move on though the clock is put back', () => {
    moveClock(0);
    const [at, once] = [Date.now(), edited(first, 'once', 'a')];
    moveClock(-1000);
    const { edits } = edited(once, 'twice', 'a');
    expect([once.edits.at, edits.at, edits.fields.notes.history.a]).toEqual([at, at + 1, at + 1]);
    expect(joinHistories([2, 3, 1].map((a) => ({ history: { a } })))).toEqual({ a: 3 });
  });

  test.each([
    [undefined, 0],
    ['', 0],
    [[], 0],
    [['A mark'], 1],
    [{ length: 0 }, 1],
  ])('are absent from %j, which makes %i conflicts with a filled field', (notes, count) => {
    expect(mergeRecords({ ...first, notes }, first).newConflictCount).toBe(count);
  });

  test('are refused where they are malformed', () => {
    const { edits } = edited(first, 'mine', 'a');
    const spoiled = [{}, { ...edits.fields.notes, rivals: [{}] }].map((notes) => ({
      ...edits,
      fields: { notes },
    }));
    expect([edits, ...spoiled].map((each) => v.is(editsSchema, each))).toEqual([true, false, false]);
    expect([[first], [first, null], [{ id: 1 }]].map(isEditableList)).toEqual([true, false, false]);
  });
});

test('a fingerprint ignores the order of fields, tells values apart, and is what stored marks hold', () => {
  expect(fingerprint({ a: 1, b: [2], c: undefined })).toBe(fingerprint({ b: [2], a: 1 }));
  const values = [
    1,
    '1',
    [1],
    { 0: 1 },
    Uint8Array.of(1),
    Uint8Array.of(2),
    [[1], 2],
    [[1, 2]],
    null,
    undefined,
  ];
  expect(new Set(values.map(fingerprint)).size).toBe(values.length);
  expect(Array.from({ length: 50 }, (_, value) => fingerprint(value)).join('')).toHaveLength(50 * 16);
  expect(fingerprint({ notes: 'é', trace: Float32Array.of(1) })).toBe('94447a28d12f5ab5');
});
