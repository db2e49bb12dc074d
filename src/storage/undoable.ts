import { Refusal } from '../recording/refusal';
import type { Transaction } from './database';
import { isDerived } from './derived';
import { noteDiscarded } from './discarded';
import { fingerprint } from './merge/fingerprint';
import type { Visit } from './records';
import { assertParent, found, TABLES, type StoredRow, type TableName } from './tables';
import { write } from './write';

type Fields = Record<string, unknown>;

const fieldsOf = (row: object, keys: string[]): Fields =>
  Object.fromEntries(keys.map((key) => [key, (row as Fields)[key]]));

/** One transaction's changes to records, field by field, so that undoing them leaves other edits alone. */
export class Undoable {
  private transaction: Transaction | undefined;
  private readonly changes: { table: TableName; id: string; before: Fields; after: Fields }[] = [];
  private readonly addedVisitIds: string[] = [];

  run<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return write([...TABLES], (transaction) => work((this.transaction = transaction)));
  }

  async addVisit(visit: Visit): Promise<Visit> {
    await found(this.transaction).objectStore('visits').add(visit);
    this.addedVisitIds.push(visit.id);
    return visit;
  }

  async change<T extends TableName>(table: T, id: string, fields: Partial<StoredRow<T>>): Promise<void> {
    const store = found(this.transaction).objectStore(table);
    const row = found(await store.get(id));
    const keys = Object.keys(fields).filter(
      (key) => fingerprint(fieldsOf(row, [key])) !== fingerprint(fieldsOf(fields, [key])),
    );
    if (keys.length === 0) return;
    const after = fieldsOf(fields, keys);
    this.changes.push({ table, id, before: fieldsOf(row, keys), after });
    await store.put({ ...row, ...after });
  }

  undo(): Promise<void> {
    return write([...TABLES], async (transaction) => {
      for (const { table, id, before, after } of this.changes.toReversed()) {
        const row = found(await transaction.objectStore(table).get(id));
        // The visit's task is only the one being worked on.
        if (table !== 'visits' && fingerprint(fieldsOf(row, Object.keys(after))) !== fingerprint(after))
          throw new Refusal(
            'These records have been changed since; move the trials back instead.',
            'changed-since',
          );
        await assertParent(transaction, { ...row, ...before });
        await transaction.objectStore(table).put({ ...row, ...before });
      }
      for (const id of this.addedVisitIds) await dropIfEmpty(transaction, id);
    });
  }
}

async function dropIfEmpty(transaction: Transaction, visitId: string): Promise<void> {
  const ids = [];
  for (const table of ['trials', 'models', 'results'] as const)
    ids.push(...(await transaction.objectStore(table).index('visitId').getAllKeys(visitId)));
  if (!ids.every(isDerived) || (await transaction.objectStore('visits').get(visitId))?.notes) return;
  for (const id of ids) await transaction.objectStore('results').delete(id);
  await transaction.objectStore('visits').delete(visitId);
  await noteDiscarded(transaction, [visitId]);
}
