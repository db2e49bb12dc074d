import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import { Refusal } from '../recording/refusal';
import { diskFault } from './disk/fault';
import type { Chunk, Deletion, Result, StoredModel, Subject, Trial, Visit } from './records';

type EditIndexes = { editedAt: number; conflictCount: number };

export interface Schema extends DBSchema {
  subjects: { key: string; value: Subject; indexes: EditIndexes };
  visits: { key: string; value: Visit; indexes: EditIndexes & { subjectId: string } };
  trials: { key: string; value: Trial; indexes: EditIndexes & { visitId: string; status: string } };
  chunks: { key: [string, number]; value: Chunk };
  models: { key: string; value: StoredModel; indexes: EditIndexes & { visitId: string } };
  results: { key: string; value: Result; indexes: EditIndexes & { visitId: string } };
  deletions: { key: string; value: Deletion };
  settings: { key: string; value: unknown };
  /** What describes this computer, and stays out of backups. */
  computer: { key: string; value: unknown };
}
export type Store = StoreNames<Schema>;
export type Transaction = IDBPTransaction<Schema, Store[], 'readwrite'>;
type Upgrade = IDBPTransaction<Schema, Store[], 'versionchange'>;

function createStores(db: IDBPDatabase<Schema>): void {
  db.createObjectStore('subjects', { keyPath: 'id' });
  db.createObjectStore('visits', { keyPath: 'id' }).createIndex('subjectId', 'subjectId');
  const trials = db.createObjectStore('trials', { keyPath: 'id' });
  trials.createIndex('visitId', 'visitId');
  trials.createIndex('status', 'status');
  db.createObjectStore('chunks', { keyPath: ['trialId', 'index'] });
  db.createObjectStore('models', { keyPath: 'id' }).createIndex('visitId', 'visitId');
  db.createObjectStore('results', { keyPath: 'id' }).createIndex('visitId', 'visitId');
  db.createObjectStore('deletions', { keyPath: 'id' });
  db.createObjectStore('settings');
}

/** The rows stay as they are. Version 1 must not open them any more, as it would misread their new fields. */
function prepareForMerging(db: IDBPDatabase<Schema>, transaction: Upgrade): void {
  db.createObjectStore('computer');
  for (const table of ['subjects', 'visits', 'trials', 'models', 'results'] as const) {
    transaction.objectStore(table).createIndex('editedAt', 'edits.at');
    transaction.objectStore(table).createIndex('conflictCount', 'edits.conflictCount');
  }
}

/** One step for each version of the database. */
const UPGRADES = [createStores, prepareForMerging];

let opened: Promise<IDBPDatabase<Schema>> | undefined;

function open(): Promise<IDBPDatabase<Schema>> {
  return new Promise((resolve, reject) => {
    const opening = openDB<Schema>('sinew', UPGRADES.length, {
      upgrade(db, from, _, transaction) {
        // A failure is reported once, by the opening.
        transaction.done.catch(() => undefined);
        for (const step of UPGRADES.slice(from)) step(db, transaction);
      },
      blocked: () =>
        reject(new Refusal('Another Sinew tab is holding the records; close it and reload.', 'records-held')),
      // A newer Sinew, or a wipe, is waiting: let go, and find out which at the next use.
      blocking: () => {
        opened = undefined;
        void opening.then((db) => db.close());
      },
      terminated: () => (opened = undefined),
    });
    opening.then(resolve, reject);
  });
}

export function database(): Promise<IDBPDatabase<Schema>> {
  return (opened ??= open().catch((error: Error) => {
    opened = undefined;
    if (error.name !== 'VersionError') throw diskFault(error) ?? error;
    throw new Refusal(
      'These records belong to a newer Sinew; reload, and install the update to open them.',
      'records-too-new',
    );
  }));
}
