import { Refusal } from '../../recording/refusal';
import { database, type Transaction } from '../database';
import { isStorageFull } from '../disk/fault';
import { space } from '../disk/space';
import {
  allErasures,
  ERASURES,
  joinErasures,
  overruling,
  putErasures,
  type Erasure,
} from '../erasure/record';
import { Sieve } from '../erasure/sieve';
import { allOf, byTable, dropSamples, familyOf, RECORD_STORES } from '../erasure/family';
import { putRow } from '../conflicts/codes';
import { isEditableList, type Editable } from '../merge/edits';
import { fingerprint } from '../merge/fingerprint';
import { renewWriters } from '../marking';
import { mergeRecords } from '../merge/merge';
import { chunksOf } from '../samples';
import { TABLES, type StoredRow, type TableName } from '../tables';
import { write } from '../write';
import type { TransferOptions } from '../backup/backup';
import { readBackup, type BackupItem } from '../backup/reader';
import type { Survey } from '../backup/survey';

export interface Changes {
  /** The ids of the records that were not here before. */
  added: Record<TableName, string[]>;
  /** Protocols and other settings that were not here before. */
  addedSettingCount: number;
  someWereHere: boolean;
  /** Records that took a change from the backup. */
  updatedCount: number;
  /** Fields that were changed both here and there, and now hold both values. */
  conflictCount: number;
  /** The records that an erasure kept out, less those under another of them. */
  leftOut: Survey['rows'];
}

export interface RestoreOptions extends TransferOptions {
  /** The ids of erased records that the user has chosen to have back. */
  bringBack?: string[];
}

type RowItem = Exclude<BackupItem, { type: 'settings' }>;

const BATCH_BYTES = 2 ** 24;
const noRoom = (): Refusal =>
  new Refusal(
    'This backup is too large for the space left; free disk space and try again.',
    'no-room-to-restore',
  );

export function noChanges(): Changes {
  const counts = { addedSettingCount: 0, updatedCount: 0, conflictCount: 0 };
  return { added: byTable(() => []), ...counts, someWereHere: false, leftOut: [] };
}

/** One file's way into the records. */
class Restoration {
  readonly outcome = noChanges();
  /** Changes to what is here cannot be taken back, so they wait for the last transaction. */
  private readonly changes: BackupItem[] = [];
  private readonly barred = new Set<string | undefined>();

  constructor(private readonly sieve: Sieve) {}

  /** Sets aside what has been erased, and refuses the file if the rest would not fit. */
  async plan({ rows }: Survey): Promise<void> {
    const db = await database();
    let newBytes = 0;
    for (const row of rows) {
      const isHere = !!(await db.getKey(row.table, row.id));
      if (this.sieve.leavesOut(row.id, row.parentId, isHere)) {
        if (!this.barred.has(row.parentId)) this.outcome.leftOut.push(row);
        this.barred.add(row.id);
      } else if (!isHere) newBytes += row.byteCount;
    }
    if (newBytes > (await space()).freeBytes) throw noRoom();
  }

  async take(transaction: Transaction, item: BackupItem): Promise<void> {
    if (item.type === 'settings') return void (item.record.key === ERASURES || this.changes.push(item));
    if (this.barred.has(item.record.id)) return;
    const here = await transaction.objectStore(item.type).get(item.record.id);
    this.outcome.someWereHere ||= !!here;
    if (!here) await this.add(transaction, item);
    else if (mergeRecords(here, item.record).record !== here) this.changes.push({ ...item, samples: [] });
  }

  async finish(transaction: Transaction): Promise<void> {
    for (const { type, record } of this.changes) {
      if (type === 'settings') {
        const settings = transaction.objectStore('settings');
        await settings.put(this.mergeSetting(await settings.get(record.key), record.value), record.key);
        continue;
      }
      const here = await transaction.objectStore(type).get(record.id);
      if (here) await this.put(transaction, type, this.merge(here, record));
    }
  }

