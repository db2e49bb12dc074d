import { expect, onTestFinished, test, vi } from 'vitest';
import { seededRandom } from '../../../src/recording/random';
import { isRefusal } from '../../../src/recording/refusal';
import { newBackupFolder } from '../../../src/storage/folder/choice';
import { backUpToFolder } from '../../../src/storage/folder/update';
import { restore } from '../../../src/storage/restore/restore';
import { database } from '../../../src/storage/database';
import {
  allDeletions,
  emptyDeletions,
  erase,
  purgeDeletions,
  remove,
  undoDeletion,
} from '../../../src/storage/erasure/deletions';
import { erasedElsewhere, keepHere } from '../../../src/storage/erasure/questions';
import { versionsOf } from '../../../src/storage/merge/edits';
import { fingerprint } from '../../../src/storage/merge/fingerprint';
import { refileTrials } from '../../../src/storage/refile';
import { loadRecording } from '../../../src/storage/samples';
import { update } from '../../../src/storage/tables';
import { laptop } from '../../support/clinic/laptop';
import { addFamily, addMore, backupFile, DAY_MS, wipe } from '../../support/clinic/records';
import { Stick } from '../../support/clinic/stick';

// Two laptops back up to one stick, while people edit, erase, restore and damage at random. The model is a list of
// what each laptop has reported as backed up and what it has erased; only real restores are held against it.

const SEEDS = Number(process.env.SINEW_SEEDS ?? 12);
const STEPS = 50;
/** The laptops begin with records in common, of which one is erased on the first. */
const OPENING = '0 record, 0 record, 0 record, 0 backUp, 0 copy, 1 restore, 0 erase, 0 backUp, 1 restore';
/** Runs of steps that chance alone would seldom put together. */
const MISHAPS = [
  ['copy', 'edit', 'edit', 'backUp', 'fallBack', 'backUp'],
  ['backUp', 'damage', 'damage', 'check'],
];
const NOTE = { subjects: 'notes', visits: 'notes', trials: 'note' } as const;

interface Row {
  table: keyof typeof NOTE;
  id: string;
  parentId?: string;
  /** The one in use, then any in conflict with it. */
  notes: string[];
  samples?: string;
}

async function stored() {
  const rows = new Map<string, Row>();
  for (const [table, field] of Object.entries(NOTE)) {
    for (const row of await (await database()).getAll(table)) {
      const samples = table === 'trials' ? fingerprint(await loadRecording(row.id)) : undefined;
      const notes = versionsOf(row, field).map(({ value }) => value);
      rows.set(row.id, { table, id: row.id, parentId: row.subjectId ?? row.visitId, notes, samples });
    }
  }
  return rows;
}

async function deletedRows() {
  const rows = (await allDeletions()).flatMap(({ rows }) => [
    ...rows.subjects,
    ...rows.visits,
    ...rows.trials,
  ]);
  return rows.map((row) => ({ id: row.id, parentId: row.subjectId ?? row.visitId }));
}

const STOP = new Error('The tab was killed');

/** Lets `work` begin this many writes, to the records or the stick, and none after. Says whether it finished. */
async function stoppingAfter(writeCount: number, stick: Stick, work: () => Promise<unknown>) {
  const { transaction } = IDBDatabase.prototype;
  const count = () => {
    if (writeCount-- <= 0) throw STOP;
  };
  stick.before = count;
  IDBDatabase.prototype.transaction = function (stores, mode, options) {
    if (mode === 'readwrite') count();
    return transaction.call(this, stores, mode, options);
  };
  try {
    await work();
  } catch (error) {
    if (error !== STOP) throw error;
  } finally {
    stick.before = () => undefined;
    IDBDatabase.prototype.transaction = transaction;
  }
  return writeCount >= 0;
}

