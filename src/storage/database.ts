import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Chunk, Result, StoredModel, Subject, Trial, Visit } from './records';

export interface Schema extends DBSchema {
  subjects: { key: string; value: Subject };
  visits: { key: string; value: Visit; indexes: { subjectId: string } };
  trials: { key: string; value: Trial; indexes: { visitId: string; status: string } };
  chunks: { key: [string, number]; value: Chunk };
  models: { key: string; value: StoredModel; indexes: { visitId: string } };
  results: { key: string; value: Result; indexes: { visitId: string } };
  settings: { key: string; value: unknown };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

export function database(): Promise<IDBPDatabase<Schema>> {
  return (opened ??= openDB<Schema>('sinew', 1, {
    upgrade(db) {
      db.createObjectStore('subjects', { keyPath: 'id' });
      db.createObjectStore('visits', { keyPath: 'id' }).createIndex('subjectId', 'subjectId');
      const trials = db.createObjectStore('trials', { keyPath: 'id' });
      trials.createIndex('visitId', 'visitId');
      trials.createIndex('status', 'status');
      db.createObjectStore('chunks', { keyPath: ['trialId', 'index'] });
      db.createObjectStore('models', { keyPath: 'id' }).createIndex('visitId', 'visitId');
      db.createObjectStore('results', { keyPath: 'id' }).createIndex('visitId', 'visitId');
      db.createObjectStore('settings');
    },
  }));
}
