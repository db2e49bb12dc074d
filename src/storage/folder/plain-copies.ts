import { Refusal } from '../../recording/refusal';
import { isEncrypted } from '../archive/archive';
import { inFolderTurn } from '../backup/turn';
import { refuseDriveFault } from '../disk/drive';
import { SUBFOLDER_PREFIX, type BackupFolder } from './choice';
import { keyOfName } from './list';
import { namesIn, Shelf } from './shelf';
import { fill } from './update';

async function isPlain(folder: BackupFolder): Promise<boolean> {
  const directory = await folder.handle.getDirectoryHandle(folder.subfolder);
  for (const name of (await namesIn(directory)).filter(keyOfName)) {
    const file = await (await directory.getFileHandle(name)).getFile();
    const encrypted = await isEncrypted('backup', file).catch(() => undefined);
    if (encrypted !== undefined) return !encrypted;
  }
  return false;
}

/** The subfolders beside an encrypted one that anyone can read. */
export async function plainCopiesBeside(folder: BackupFolder): Promise<string[]> {
  const plain: string[] = [];
  for (const subfolder of folder.secret ? await namesIn(folder.handle).catch(refuseDriveFault) : []) {
    if (!subfolder.startsWith(SUBFOLDER_PREFIX) || subfolder === folder.subfolder) continue;
    if (await isPlain({ ...folder, subfolder }).catch(() => false)) plain.push(subfolder);
  }
  return plain;
}

async function remove(folder: BackupFolder, subfolder: string): Promise<void> {
  const { current, outdated } = await fill(folder);
  const plain = { ...folder, subfolder, secret: undefined };
  const copy = await Shelf.open(plain);
  await current.prove([...copy.whole.values(), ...copy.faultyListed()].flatMap(({ ids }) => ids));
  let spare = [...copy.faulty.values()].every(
    (faulty) => faulty.fault === 'missing' || outdated.isMadeGood(faulty),
  );
  for (const name of copy.whole.keys()) {
    const { unique, unsettled } = await outdated.verdictOn(await copy.file(name));
    spare &&= !unique && !unsettled;
  }
  if (!spare) {
    throw new Refusal(
      'That copy has records that are not on this computer, or are under Recently deleted; restore or erase them first, or delete the copy yourself.',
      'copy-not-spare',
    );
  }
  await copy.clear();
  // It stays if someone has put other files there.
  await folder.handle.removeEntry(subfolder).catch(() => undefined);
}

/** Removes an unencrypted copy, but only once all that it holds has been read back from `folder` or erased. */
export function removePlainCopy(folder: BackupFolder, subfolder: string): Promise<void> {
  return inFolderTurn(() => remove(folder, subfolder).catch(refuseDriveFault));
}
