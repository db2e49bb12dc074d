import { database, type Store } from './database';
import { DEMO_SUBJECT_ID } from './demo';
import type { Deletion, Rows } from './records';

const CHANNEL = 'sinew-records';

/** What a write put or added, by whose it is. */
export interface RecordsChange {
  subjectIds: Set<string>;
  visitIds: Set<string>;
  /** A setting, or a deletion from the clinic's records. */
  ofClinic: boolean;
}

export const noChange = (): RecordsChange => ({
  subjectIds: new Set(),
  visitIds: new Set(),
  ofClinic: false,
});

export function noteStored(change: RecordsChange, store: Store, value: unknown): void {
  const row = value as Rows[keyof Rows][number];
  if (store === 'settings') change.ofClinic = true;
  else if (store === 'deletions') change.ofClinic ||= !(value as Deletion).ofDemo;
  else if (store === 'subjects') change.subjectIds.add(row.id);
  else if (store === 'visits') change.visitIds.add(row.id);
  else if (store !== 'computer' && 'visitId' in row) change.visitIds.add(row.visitId);
}

export async function needsBackup({ subjectIds, visitIds, ofClinic }: RecordsChange): Promise<boolean> {
  const db = await database();
  const visits = await Promise.all([...visitIds].map((id) => db.get('visits', id)));
  const owners = [...subjectIds, ...visits.flatMap((visit) => visit?.subjectId ?? [])];
  return ofClinic || owners.some((id) => id !== DEMO_SUBJECT_ID);
}

/** Hears of every change but the quiet ones, from any tab or worker. Returns the function that stops it. */
export function onRecordsChange(listener: (change: RecordsChange) => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }) => listener(data);
  return () => channel.close();
}

export function announce(change: RecordsChange): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(change);
  channel.close();
}
