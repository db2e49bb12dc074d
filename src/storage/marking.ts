import { withMember } from './intercept';
import type { Transaction } from './database';
import { isEditableList, marked, type Editable } from './merge/edits';

const RESTORE_STAMP = 'restoreStamp';

const writers = new WeakMap<object, { name: string; stamp: unknown }>();

/**
 * Each connection is a writer of its own, so that not even a copied browser profile shares a name. After a restore
 * it is a new one: a record may have come back without the changes that the old one made to it.
 */
export async function writerOf(transaction: Transaction): Promise<string> {
  const [db, stamp] = [transaction.db, await transaction.objectStore('computer').get(RESTORE_STAMP)];
  let writer = writers.get(db);
  if (!writer || writer.stamp !== stamp)
    writers.set(db, (writer = { name: crypto.randomUUID().slice(-12), stamp }));
  return writer.name;
}

export async function renewWriters(transaction: Transaction): Promise<void> {
  await transaction.objectStore('computer').put(crypto.randomUUID(), RESTORE_STAMP);
}

interface AnyStore {
  name: string;
  indexNames: { contains(name: string): boolean };
  get(key: string): Promise<unknown>;
  put(value: unknown, key?: string): Promise<unknown>;
}

async function putMarked(store: AnyStore, writer: string, value: unknown, key = ''): Promise<unknown> {
  if (store.name !== 'settings') {
    const row = value as Editable;
    // In place, so that the caller is left with the row as it is stored.
    return store.put(
      Object.assign(row, marked((await store.get(row.id)) as Editable | undefined, row, writer)),
    );
  }
  const before = await store.get(key);
  if (!isEditableList(before) || !isEditableList(value)) return store.put(value, key);
  const earlier = new Map(before.map((item) => [item.id, item]));
  return store.put(
    value.map((item) => marked(earlier.get(item.id), item, writer)),
    key,
  );
}

/** The transaction, but `put` marks the fields that it changes. No writer of records can then forget to. */
export function marking(transaction: Transaction): Transaction {
  return withMember(transaction, 'objectStore', (name: 'settings') => {
    const store: AnyStore = transaction.objectStore(name);
    if (name !== 'settings' && !store.indexNames.contains('editedAt')) return store;
    return withMember(store, 'put', async (value: unknown, key?: string) =>
      putMarked(store, await writerOf(transaction), value, key),
    );
  });
}
