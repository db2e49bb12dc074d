import { Refusal } from '../recording/refusal';
import { database, type Schema } from './database';
import type { Result, StoredModel, Trial, Visit } from './records';

type Table = 'subjects' | 'visits' | 'trials' | 'models' | 'results';
type Row<T extends Table> = Schema[T]['value'];

const missing = (): Refusal => new Refusal('This record is no longer stored; go back to the subject list.');

export async function get<T extends Table>(table: T, id: string): Promise<Row<T>> {
  const row = await (await database()).get(table, id);
  if (!row) throw missing();
  return row;
}

export async function add<T extends Table>(table: T, fields: Omit<Row<T>, 'id'>): Promise<Row<T>> {
  const row = { ...fields, id: crypto.randomUUID() } as Row<T>;
  await (await database()).add(table, row);
  return row;
}

/** Reads and writes in one transaction, so that another tab's change to other fields survives. */
export async function update<T extends Table>(
  table: T,
  id: string,
  change: Partial<Row<T>>,
): Promise<Row<T>> {
  const transaction = (await database()).transaction(table, 'readwrite');
  const stored = await transaction.store.get(id);
  if (!stored) throw missing();
  const row = { ...stored, ...change };
  await Promise.all([transaction.store.put(row), transaction.done]);
  return row;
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
  const models = await (await database()).getAllFromIndex('models', 'visitId', visitId);
  return models.sort((a, b) => a.createdAt - b.createdAt);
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
  await (await database()).put('settings', value, key);
}
