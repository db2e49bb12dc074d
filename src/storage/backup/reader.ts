import * as v from 'valibot';
import type { Signals } from '../../recording/types';
import { damaged, readArchive, tooNew } from '../archive/archive';
import { assertValid } from '../archive/schemas';
import { ERASURES, ERASURES_VERSION, erasuresSchema } from '../erasure/record';
import { editsSchema, fieldsOf, isEditableList, versionsOf, type Editable } from '../merge/edits';
import type { BackupEntry, TransferOptions } from './backup';

/** One record of a backup. A trial comes with all of its samples, so that it is never stored without them. */
export type BackupItem = Exclude<BackupEntry, { type: 'samples' }> & {
  samples: Signals[];
  byteCount: number;
};

function parentOf({ type, record }: BackupItem): string | undefined {
  if (type === 'visits') return `subjects ${record.subjectId}`;
  return type === 'subjects' || type === 'settings' ? undefined : `visits ${record.visitId}`;
}

function assertMarksValid(record: Editable): void {
  if (!v.is(v.optional(editsSchema), record.edits)) throw damaged('backup');
}

function assertErasuresValid(value: unknown): void {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(ERASURES_VERSION)) }), value))
    throw tooNew('backup');
  if (!v.is(erasuresSchema, value)) throw damaged('backup');
}

function assertEntryValid({ type, record }: BackupEntry): void {
  assertValid('backup', type, record);
  if (type === 'settings' && record.key === ERASURES) assertErasuresValid(record.value);
  if (type === 'settings' && isEditableList(record.value)) record.value.forEach(assertMarksValid);
  if (type === 'settings' || type === 'samples') return;
  assertMarksValid(record);
  // Any value in a conflict may become the record's own.
  for (const field of fieldsOf(record))
    for (const { value } of versionsOf(record, field).slice(1))
      assertValid('backup', type, { ...record, [field]: value });
}

/** Refuses a malformed record, one that comes twice, and one whose subject or visit has not come before it. */
export async function* readBackup(
  file: Blob,
  { passphrase, signal, onProgress }: TransferOptions,
): AsyncGenerator<BackupItem> {
  const seen = new Set<string>();
  let item: BackupItem | undefined;
  for await (const { value, byteCount, share } of readArchive('backup', file, passphrase)) {
    signal?.throwIfAborted();
    onProgress?.(share);
    const entry = (value ?? {}) as BackupEntry;
    assertEntryValid(entry);
    if (entry.type === 'samples') {
      const channelCount = item?.type === 'trials' && item.record.acquisition.layout.channels.length;
      if (!item || entry.record.emg.channels.length !== channelCount) throw damaged('backup');
      item.samples.push(entry.record);
      item.byteCount += byteCount;
      continue;
    }
    if (item) yield item;
    item = { ...entry, samples: [], byteCount };
    const name = `${item.type} ${item.type === 'settings' ? item.record.key : item.record.id}`;
    const parent = parentOf(item);
    if (seen.has(name) || (parent && !seen.has(parent))) throw damaged('backup');
    seen.add(name);
  }
  if (item) yield item;
}
