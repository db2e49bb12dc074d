import { Refusal } from '../recording/refusal';
import { database, type Schema, type Transaction } from './database';
import { noteDiscarded } from './discarded';
import { isEditableList } from './merge/edits';
import { asOfToday, cachedModelsOf } from './model-cache';
import type { Result, StoredModel, Subject, Trial, Visit } from './records';
import { write } from './write';

/** Parents come before their children. */
export const TABLES = ['subjects', 'visits', 'trials', 'models', 'results'] as const;
export type TableName = (typeof TABLES)[number];
export type StoredRow<T extends TableName = TableName> = Schema[T]['value'];

export function parentIdOf(row: StoredRow): string | undefined {
  return 'visitId' in row ? row.visitId : 'subjectId' in row ? row.subjectId : undefined;
}

export function found<T>(row: T | undefined): T {
  if (!row) throw new Refusal('This record is no longer stored; go back to the subject list.', 'record-gone');
  return row;
}

export async function get<T extends TableName>(table: T, id: string): Promise<StoredRow<T>> {
  return asOfToday(found(id ? await (await database()).get(table, id) : undefined));
}

/** Refuses a row whose subject or visit has been deleted, which another tab may have just done. */
export async function assertParent(transaction: Transaction, row: StoredRow): Promise<void> {
  if ('subjectId' in row) found(await transaction.objectStore('subjects').getKey(row.subjectId));
  if ('visitId' in row) found(await transaction.objectStore('visits').getKey(row.visitId));
}

export async function insert(transaction: Transaction, table: TableName, row: StoredRow): Promise<void> {
  await assertParent(transaction, row);
  await transaction.objectStore(table).add(row);
}

export async function add<T extends TableName>(
  table: T,
  fields: Omit<StoredRow<T>, 'id'>,
): Promise<StoredRow<T>> {
  const row = { ...fields, id: crypto.randomUUID() } as StoredRow<T>;
  await write(['subjects', 'visits', table], (transaction) => insert(transaction, table, row));
  return row;
}

/** Reads and writes in one transaction, so that another tab's change to other fields survives. */
export function update<T extends TableName>(
  table: T,
  id: string,
  change: Partial<StoredRow<T>> | ((row: StoredRow<T>) => Partial<StoredRow<T>>),
): Promise<StoredRow<T>> {
  return write([table], async (transaction) => {
    const store = transaction.objectStore(table);
    const before = found(await store.get(id));
    const row = { ...before, ...(typeof change === 'function' ? change(before) : change) };
    await store.put(row);
    return asOfToday(row);
  });
}

export async function ownersOf(row: StoredRow): Promise<{ subject?: Subject; visit?: Visit }> {
  if ('code' in row) return { subject: row };
  const db = await database();
  const visit = 'visitId' in row ? await db.get('visits', row.visitId) : row;
  return { visit, subject: visit && (await db.get('subjects', visit.subjectId)) };
}

export async function visitsOf(subjectId: string): Promise<Visit[]> {
  const visits = await (await database()).getAllFromIndex('visits', 'subjectId', subjectId);
  return visits.sort((a, b) => a.startedAt - b.startedAt);
}

export async function trialsOf(visitId: string): Promise<Trial[]> {
  const trials = await (await database()).getAllFromIndex('trials', 'visitId', visitId);
  return trials.sort((a, b) => a.startedAt - b.startedAt);
}

export async function modelsOf(visitId: string): Promise<StoredModel[]> {
  return (await cachedModelsOf(visitId)).toSorted((a, b) => a.createdAt - b.createdAt);
}

export async function resultsOf<Data>(visitId: string, kind: string): Promise<Result<Data>[]> {
  const results = await (await database()).getAllFromIndex('results', 'visitId', visitId);
  const ofKind = results.filter((result) => result.kind === kind) as Result<Data>[];
  return ofKind.sort((a, b) => a.createdAt - b.createdAt);
}

export async function getSetting<Value>(key: string): Promise<Value | undefined> {
  return (await (await database()).get('settings', key)) as Value | undefined;
}

export async function setSetting(key: string, value: unknown): Promise<void> {
  await write(['settings'], async (transaction) => {
    const settings = transaction.objectStore('settings');
    const [before, after] = [await settings.get(key), value].map((list) =>
      isEditableList(list) ? list.map(({ id }) => id) : [],
    );
    await noteDiscarded(
      transaction,
      before.filter((id) => !after.includes(id)),
    );
    await settings.put(value, key);
  });
}
