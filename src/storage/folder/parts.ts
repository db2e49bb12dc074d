import { database } from '../database';
import { isDerived } from '../derived';
import type { Subject, Visit } from '../records';
import { allSubjects } from '../subjects';
import { trialsOf, visitsOf } from '../tables';
import { asBackedUp, entriesOfVisit, settingsToBackUp, type BackupEntry } from '../backup/backup';
import { bulkyStamp, stampOf, stateOf, type RecordEntry, type Stamps } from '../backup/survey';

/** A share of the records that is a whole backup by itself. */
export interface BackupPart {
  /** Absent for the list of subjects. */
  visit?: Visit;
  stamps: Stamps;
  state: string;
  entries(): AsyncIterable<BackupEntry> | Iterable<BackupEntry>;
}

const BULKY = ['models', 'results'] as const;

async function editTimes(): Promise<Map<string, number>> {
  const times = new Map<string, number>();
  for (const table of BULKY) {
    const index = (await database()).transaction(table).store.index('editedAt');
    for (let cursor = await index.openKeyCursor(); cursor; cursor = await cursor.continue())
      times.set(cursor.primaryKey, cursor.key);
  }
  return times;
}

async function partOf(subject: Subject, visit: Visit, times: Map<string, number>): Promise<BackupPart> {
  const db = await database();
  const stamps = new Map([
    stampOf({ type: 'subjects', record: subject }),
    stampOf({ type: 'visits', record: visit }),
  ]);
  for (const record of await Promise.all((await trialsOf(visit.id)).map(asBackedUp)))
    if (record) stamps.set(...stampOf({ type: 'trials', record }));
  const ids = await Promise.all(BULKY.map((table) => db.getAllKeysFromIndex(table, 'visitId', visit.id)));
  for (const id of ids.flat()) if (!isDerived(id)) stamps.set(id, bulkyStamp(times.get(id)));
  return {
    visit,
    stamps,
    state: stateOf(stamps),
    async *entries() {
      yield { type: 'subjects', record: subject };
      yield* entriesOfVisit(visit);
    },
  };
}

/**
 * Each visit, newest first, then the list of subjects with the settings. That has the erasures, so a trial that
 * was moved out of an erased visit is in its new file before they are in the folder.
 */
export async function backupParts(): Promise<BackupPart[]> {
  const [settings, subjects, times] = [await settingsToBackUp(), await allSubjects(), await editTimes()];
  const list = [...subjects.map((record): RecordEntry => ({ type: 'subjects', record })), ...settings];
  const visits: BackupPart[] = [];
  for (const subject of subjects)
    for (const visit of await visitsOf(subject.id)) visits.push(await partOf(subject, visit, times));
  visits.sort((a, b) => Number(b.visit?.startedAt) - Number(a.visit?.startedAt));
  const stamps = new Map(list.map(stampOf));
  return [...visits, { stamps, state: stateOf(stamps), entries: () => list }];
}