async function play(seed: number, seen: Record<string, number>) {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random.uniform() * count);
  const pick = <T>(items: T[]): T | undefined => items[below(items.length)];
  const saw = (event: string, count = 1) => (seen[event] = (seen[event] ?? 0) + count);
  // Ids and file names follow from the seed too.
  const digits = () =>
    below(2 ** 32)
      .toString(16)
      .padStart(8, '0');
  vi.spyOn(crypto, 'randomUUID').mockImplementation(() => digits() + digits());

  const stick = new Stick();
  const copies: File[][] = [];
  const everErased = new Set<string>();
  const everStored = new Set<string>();
  const writtenOver = new Map<string, string>();
  let now = Date.UTC(2031, 0, 1);
  const laptops = [];
  for (let index = 0; index < 2; index++) {
    const folder = await newBackupFolder(stick, '');
    laptops.push({
      on: laptop(),
      folder,
      reported: [] as Row[],
      erased: [] as string[][],
      clockMs: 0,
      decayed: false,
    });
  }

  const filesOf = ({ folder }, files = stick.files) =>
    [...files].flatMap(([path, file]) => (path.startsWith(folder.subfolder) ? file : []));

  function restoredFrom(files: File[], bringBack = [...everStored]) {
    return laptop()(async () => {
      await restore(files, { bringBack }).catch((error) => expect(isRefusal(error)).toBe(true));
      return stored();
    });
  }

  const descends = (note: string | undefined, from: string) =>
    note !== undefined && (note === from || descends(writtenOver.get(note), from));
  const isIn = (rows: Map<string, Row>, { id, notes, samples }: Row) =>
    rows.has(id) &&
    rows.get(id).samples === samples &&
    notes.every((old) =>
      rows.get(id).notes.some((note) => descends(note, `${old}`) || !writtenOver.has(old)),
    );

  async function expectNothingLost(me, files = stick.files) {
    if (me.reported.length === 0) return;
    const restored = await restoredFrom(filesOf(me, files));
    expect(me.reported.filter((row) => !isIn(restored, row))).toEqual([]);
  }

  /** Stops at the first write, then at the second, and so on. It may give up part-way. */
  async function withStops(work: () => Promise<unknown>, mayGiveUp = false) {
    for (let writeCount = 0; !(await stoppingAfter(writeCount, stick, work)); writeCount++) {
      saw('stop');
      if (mayGiveUp && below(8) === 0) return;
    }
  }

  /** For work that erases these records, with all that lies under them here. */
  async function erasing(me, roots: string[], work: () => Promise<unknown>) {
    const known = [...(await stored()).values(), ...(await deletedRows())];
    await withStops(work);
    const left = new Set([...(await stored()).keys(), ...(await deletedRows()).map(({ id }) => id)]);
    const isUnder = (id) =>
      roots.includes(id) || known.some((row) => row.id === id && row.parentId && isUnder(row.parentId));
    const gone = known.map(({ id }) => id).filter((id) => !left.has(id));
    expect(gone.filter((id) => !isUnder(id))).toEqual([]);
    me.erased.push(gone);
    for (const id of gone) everErased.add(id);
    saw('erased', gone.length);
    return gone;
  }

  async function backUp(me, checkedSince?: number) {
    const atEachWrite: Map<string, File>[] = [];
    stick.before = () => atEachWrite.push(new Map(stick.files));
    const { repairedCount, keptCount } = await backUpToFolder(me.folder, { checkedSince });
    stick.before = () => undefined;
    for (const files of atEachWrite) await expectNothingLost(me, files);
    saw('stop', atEachWrite.length);
    saw('repaired', repairedCount);
    saw('kept', keptCount);
    me.decayed &&= !checkedSince;
    if (me.decayed) return;
    me.reported = [
      ...new Map(
        [...me.reported, ...(await stored()).values()].map((row) => [JSON.stringify(row), row]),
      ).values(),
    ];
    const held = await restoredFrom(filesOf(me));
    const amongCopies = await restoredFrom([...filesOf(me), ...copies.flat()], []);
    expect(me.erased.flat().filter((id) => held.has(id) || amongCopies.has(id))).toEqual([]);
  }

  const actions = {
    async record(_, rows) {
      const visit = pick(rows.filter(({ table }) => table === 'visits'));
      await (visit && below(3) ? addMore(visit.id, 1, 10 + 10 * below(9)) : addFamily(`S-${digits()}`, 10));
    },
    async edit(_, rows) {
      const [row, note] = [pick(rows), digits()];
      if (!row) return;
      writtenOver.set(note, row.notes[0]);
      await update(row.table, row.id, { [NOTE[row.table]]: note });
    },
    async redate(_, rows) {
      const trial = pick(rows.filter(({ table }) => table === 'trials'));
      if (trial) await refileTrials([trial.id], { day: `2020-02-0${1 + below(3)}` });
    },
    async reassign(_, rows) {
      const row = pick(rows.filter(({ parentId }) => parentId));
      const parent =
        row && pick(rows.filter(({ table }) => table === (row.table === 'trials' ? 'visits' : 'subjects')));
      if (parent)
        await update(row.table, row.id, { [row.table === 'trials' ? 'visitId' : 'subjectId']: parent.id });
    },
    async remove(_, rows) {
      const row = pick(rows);
      if (row) await remove(row.table, row.id, 'it');
    },
    async undo() {
      const deletion = pick(await allDeletions());
      if (deletion)
        await undoDeletion(deletion.id).catch((error) => expect(error.message).toContain('back first'));
    },
    async erase(me, rows) {
      const row = pick(rows);
      if (row) expect(await erasing(me, [row.id], () => erase(row.table, row.id))).toContain(row.id);
    },
    async empty(me) {
      await erasing(
        me,
        (await deletedRows()).map(({ id }) => id),
        emptyDeletions,
      );
    },
    async answer(me) {
      const question = pick(await erasedElsewhere());
      if (!question) return;
      saw('asked');
      await (below(2)
        ? keepHere(question)
        : erasing(me, [question.id], () => erase(question.table, question.id)));
    },
    backUp: (me) => backUp(me),
    check: (me) => backUp(me, Date.now()),
    async backUpAndDie(me) {
      await stoppingAfter(below(8), stick, () => backUpToFolder(me.folder));
    },
    async copy(me) {
      copies.push(below(2) ? filesOf(me) : [new File([await backupFile()], `${copies.length}.sinew`)]);
    },
    async restore(me, rows) {
      const files = pick([
        pick(copies),
        filesOf(laptops.find((other) => other !== me)),
        [...stick.files.values()],
      ]);
      let leftOut = [];
      const attempt = (bringBack: string[]) => () =>
        restore(files, { bringBack }).then(
          (outcome) => ({ leftOut } = outcome),
          (error) => (isRefusal(error) ? undefined : Promise.reject(error)),
        );
      await withStops(attempt([]), true);
      const after = await stored();
      expect(rows.filter((row) => !isIn(after, row))).toEqual([]);
      expect(me.erased.flat().filter((id) => after.has(id))).toEqual([]);
      saw('left out', leftOut.length);
      const wanted = below(3) === 0 && pick(leftOut)?.id;
      if (!wanted) return;
      await attempt([wanted])();
      expect((await stored()).has(wanted)).toBe(true);
      me.erased = me.erased.filter((ids) => !ids.includes(wanted));
      saw('brought back');
    },
    async damage(me) {
      const path = pick([...stick.files.keys()].filter((path) => path.startsWith(me.folder.subfolder)));
      if (!path) return;
      const [cut, emptied, removed] = [
        () => stick.halve(path),
        () => stick.put(path, []),
        () => stick.files.delete(path),
      ];
      const decay = () => stick.flipBit(path, random.uniform()).then(() => (me.decayed = true));
      await pick([cut, emptied, removed, decay])();
      // That is not Sinew's doing.
      const left = await restoredFrom(filesOf(me));
      me.reported = me.reported.filter((row) => isIn(left, row));
    },
    async startWithWrongClock(me) {
      const before = await allDeletions();
      for (const offMs of [pick([-365, 365]) * DAY_MS, 0]) {
        vi.setSystemTime(now + offMs);
        await purgeDeletions();
      }
      expect(await allDeletions()).toEqual(before);
      me.clockMs = pick([-400, 0, 400]) * DAY_MS;
    },
    /** The browser loses the records, and someone restores the last copy that was taken. */
    async fallBack(me) {
      await wipe();
      me.erased = [];
      await restore(copies.at(-1)).catch((error) => expect(isRefusal(error)).toBe(true));
    },
  };
  const often = [
    'reassign',
    'record',
    'record',
    'edit',
    'backUp',
    'backUp',
    'restore',
    'restore',
    'answer',
    'erase',
  ];

  const story: string[] = [];
  const next = OPENING.split(', ').map((step) => step.split(' '));
  for (let step = 0; step < STEPS; step++) {
    if (next.length === 0) {
      const [who, run] = [below(2), below(8) ? [pick([...Object.keys(actions), ...often])] : pick(MISHAPS)];
      next.push(...run.map((action) => [who, action]));
    }
    const [who, action] = next.shift();
    const me = laptops[who];
    story.push(`${who} ${action}`);
    vi.setSystemTime((now += 60_000) + me.clockMs);
    await me
      .on(async () => {
        await actions[action](me, [...(await stored()).values()]);
        const here = await stored();
        for (const id of here.keys()) everStored.add(id);
        expect(me.erased.flat().filter((id) => here.has(id))).toEqual([]);
        // The folder need not keep what someone has erased and this laptop does not have.
        const parentOf = (id) => me.reported.filter((row) => row.id === id).map(({ parentId }) => parentId);
        const isGone = (id) => !!id && !here.has(id) && (everErased.has(id) || parentOf(id).some(isGone));
        me.reported = me.reported.filter(({ id }) => !isGone(id));
        // A trial that was moved out of an erased visit must stay, but not the notes that it had in that visit.
        me.reported = me.reported.map((row) => (isGone(row.parentId) ? { ...row, notes: [] } : row));
        if (/backUp|check/.test(action)) await expectNothingLost(me);
      })
      .catch((error) => {
        error.message += `\nSeed ${seed}: ${story.join(', ')}`;
        throw error;
      });
  }
}

test(
  'nothing reported as backed up is lost by Sinew’s doing, and nothing erased returns unasked',
  async () => {
    onTestFinished(() => void [vi.restoreAllMocks(), vi.useRealTimers()]);
    const seen: Record<string, number> = {};
    for (let seed = 1; seed <= SEEDS; seed++) await play(seed, seen);
    for (const event of ['stop', 'erased', 'asked', 'left out', 'brought back', 'repaired', 'kept'])
      expect(seen[event], event).toBeGreaterThan(0);
  },
  SEEDS * 30_000,
);
