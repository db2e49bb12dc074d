import { secretOf } from '../archive/seal';
import { database } from '../database';
import { write } from '../write';

const KEY = 'backup-folder';
export const SUBFOLDER_PREFIX = 'sinew-backup-';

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
  const subfolder = `${SUBFOLDER_PREFIX}${crypto.randomUUID().slice(-8)}`;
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
