import { database, type Transaction } from './database';

// A protocol that was deleted, or a first model that the final one replaced, is nobody's record. The backup folder
// may let it go, but unlike an erasure this neither travels nor keeps it out of a restore.

const KEY = 'discarded';

export async function noteDiscarded(transaction: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const computer = transaction.objectStore('computer');
  await computer.put([...(((await computer.get(KEY)) as string[] | undefined) ?? []), ...ids], KEY);
}

export async function discardedIds(): Promise<Set<string>> {
  return new Set((await (await database()).get('computer', KEY)) as string[] | undefined);
}
