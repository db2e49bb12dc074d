import { isRefusal } from '../../recording/refusal';
import { writeArchive } from '../archive/archive';
import type { BackupEntry } from '../backup/backup';
import { notReadBack, readBack, stateOf, survey, type Survey } from '../backup/survey';
import { writeWhole } from '../disk/drive';
import type { BackupFolder } from './choice';
import { hashOf, keyOfName, LIST_NAME, readList, writeList, type Listed } from './list';

/** No file has this date, so a faulty one is read again each time. */
const UNDATED = -Infinity;

export interface Faulty {
  name: string;
  /** An `unreadable` file may be whole: its drive did not answer, or a newer Sinew wrote it. */
  fault: 'missing' | 'empty' | 'damaged' | 'unreadable';
  /** What it should hold, if that is known. */
  listed?: Listed;
}

export async function namesIn(directory: FileSystemDirectoryHandle): Promise<string[]> {
  const names: string[] = [];
  for await (const name of directory.keys()) names.push(name);
  return names.sort();
}

/** Its backups and its list, as if the user had chosen them. */
export async function folderFiles({ handle, subfolder }: BackupFolder): Promise<File[]> {
  const directory = await handle.getDirectoryHandle(subfolder);
  const names = (await namesIn(directory)).filter((name) => keyOfName(name) || name === LIST_NAME);
  return Promise.all(names.map(async (name) => (await directory.getFileHandle(name)).getFile()));
}

async function listing(file: File, { rows, stamps, erasures }: Survey): Promise<Listed> {
  const visit = rows.find((row) => row.visit)?.visit;
  return {
    name: file.name,
    size: file.size,
    modifiedAt: file.lastModified,
    hash: await hashOf(file),
    checkedAt: Date.now(),
    state: stateOf(stamps),
    owners: visit ? [visit.subjectId, visit.id] : [],
    ids: [...stamps.keys()],
    overruled: erasures.flatMap(({ id, overruled }) => (overruled ? id : [])),
  };
}

function faultOf(error: unknown): Faulty['fault'] {
  if (error instanceof DOMException) return 'unreadable';
  if (!isRefusal(error)) throw error;
  return error.code === 'unreadable' || error.code === 'too-new' ? 'unreadable' : 'damaged';
}

/** The files of one subfolder. Only one that has been read back counts as `whole`. */
export class Shelf {
  readonly whole = new Map<string, Listed>();
  readonly faulty = new Map<string, Faulty>();
  /** Those that were read, and not just found at their listed size and date, since the shelf was opened. */
  private readonly proven = new Set<string>();
  private readonly doomed: string[] = [];
  private listChanged = false;

  private constructor(
    private readonly directory: FileSystemDirectoryHandle,
    readonly secret?: CryptoKey,
  ) {}

  static async open({ handle, subfolder, secret }: BackupFolder): Promise<Shelf> {
    const shelf = new Shelf(await handle.getDirectoryHandle(subfolder, { create: true }), secret);
    const names = await namesIn(shelf.directory);
    const list = names.includes(LIST_NAME) ? await readList(await shelf.file(LIST_NAME), secret) : undefined;
    const listed = new Map(list?.map((entry) => [entry.name, entry]));
    shelf.listChanged = !list;
    for (const name of names) {
      if (keyOfName(name)) await shelf.takeStock(name, listed.get(name));
      // Chromium writes to such a file first, and leaves it behind if it is killed.
      else if (keyOfName(name.replace(/(\.\d+)?\.crswap$/, ''))) shelf.doomed.push(name);
      listed.delete(name);
    }
    for (const [name, entry] of listed) shelf.faulty.set(name, { name, fault: 'missing', listed: entry });
    return shelf;
  }

  async file(name: string): Promise<File> {
    return (await this.directory.getFileHandle(name)).getFile();
  }

  /** Reads a whole file again, unless that has just been done, and may find it faulty. */
  async prove({ name }: Listed): Promise<void> {
    if (!this.proven.has(name) && this.whole.has(name))
      await this.takeStock(name, this.whole.get(name), true);
  }

  faultyListed = (): Listed[] => [...this.faulty.values()].flatMap(({ listed }) => listed ?? []);

  isProven = ({ name }: Listed): boolean => this.proven.has(name);

  async add(name: string, entries: AsyncIterable<BackupEntry> | Iterable<BackupEntry>): Promise<Listed> {
    const target = await this.directory.getFileHandle(name, { create: true });
    try {
      const file = await writeWhole(target, writeArchive('backup', entries, this.secret));
      return this.note(await listing(file, await readBack(file, { passphrase: this.secret })), true);
    } catch (error) {
      await this.directory.removeEntry(name).catch(() => undefined);
      throw error;
    }
  }

  note(listed: Listed, proven = false): Listed {
    this.whole.set(listed.name, listed);
    if (proven) this.proven.add(listed.name);
    this.listChanged = true;
    return listed;
  }

  /** It goes at `settle`. One that is `stillListed` is reported as missing from then on. */
  discard(name: string, { stillListed = false } = {}): void {
    if (this.faulty.get(name)?.fault !== 'missing') this.doomed.push(name);
    if (stillListed) return;
    this.whole.delete(name);
    this.faulty.delete(name);
    this.listChanged = true;
  }

  /** Writes the list, and only then removes files, so that it never asks for one that was meant to go. */
  async settle(): Promise<void> {
    if (this.listChanged) {
      const list = [...this.whole.values(), ...this.faultyListed()];
      const target = await this.directory.getFileHandle(LIST_NAME, { create: true });
      if (!(await readList(await writeWhole(target, writeList(list, this.secret)), this.secret)))
        throw notReadBack();
    }
    for (const name of this.doomed) await this.directory.removeEntry(name);
  }

  /** Removes all of Sinew's files. */
  async clear(): Promise<void> {
    for (const name of await namesIn(this.directory))
      if (keyOfName(name) || name === LIST_NAME || this.doomed.includes(name))
        await this.directory.removeEntry(name);
  }

  private async takeStock(name: string, listed: Listed | undefined, reread = false): Promise<void> {
    const fault = await this.examine(name, listed, reread).catch(faultOf);
    if (!fault) return;
    this.whole.delete(name);
    this.faulty.set(name, { name, fault, listed: listed && { ...listed, modifiedAt: UNDATED } });
    this.listChanged ||= !!listed && listed.modifiedAt !== UNDATED;
  }

  private async examine(
    name: string,
    listed: Listed | undefined,
    reread: boolean,
  ): Promise<Faulty['fault'] | undefined> {
    const file = await this.file(name);
    if (file.size === 0) return 'empty';
    if (!listed) this.note(await listing(file, await survey(file, { passphrase: this.secret })), true);
    else if (!reread && file.size === listed.size && file.lastModified === listed.modifiedAt)
      this.whole.set(name, listed);
    else if ((await hashOf(file)) !== listed.hash) return 'damaged';
    else this.note({ ...listed, modifiedAt: file.lastModified, checkedAt: Date.now() }, true);
    return undefined;
  }
}
