import 'fake-indexeddb/auto';
import { forceCloseDatabase, IDBFactory } from 'fake-indexeddb';
import { unwrap } from 'idb';
import { database } from '../../../src/storage/database';

async function switchTo(disk: IDBFactory) {
  const db = unwrap(await database());
  await new Promise((resolve) => {
    db.addEventListener('close', resolve);
    forceCloseDatabase(db);
  });
  globalThis.indexedDB = disk;
}

/** Another computer, with no records yet. It runs what it is given, and then hands back to this one. */
export function laptop() {
  const disk = new IDBFactory();
  return async <T>(work: () => Promise<T>) => {
    const before = indexedDB;
    await switchTo(disk);
    try {
      return await work();
    } finally {
      await switchTo(before);
    }
  };
}
