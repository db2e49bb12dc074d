import { Sieve } from '../erasure/sieve';
import { byTable } from '../erasure/family';
import type { TableName } from '../tables';
import type { TransferOptions } from '../backup/backup';
import { inspect, type Gaps } from './chosen';
import { folderFiles } from '../folder/shelf';
import type { BackupFolder } from '../folder/choice';
import { backupParts } from '../folder/parts';
import { inFolderTurn } from '../backup/turn';
import { refuseDriveFault } from '../disk/drive';

export interface Rehearsal extends Gaps {
  /** What an empty computer would get. */
  counts: Record<TableName, number>;
  /** How many of this computer's records it would not get, or not as they are now. */
  behindCount: number;
}

async function rehearse(files: File[], options: TransferOptions): Promise<Rehearsal> {
  const { whole, erasures, ...gaps } = await inspect(files, options);
  const sieve = new Sieve(erasures);
  const rows = whole
    .flatMap(({ surveyed }) => surveyed.rows)
    .filter(({ id, parentId }) => !sieve.leavesOut(id, parentId, false));
  const counts = byTable((table) => new Set(rows.flatMap((row) => (row.table === table ? row.id : []))).size);
  const held = new Set(whole.flatMap(({ surveyed }) => [...surveyed.stamps].map(String)));
  const here = new Set((await backupParts()).flatMap(({ stamps }) => [...stamps].map(String)));
  return { ...gaps, counts, behindCount: [...here].filter((stamp) => !held.has(stamp)).length };
}

/** A whole restore of these files, or of the automatic backups, up to the point of storing. */
export function testBackup(backup: File[] | BackupFolder, options: TransferOptions = {}): Promise<Rehearsal> {
  return inFolderTurn(async () =>
    Array.isArray(backup)
      ? rehearse(backup, options)
      : rehearse(await folderFiles(backup).catch(refuseDriveFault), {
          ...options,
          passphrase: backup.secret,
        }),
  );
}
