import { isRefusal, Refusal } from '../../recording/refusal';
import { writeArchive } from '../archive/archive';
import { secretOf } from '../archive/seal';
import { database } from '../database';
import { isEditableList, type Editable } from '../merge/edits';
import { mergeRecords } from '../merge/merge';
import { write } from '../write';
import { backupParts, type BackupPart } from './parts';
import { readBackup } from './reader';
import { inTurn } from './turn';
import { refuseDriveFault, writeWhole } from './write-file';

const KEY = 'backup-folder';

export interface BackupFolder {
  version: 1;
  handle: FileSystemDirectoryHandle;
  /** New with each choice of a folder, so that no computer ever replaces another's files. */
  subfolder: string;
  /** The passphrase, as a key that the browser uses but does not hand back. */
  secret?: CryptoKey;
}

export async function backupFolder(): Promise<BackupFolder | undefined> {
  return (await (await database()).get('computer', KEY)) as BackupFolder | undefined;
}

export async function newBackupFolder(
  handle: FileSystemDirectoryHandle,
  passphrase: string,
): Promise<BackupFolder> {
  const subfolder = `sinew-backup-${crypto.randomUUID().slice(-8)}`;
  return { version: 1, handle, subfolder, secret: passphrase ? await secretOf(passphrase) : undefined };
}

/** Undefined stops the backups, and forgets the passphrase. */
export async function setBackupFolder(folder: BackupFolder | undefined): Promise<void> {
  await write(
    ['computer'],
    async (transaction) => {
      const store = transaction.objectStore('computer');
      await (folder ? store.put(folder, KEY) : store.delete(KEY));
    },
    { quiet: true },
  );
}

/** The file's records by id, or undefined if it cannot be read whole. */
async function recordsIn(
  file: FileSystemFileHandle,
  passphrase?: CryptoKey,
): Promise<Map<string, Editable> | undefined> {
  const records = new Map<string, Editable>();
  try {
    for await (const { type, record } of readBackup(await file.getFile(), { passphrase })) {
      const held = type !== 'settings' ? [record] : isEditableList(record.value) ? record.value : [];
      for (const item of held) records.set(item.id, item);
    }
    return records;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

async function update(
  { handle, subfolder, secret }: BackupFolder,
  onProgress?: (share: number) => void,
): Promise<void> {
  const target = await handle.getDirectoryHandle(subfolder, { create: true });
  const names: string[] = [];
  for await (const name of target.keys()) names.push(name);
  const nameOf = ({ label, key, state }: BackupPart): string => `${label}_${key}_${state}.sinew`;

  async function save(part: BackupPart): Promise<Map<string, Editable>> {
    const file = await target.getFileHandle(nameOf(part), { create: true });
    const present = await recordsIn(file, secret);
    if (present) return present;
    try {
      await writeWhole(file, writeArchive('backup', part.entries(), secret));
      const written = await recordsIn(file, secret);
      if (written) return written;
      throw new Refusal('The backup could not be read back; the drive may be failing, so choose another.');
    } catch (error) {
      if (!names.includes(nameOf(part))) await target.removeEntry(nameOf(part)).catch(() => undefined);
      throw error;
    }
  }

  const parts = await backupParts();
  const outdated = names.filter(
    (name) => parts.some(({ key }) => name.includes(`_${key}_`)) && !parts.map(nameOf).includes(name),
  );
  const older = new Map<string, Map<string, Editable> | undefined>();
  for (const name of outdated) older.set(name, await recordsIn(await target.getFileHandle(name), secret));
  for (const [index, part] of parts.entries()) {
    onProgress?.(index / parts.length);
    for (const [id, saved] of await save(part)) {
      for (const records of older.values()) {
        const old = records?.get(id);
        if (old && mergeRecords(saved, old).record === saved) records?.delete(id);
      }
    }
  }
  for (const [name, records] of older) if (records?.size === 0) await target.removeEntry(name);
}

/**
 * Writes each part that the folder lacks or cannot read. An older file is removed last, and only if all that it
 * holds has been read back from the others.
 */
export function backUpToFolder(folder: BackupFolder, onProgress?: (share: number) => void): Promise<void> {
  return inTurn(() => update(folder, onProgress).catch(refuseDriveFault));
}
