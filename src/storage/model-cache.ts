import { upgraded } from '../models/released/upgrade';
import { database, type Transaction } from './database';
import type { StoredModel } from './records';

// Models are large, and views read them again after every change of any record. A stamp that is written in the
// same transaction as they are tells every tab and worker whether its copies still hold.

const STAMP = 'modelsStamp';
const VISITS_KEPT = 6;

const copies = new Map<string, StoredModel[]>();
let copiesStamp: unknown;

/** A failure aborts the transaction, which reports it. */
export function stampModels(transaction: Transaction): void {
  transaction
    .objectStore('computer')
    .put(crypto.randomUUID(), STAMP)
    .catch(() => undefined);
}

/** Rows stay as their release stored them. Any that holds a model gives it in today's format. */
export function asOfToday<Row extends object>(row: Row): Row {
  return 'model' in row ? { ...row, model: upgraded(row.model as StoredModel['model']) } : row;
}

/** The rows are shared between callers, so change them only through `update`. */
export async function cachedModelsOf(visitId: string): Promise<readonly StoredModel[]> {
  const transaction = (await database()).transaction(['computer', 'models']);
  const stamp = await transaction.objectStore('computer').get(STAMP);
  const kept = stamp !== undefined && stamp === copiesStamp ? copies.get(visitId) : undefined;
  const ofVisit = transaction.objectStore('models').index('visitId');
  // A deletion leaves the stamp as it was, so that it works on a full disk.
  if (kept && kept.length === (await ofVisit.count(visitId))) return kept;
  const models = (await ofVisit.getAll(visitId)).map(asOfToday);
  if (stamp !== copiesStamp) copies.clear();
  copiesStamp = stamp;
  copies.set(visitId, models);
  if (copies.size > VISITS_KEPT) copies.delete([...copies.keys()][0]);
  return models;
}
