import type { Transaction } from '../database';
import { DEMO_SUBJECT_ID } from '../demo';
import { isDerived } from '../derived';
import { isStorageFull } from '../disk/fault';
import type { Editable } from '../merge/edits';
import type { Deletion, Rows } from '../records';
import { parentIdOf, TABLES, type StoredRow } from '../tables';
import { write } from '../write';
import { allOf, byTable, dropSamples, familyOf, RECORD_STORES, rowsWhere, subjectIdOf } from './family';
import {
  allErasures,
  idsOf,
  joinErasures,
  putErasures,
  setWaitingErasures,
  waitingErasures,
  type Erasure,
} from './record';
import { Sieve } from './sieve';
import { tracePrints } from './traces';

const SCORED = ['models', 'results'] as const;

/** The rows with whatever was deleted from under them before, less what a restore has brought back. */
async function allThatGoes(transaction: Transaction, rows: Rows, deletions: Deletion[]): Promise<Rows> {
  const going = byTable(() => new Map<string, StoredRow>());
  const ids = new Set<string | undefined>();
  for (const table of TABLES) {
    const beneath = deletions
      .flatMap(({ rows }): StoredRow[] => rows[table])
      .filter((row) => ids.has(parentIdOf(row)));
    for (const row of [...rows[table], ...beneath]) {
      if (await transaction.objectStore(table).getKey(row.id)) continue;
      going[table].set(row.id, row);
      ids.add(row.id);
    }
  }
  return byTable((table) => [...going[table].values()]) as Rows;
}

/** Whether some of them may once have been another subject's. */
async function haveMoved(transaction: Transaction, { visits, trials }: Rows): Promise<boolean> {
  const homes = await Promise.all(
    trials.map(({ visitId }) => transaction.objectStore('visits').get(visitId)),
  );
  const marks = [...visits, ...trials, ...homes].map((row) => (row as Editable | undefined)?.edits?.fields);
  return marks.some((fields) => fields?.visitId ?? fields?.subjectId);
}

/** The stored records that may have copied something of the erased trials, a subject at a time. */
async function* storedAround(
  transaction: Transaction,
  { subjectId, moved, ids }: Erasure,
): AsyncGenerator<Rows> {
  if (ids.trials.length === 0) return;
  for (const id of await transaction.objectStore('subjects').getAllKeys(moved ? undefined : subjectId))
    yield familyOf(transaction, 'subjects', id);
}

function printsOf({ trials }: Rows, { models, results }: Rows): string[] {
  const trialIds = new Set(trials.map(({ id }) => id));
  // A check's result does not name its trials.
  const checked = trials
    .filter(({ purpose, held }) => purpose === 'check' || held)
    .map(({ visitId }) => visitId);
  return [
    ...[...models, ...results].flatMap((row) => tracePrints(row, trialIds)),
    ...results.flatMap((row) =>
      row.kind === 'check' && checked.includes(row.visitId) ? tracePrints(row) : [],
    ),
  ];
}

async function erasureOf(
  transaction: Transaction,
  rows: Rows,
  subjectId: string,
  deletions: Deletion[],
): Promise<Erasure> {
  const ids = byTable((table) => rows[table].map(({ id }) => id).filter((id) => !isDerived(id)));
  const moved = await haveMoved(transaction, rows);
  const erasure = {
    id: crypto.randomUUID(),
    at: Date.now(),
    subjectId,
    ids,
    moved,
    traces: [],
    overruled: false,
  };
  // No record stays that could hold a trace of theirs.
  if (ids.subjects.length > 0 && !moved) return erasure;
  const prints = [rows, ...deletions.map((deletion) => deletion.rows)].flatMap((near) =>
    printsOf(rows, near),
  );
  for await (const near of storedAround(transaction, erasure)) prints.push(...printsOf(rows, near));
  return { ...erasure, traces: [...new Set(prints)] };
}

/** Stores the erasure, and takes what it covers out of the records that stay. */
async function enter(transaction: Transaction, erasure: Erasure): Promise<void> {
  const [sieve, ids] = [new Sieve([erasure]), new Set(idsOf(erasure))];
  if (erasure.subjectId !== DEMO_SUBJECT_ID)
    await putErasures(transaction, joinErasures(await allErasures(transaction), [erasure]));
  for await (const rows of storedAround(transaction, erasure)) {
    for (const table of SCORED) {
      for (const row of rows[table]) {
        const cleaned = sieve.cleaned(row);
        if (isDerived(row.id)) await transaction.objectStore(table).delete(row.id);
        else if (cleaned !== row) await transaction.objectStore(table).put(cleaned);
      }
    }
  }
  for (const deletion of await transaction.objectStore('deletions').getAll()) {
    const left = rowsWhere(deletion.rows, ({ id }) => !ids.has(id));
    const rows = byTable((table) => left[table].map((row) => sieve.cleaned(row))) as Rows;
    const after = allOf(rows);
    if (allOf(deletion.rows).some((row, index) => row !== after[index]))
      await transaction.objectStore('deletions').put({ ...deletion, rows });
  }
}

/** Makes rows that have been taken out of the tables final. */
export type Finalise = (transaction: Transaction, rows: Rows) => Promise<void>;

function finaliser(record: (transaction: Transaction, erasure: Erasure) => unknown): Finalise {
  return async (transaction, taken) => {
    const deletions = await transaction.objectStore('deletions').getAll();
    const subjectId = await subjectIdOf(transaction, taken, deletions);
    const rows = await allThatGoes(transaction, taken, deletions);
    const gone = new Set(allOf(rows).map(({ id }) => id));
    if (gone.size === 0) return;
    const left = deletions.map((deletion) => ({
      ...deletion,
      rows: rowsWhere(deletion.rows, ({ id }) => !gone.has(id)),
    }));
    for (const { id, rows } of left)
      if (allOf(rows).length === 0) await transaction.objectStore('deletions').delete(id);
    await dropSamples(
      transaction,
      rows.trials.map(({ id }) => id),
      left,
    );
    await record(transaction, await erasureOf(transaction, rows, subjectId, deletions));
  };
}

/** Runs `work`, which deletes for good. On full storage it runs again, writing nothing, and the erasure waits. */
export async function erasing(work: (finalise: Finalise) => Promise<void>): Promise<void> {
  try {
    await work(finaliser(enter));
  } catch (error) {
    if (!isStorageFull(error)) throw error;
    await work(
      finaliser(
        (_, erasure) =>
          erasure.subjectId === DEMO_SUBJECT_ID || setWaitingErasures([...waitingErasures(), erasure]),
      ),
    );
  }
}

/** Stores the erasures that found no room, if there is some now. They hold meanwhile too. */
export async function enterWaitingErasures(): Promise<void> {
  try {
    for (const erasure of waitingErasures()) {
      await write(RECORD_STORES, (transaction) => enter(transaction, erasure), { verbatim: true });
      setWaitingErasures(waitingErasures().filter(({ id }) => id !== erasure.id));
    }
  } catch (error) {
    if (!isStorageFull(error)) throw error;
  }
}