  /** A subject or visit stays if something else has been recorded under it meanwhile, as from another tab. */
  async takeBack(transaction: Transaction): Promise<void> {
    const { added } = this.outcome;
    for (const table of TABLES.toReversed()) {
      const store = transaction.objectStore(table);
      for (const id of added[table]) {
        const family = (await store.getKey(id)) ? allOf(await familyOf(transaction, table, id)) : [];
        if (family.length === 1) await store.delete(id);
      }
    }
    await dropSamples(transaction, added.trials, await transaction.objectStore('deletions').getAll());
  }

  private async add(transaction: Transaction, { type, record, samples }: RowItem): Promise<void> {
    await this.put(transaction, type, record);
    this.outcome.added[type].push(record.id);
    const chunks = transaction.objectStore('chunks');
    // A trial whose deletion can still be undone has kept its samples.
    if (samples.length === 0 || (await chunks.getKey(chunksOf(record.id)))) return;
    for (const [index, signals] of samples.entries())
      await chunks.add({ trialId: record.id, index, signals });
  }

  private merge<T extends Editable>(here: T, theirs: Editable): T {
    const { record, updated, newConflictCount } = mergeRecords(here, theirs);
    if (updated) this.outcome.updatedCount++;
    this.outcome.conflictCount += newConflictCount;
    return record;
  }

  /** Lists such as the clinician's protocols merge item by item. Any other setting that is here stays. */
  private mergeSetting(here: unknown, theirs: unknown): unknown {
    const list = here ?? [];
    if (!isEditableList(list) || !isEditableList(theirs)) {
      if (here === undefined) this.outcome.addedSettingCount++;
      return here ?? theirs;
    }
    const items = new Map(list.map((item) => [item.id, item]));
    for (const item of theirs) {
      const known = items.get(item.id);
      if (known) this.outcome.someWereHere = true;
      else this.outcome.addedSettingCount++;
      items.set(item.id, known ? this.merge(known, item) : item);
    }
    return [...items.values()];
  }

  private put(transaction: Transaction, table: TableName, row: StoredRow): Promise<void> {
    return putRow(transaction, table, this.sieve.cleaned(row));
  }
}

/**
 * Merges one surveyed file into the records, which on any refusal are as they were. A transaction cannot wait for
 * a file, so a large one goes in batches, taken back if a later one fails.
 */
export async function restoreFile(
  file: Blob,
  surveyed: Survey,
  incoming: Erasure[],
  options: RestoreOptions,
): Promise<Changes> {
  const withIncoming = (here: Erasure[]): Erasure[] =>
    overruling(joinErasures(here, incoming), options.bringBack ?? []);
  const restoration = new Restoration(new Sieve(withIncoming(await allErasures())));
  await restoration.plan(surveyed);
  let [batch, byteCount] = [[] as BackupItem[], 0];
  const flush = (last: boolean): Promise<void> =>
    write(
      RECORD_STORES,
      async (transaction) => {
        await renewWriters(transaction);
        for (const item of batch) await restoration.take(transaction, item);
        if (!last) return;
        await restoration.finish(transaction);
        const here = await allErasures(transaction);
        const joined = withIncoming(here);
        const standing = (list: Erasure[]): string => fingerprint(list.map(({ overruled }) => overruled));
        if (standing(joined) !== standing(here)) await putErasures(transaction, joined);
      },
      { verbatim: true },
    );
  try {
    for await (const item of readBackup(file, options)) {
      batch.push(item);
      if ((byteCount += item.byteCount) < BATCH_BYTES) continue;
      await flush(false);
      batch = [];
      byteCount = 0;
    }
    await flush(true);
    return restoration.outcome;
  } catch (error) {
    await write(RECORD_STORES, (transaction) => restoration.takeBack(transaction));
    throw isStorageFull(error) ? noRoom() : error;
  }
}
