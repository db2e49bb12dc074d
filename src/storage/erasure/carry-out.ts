import type { Transaction } from '../database';
import { DEMO_SUBJECT_ID } from '../demo';
import { isDerived } from '../derived';
import { isStorageFull } from '../disk/fault';
import { allOf, byTable, dropSamples, familyOf, RECORD_STORES, rowsWhere, subjectIdOf } from './family';
import type { Deletion, Rows } from '../records';
import { parentIdOf, TABLES, type StoredRow } from '../tables';
import { write } from '../write';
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

async function storedOf(transaction: Transaction, subjectId: string): Promise<Rows[]> {
  const isHere = await transaction.objectStore('subjects').getKey(subjectId);
  return isHere ? [await familyOf(transaction, 'subjects', subjectId)] : [];
}

function printsOf({ trials }: Rows, around: Rows[]): string[] {
  const trialIds = new Set(trials.map(({ id }) => id));
  // A check's result does not name its trials.
  const checked = trials
    .filter(({ purpose, held }) => purpose === 'check' || held)
    .map(({ visitId }) => visitId);
  const prints = around.flatMap(({ models, results }) => [
    ...[...models, ...results].flatMap((row) => tracePrints(row, trialIds)),
    ...results.flatMap((row) =>
      row.kind === 'check' && checked.includes(row.visitId) ? tracePrints(row) : [],
    ),
  ]);
  return [...new Set(prints)];
}

/** Stores the erasure, and takes what it covers out of the records that stay. */
async function enter(transaction: Transaction, erasure: Erasure): Promise<void> {
  const [sieve, ids] = [new Sieve([erasure]), new Set(idsOf(erasure))];
  if (erasure.subjectId !== DEMO_SUBJECT_ID)
    await putErasures(transaction, joinErasures(await allErasures(transaction), [erasure]));
  for (const rows of erasure.ids.trials.length > 0 ? await storedOf(transaction, erasure.subjectId) : []) {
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

    const ids = byTable((table) => rows[table].map(({ id }) => id).filter((id) => !isDerived(id)));
    const around = [rows, ...deletions.map(({ rows }) => rows), ...(await storedOf(transaction, subjectId))];
    // Only a trial or a model changes its visit, and none its subject, so a whole subject needs few ids.
    const scope =
      ids.subjects.length > 0
        ? { ids: { ...ids, trials: [], models: [], results: [] }, traces: [] }
        : { ids, traces: printsOf(rows, around) };
    await record(transaction, {
      id: crypto.randomUUID(),
      at: Date.now(),
      subjectId,
      ...scope,
      overruled: false,
    });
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
