import { newBackupFolder } from '../../../src/storage/folder/choice';
import { backUpToFolder } from '../../../src/storage/folder/update';
import { restore } from '../../../src/storage/restore/restore';
import { laptop } from './laptop';
import { everything } from './records';
import { Stick } from './stick';

/** Automatic backups to a stick. */
export async function backUpTo(stick = new Stick(), passphrase = '', subfolder?: string) {
  const folder = { ...(await newBackupFolder(stick, passphrase)), ...(subfolder && { subfolder }) };
  const backUp = (options = {}) => backUpToFolder(folder, options);
  return {
    stick,
    folder,
    backUp,
    /** Resolves to the number of backup files written. */
    async written() {
      stick.written = [];
      await backUp();
      return stick.written.filter((path) => path.endsWith('.sinew')).length;
    },
    restoredElsewhere: () => laptop()(() => restore(stick.chosen(), { passphrase }).then(everything)),
  };
}
