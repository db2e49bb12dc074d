import { Refusal } from '../../recording/refusal';
import { database, type Store, type Transaction } from '../database';
import { dropSamples } from '../deletions';
import { isStorageFull } from '../disk/fault';
import { space } from '../disk/space';
import { withCodeForHere } from '../merge/codes';
import { isEditableList, type Editable } from '../merge/edits';
import { mergeRecords } from '../merge/merge';
import { chunksOf } from '../samples';
import { insert, TABLES, type StoredRow, type TableName } from '../tables';
import { write } from '../write';
import type { TransferOptions } from './backup';
import { readBackup, type BackupItem } from './reader';

export interface Restored {
  /** The ids of the records that were not here before. */
  added: Record<TableName, string[]>;
  /** Records that took a change from the backup. */
  updatedCount: number;
  /** Fields that were changed both here and there, and now hold both values. */
  conflictCount: number;
  /** Subjects whose code belongs to someone else on this computer. */
  renamed: { from: string; to: string }[];
}

type RowItem = Exclude<BackupItem, { type: 'settings' }>;

const STORES: Store[] = [...TABLES, 'chunks', 'settings', 'deletions'];
const BATCH_BYTES = 2 ** 24;
const NO_ROOM =
  'This backup is too large for the space left, so nothing was changed; free disk space and try again.';

export function nothingRestored(): Restored {
  const added = Object.fromEntries(TABLES.map((table) => [table, [] as string[]])) as Restored['added'];
  return { added, updatedCount: 0, conflictCount: 0, renamed: [] };
}

/** Reads the whole file, and refuses it if anything is wrong with it or what is new would not fit. */
async function validate(file: Blob, options: TransferOptions): Promise<void> {
  const db = await database();
  let newBytes = 0;
  for await (const { type, record, byteCount } of readBackup(file, options))
    if (type !== 'settings' && !(await db.getKey(type, record.id))) newBytes += byteCount;
  if (newBytes > (await space()).freeBytes) throw new Refusal(NO_ROOM);
}

/** One file's way into the records. */
class Restoration {
  readonly outcome = nothingRestored();
  /** Changes to what is here cannot be taken back, so they wait for the last transaction. */
  private readonly changes: BackupItem[] = [];

  async take(transaction: Transaction, item: BackupItem): Promise<void> {
    if (item.type === 'settings') return void this.changes.push(item);
    const here = await transaction.objectStore(item.type).get(item.record.id);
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
      const store = transaction.objectStore(type);
      const here = await store.get(record.id);
      if (here) await store.put(await this.fitted(transaction, this.merge(here, record)));
    }
  }

  async takeBack(transaction: Transaction): Promise<void> {
    const { added } = this.outcome;
    for (const table of TABLES)
      for (const id of added[table]) await transaction.objectStore(table).delete(id);
    await dropSamples(transaction, added.trials);
  }

  private async add(transaction: Transaction, { type, record, samples }: RowItem): Promise<void> {
    await insert(transaction, type, await this.fitted(transaction, record));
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
    if (!isEditableList(here) || !isEditableList(theirs)) return here ?? theirs;
    const items = new Map(here.map((item) => [item.id, item]));
    for (const item of theirs) {
      const known = items.get(item.id);
      items.set(item.id, known ? this.merge(known, item) : item);
    }
    return [...items.values()];
  }

  private async fitted(transaction: Transaction, row: StoredRow): Promise<StoredRow> {
    if (!('code' in row)) return row;
    const subject = await withCodeForHere(transaction, row);
    if (subject !== row) this.outcome.renamed.push({ from: row.code, to: subject.code });
    return subject;
  }
}

/** A transaction cannot wait for a file, so a large backup goes in batches, taken back if a later one fails. */
async function store(file: Blob, options: TransferOptions): Promise<Restored> {
  const restoration = new Restoration();
  let [batch, byteCount] = [[] as BackupItem[], 0];
  const flush = (last: boolean): Promise<void> =>
    write(
      STORES,
      async (transaction) => {
        for (const item of batch) await restoration.take(transaction, item);
        if (last) await restoration.finish(transaction);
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
    await write(STORES, (transaction) => restoration.takeBack(transaction));
    throw isStorageFull(error) ? new Refusal(NO_ROOM) : error;
  }
}

/** Merges the backup into this computer's records. On any refusal they are as they were. */
export async function restore(file: Blob, options: TransferOptions = {}): Promise<Restored> {
  const half = (from: number): TransferOptions => ({
    ...options,
    onProgress: (share) => options.onProgress?.(from + share / 2),
  });
  await validate(file, half(0));
  return store(file, half(0.5));
}
