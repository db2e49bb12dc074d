import { announce, noChange, noteStored } from './changes';
import { overheard } from './intercept';
import { database, type Store, type Transaction } from './database';
import { diskFault } from './disk/fault';
import { startFreshLog } from './disk/fresh-log';
import { marking } from './marking';
import { stampModels } from './model-cache';

/**
 * Runs `work` in one transaction, which changes everything or nothing. It may await only its requests.
 * A `quiet` write tells no view and does not wait for the disk, though it outlives a killed tab.
 * Changes to records are marked for merging, unless the write is quiet or brings its own marks, `verbatim`.
 */
export async function write<T>(
  stores: Store[],
  work: (transaction: Transaction) => Promise<T>,
  { quiet = false, verbatim = false } = {},
): Promise<T> {
  const durability = quiet ? 'relaxed' : 'strict';
  const db = await database();
  await startFreshLog(db);
  let transaction: Transaction | undefined;
  try {
    const scope: Store[] = quiet ? stores : [...stores, 'computer'];
    const own = (transaction = db.transaction(scope, 'readwrite', { durability }));
    const change = noChange();
    const heard = overheard(own, (store, value) => {
      noteStored(change, store, value);
      if (store === 'models') stampModels(own);
    });
    const given = quiet || verbatim ? heard : marking(heard);
    const [result] = await Promise.all([(async () => work(given))(), own.done]);
    if (!quiet) announce(change);
    return result;
  } catch (error) {
    try {
      transaction?.abort();
    } catch {
      // It has already aborted by itself.
    }
    throw diskFault(error, transaction?.error) ?? error;
  }
}
