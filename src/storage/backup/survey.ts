import { isRefusal, Refusal } from '../../recording/refusal';
import { nameOf } from '../erasure/questions';
import { ERASURES, erasuresOf, type Erasure } from '../erasure/record';
import type { Editable } from '../merge/edits';
import { fingerprint } from '../merge/fingerprint';
import type { Subject, Visit } from '../records';
import { parentIdOf, type TableName } from '../tables';
import type { BackupEntry, TransferOptions } from './backup';
import { readBackup } from './reader';

export type RecordEntry = Exclude<BackupEntry, { type: 'samples' }>;

/** For each record's id, a text that changes when the record does. */
export type Stamps = Map<string, string>;

/** What a backup was found to hold, when it was read from end to end. */
export interface Survey {
  rows: {
    table: TableName;
    id: string;
    parentId?: string;
    byteCount: number;
    subject?: Subject;
    visit?: Visit;
    name?: string;
  }[];
  stamps: Stamps;
  erasures: Erasure[];
}

/** Models and results are too large to read at every look, so their times of change stand for them. */
export const bulkyStamp = (editedAt: number | undefined): string => `${editedAt}`;

export function stampOf({ type, record }: RecordEntry): [id: string, stamp: string] {
  if (type === 'settings') return [`setting ${record.key}`, fingerprint(record.value)];
  const bulky = type === 'models' || type === 'results';
  return [record.id, bulky ? bulkyStamp((record as Editable).edits?.at) : fingerprint(record)];
}

/** The same for two backups of the same records. */
export const stateOf = (stamps: Stamps): string => fingerprint(Object.fromEntries(stamps));

/** Opens, checks and unpacks every record and sample, as a restore does. Nothing counts as a backup before this. */
export async function survey(file: Blob, options: TransferOptions): Promise<Survey> {
  const found: Survey = { rows: [], stamps: new Map(), erasures: [] };
  const owners = new Map<string | undefined, { subject?: Subject; visit?: Visit }>();
  for await (const item of readBackup(file, options)) {
    found.stamps.set(...stampOf(item));
    const { type, record, byteCount } = item;
    if (type === 'settings') {
      if (record.key === ERASURES) found.erasures = erasuresOf(record.value);
      continue;
    }
    const [id, parentId] = [record.id, parentIdOf(record)];
    if (type === 'subjects') owners.set(id, { subject: record });
    if (type === 'visits') owners.set(id, { ...owners.get(parentId), visit: record });
    const whose = owners.get(id) ?? owners.get(parentId);
    found.rows.push({ table: type, id, parentId, byteCount, name: nameOf(record), ...whose });
  }
  return found;
}

export const notReadBack = (): Refusal =>
  new Refusal(
    'The backup could not be read back; the drive may be failing, so try another.',
    'not-read-back',
  );

export function readBack(file: Blob, options: TransferOptions): Promise<Survey> {
  return survey(file, options).catch((error: unknown) => {
    throw isRefusal(error) ? notReadBack() : error;
  });
}
