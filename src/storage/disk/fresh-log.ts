import { deleteDB, openDB } from 'idb';

// A write that meets a full disk leaves half an entry at the end of Chromium's log. Chromium drops every
// connection, but later appends to that same log, and at its next start finds it corrupt and erases all of the
// site's databases, persistent or not (seen in version 156). Deleting any database makes it begin a new log.

const SCRATCH = 'sinew-scratch';

const started = new WeakMap<object, Promise<unknown>>();

async function compact(): Promise<void> {
  const scratch = await openDB(SCRATCH, 1, {
    upgrade(db, _from, _to, transaction) {
      transaction.done.catch(() => undefined);
      db.createObjectStore('nothing');
    },
  });
  scratch.close();
  await deleteDB(SCRATCH);
}

/** For before each write. It acts once for each connection, as no note of a full disk could be stored. */
export function startFreshLog(connection: object): Promise<unknown> {
  // If the disk is still full the write fails too, and if only the quota is, deleting must go on working.
  const starting = started.get(connection) ?? compact().catch(() => started.delete(connection));
  started.set(connection, starting);
  return starting;
}
