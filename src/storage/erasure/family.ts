import { Refusal } from '../../recording/refusal';
import { database, type Store, type Transaction } from '../database';
import { heldLocks, trialLock } from '../locks';
import type { Deletion, Rows } from '../records';
import { chunksOf } from '../samples';
import { found, TABLES, type StoredRow, type TableName } from '../tables';
import { write } from '../write';

export const RECORD_STORES: Store[] = [...TABLES, 'chunks', 'deletions', 'settings'];

export function byTable<T>(make: (table: TableName) => T): Record<TableName, T> {
  return Object.fromEntries(TABLES.map((table) => [table, make(table)])) as Record<TableName, T>;
}

export const allOf = (rows: Rows): StoredRow[] => TABLES.flatMap((table): StoredRow[] => rows[table]);

export function rowsWhere(rows: Rows, wanted: (row: StoredRow) => boolean): Rows {
  return byTable((table) => (rows[table] as StoredRow[]).filter(wanted)) as Rows;
}

/** A row and everything under it. */
export async function familyOf(transaction: Transaction, table: TableName, id: string): Promise<Rows> {
  const rows = byTable((): StoredRow[] => []) as Rows;
  (rows[table] as StoredRow[]).push(found(await transaction.objectStore(table).get(id)));
  if (table === 'subjects')
    rows.visits = await transaction.objectStore('visits').index('subjectId').getAll(id);
  for (const visit of rows.visits) {
    rows.trials.push(...(await transaction.objectStore('trials').index('visitId').getAll(visit.id)));
    rows.models.push(...(await transaction.objectStore('models').index('visitId').getAll(visit.id)));
    rows.results.push(...(await transaction.objectStore('results').index('visitId').getAll(visit.id)));
  }
  return rows;
}

/** Whose these rows of one family are, even if their visit is among the `deletions`. */
export async function subjectIdOf(
  transaction: Transaction,
  rows: Rows,
  deletions: Deletion[] = [],
): Promise<string> {
  const visitId = [...rows.trials, ...rows.models, ...rows.results].at(0)?.visitId ?? '';
  const visit =
    rows.visits.at(0) ??
    (await transaction.objectStore('visits').get(visitId)) ??
    deletions.flatMap((deletion) => deletion.rows.visits).find(({ id }) => id === visitId);
  return rows.subjects.at(0)?.id ?? visit?.subjectId ?? '';
}

/** Takes a row's family out of the tables, and hands it to `then` in the same transaction. */
export async function takeOut<T>(
  table: TableName,
  id: string,
  then: (transaction: Transaction, rows: Rows) => Promise<T>,
): Promise<T> {
  const openBefore = await (await database()).getAllKeysFromIndex('trials', 'status', 'recording');
  const held = await heldLocks();
  const abandoned = openBefore.filter((trialId) => !held.has(trialLock(trialId)));
  const work = async (transaction: Transaction): Promise<T> => {
    const rows = await familyOf(transaction, table, id);
    if (rows.trials.some((trial) => trial.status === 'recording' && !abandoned.includes(trial.id))) {
      throw new Refusal(
        'A trial here is being recorded, perhaps in another tab; stop it before deleting.',
        'being-recorded',
      );
    }
    for (const name of TABLES)
      for (const row of rows[name]) await transaction.objectStore(name).delete(row.id);
    return then(transaction, rows);
  };
  return write(RECORD_STORES, work, { verbatim: true });
}

/** Frees the samples of those trials that are neither stored nor waiting to be brought back. */
export async function dropSamples(
  transaction: Transaction,
  trialIds: string[],
  deletions: Deletion[],
): Promise<void> {
  const undoable = new Set(deletions.flatMap(({ rows }) => rows.trials.map(({ id }) => id)));
  for (const id of trialIds) {
    if (undoable.has(id) || (await transaction.objectStore('trials').getKey(id))) continue;
    await transaction.objectStore('chunks').delete(chunksOf(id));
  }
}
