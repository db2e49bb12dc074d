import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import { Refusal } from '../recording/refusal';
import type { Chunk, Deletion, Result, StoredModel, Subject, Trial, Visit } from './records';

export interface Schema extends DBSchema {
  subjects: { key: string; value: Subject };
  visits: { key: string; value: Visit; indexes: { subjectId: string } };
  trials: { key: string; value: Trial; indexes: { visitId: string; status: string } };
  chunks: { key: [string, number]; value: Chunk };
  models: { key: string; value: StoredModel; indexes: { visitId: string } };
  results: { key: string; value: Result; indexes: { visitId: string } };
  deletions: { key: string; value: Deletion };
  settings: { key: string; value: unknown };
}
export type Store = StoreNames<Schema>;
export type Transaction = IDBPTransaction<Schema, Store[], 'readwrite'>;

const VERSION = 1;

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

let opened: Promise<IDBPDatabase<Schema>> | undefined;

function open(): Promise<IDBPDatabase<Schema>> {
  return new Promise((resolve, reject) => {
    const opening = openDB<Schema>('sinew', VERSION, {
      upgrade: createStores,
      blocked: () => reject(new Refusal('Another Sinew tab is holding the records; close it and reload.')),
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
    if (error.name !== 'VersionError') throw error;
    throw new Refusal('These records belong to a newer Sinew; reload, and install the update to open them.');
  }));
}
