import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { backupsAmong } from '../../../src/storage/restore/chosen';

/** A folder as the browser has it: a file is empty when it is made, and gets its contents when its stream closes. */
export class Stick {
  name = 'Stick';
  kind = 'directory';
  /** By path. */
  files = new Map<string, File>();
  written: string[] = [];
  /** Hears of each change before it is made, and may throw. */
  before: (action: 'create' | 'close' | 'remove', path: string) => unknown = () => undefined;
  private clock = 0;

  put(path: string, parts: BlobPart[], lastModified = ++this.clock) {
    const file = new File(parts, path.split('/').at(-1)!, { lastModified });
    this.files.set(path, Object.assign(file, { webkitRelativePath: `${this.name}/${path}` }));
  }

  /** As the browser's folder chooser gives them. */
  chosen = () => backupsAmong([...this.files.values()]);

  copyIn(directory: string, subfolder: string) {
    for (const name of readdirSync(directory))
      this.put(`${subfolder}/${name}`, [readFileSync(join(directory, name))]);
  }

  async holds(text: string) {
    return Buffer.from(await new Blob([...this.files.values()]).arrayBuffer()).includes(text);
  }

  /** Those that hold a visit. */
  visitPaths = () => [...this.files.keys()].filter((path) => /\/\d{4}-/.test(path));

  halve(path: string) {
    const file = this.files.get(path)!;
    this.put(path, [file.slice(0, file.size >> 1)]);
  }

  /** As a failing drive does, it leaves the size and the date as they were. */
  async flipBit(path: string, share = 0.5) {
    const file = this.files.get(path)!;
    const bytes = new Uint8Array(await file.arrayBuffer());
    bytes[Math.floor(share * bytes.length)] ^= 1;
    this.put(path, [bytes], file.lastModified);
  }

  async *keys() {
    yield* new Set([...this.files.keys()].map((path) => path.split('/')[0]));
  }

  /** An empty subfolder is not kept anyway. */
  removeEntry = async () => undefined;

  async getDirectoryHandle(folder: string) {
    const { files } = this;
    const stored = (path: string) => {
      if (!files.has(path)) throw new DOMException('', 'NotFoundError');
      return files.get(path)!;
    };
    return {
      async *keys() {
        for (const path of [...files.keys()])
          if (path.startsWith(`${folder}/`)) yield path.slice(folder.length + 1);
      },
      removeEntry: async (name: string) => {
        await this.before('remove', `${folder}/${name}`);
        stored(`${folder}/${name}`);
        files.delete(`${folder}/${name}`);
      },
      getFileHandle: async (name: string, { create = false } = {}) => {
        const path = `${folder}/${name}`;
        if (create && !files.has(path)) {
          await this.before('create', path);
          this.put(path, []);
        }
        stored(path);
        return { getFile: async () => stored(path), createWritable: async () => this.streamTo(path) };
      },
    };
  }

  private streamTo(path: string) {
    const pieces: BlobPart[] = [];
    return {
      write: async (piece: BlobPart) => void pieces.push(piece),
      abort: async () => undefined,
      close: async () => {
        await this.before('close', path);
        this.put(path, pieces);
        this.written.push(path);
      },
    };
  }
}
