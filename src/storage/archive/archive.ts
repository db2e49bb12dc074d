import { Refusal } from '../../recording/refusal';
import { joinArrays } from '../../recording/signals';
import { pack, uint32At, uint32Bytes, unpack, type Bytes } from './pack';
import { checksumSeal, passphraseSeal, type Passphrase, type Seal } from './seal';

// The container of backups and model files, laid out in docs/backups.md. It is written and read one entry
// at a time, so a file may be far larger than memory.

// Version 2 is laid out as version 1, but its records have fields that a reader of version 1 would misread.
const KINDS = {
  backup: { magic: 'SINEWBAK', version: 2, opensUnder: 'Records' },
  'model file': { magic: 'SINEWMDL', version: 2, opensUnder: 'a visit’s Model file' },
  'list of contents': { magic: 'SINEWLST', version: 1, opensUnder: 'Records, with its whole folder' },
};
export type ArchiveKind = keyof typeof KINDS;

const [VERSION_AT, ENCRYPTED_AT, SALT_AT, HEADER_BYTES] = [8, 12, 16, 32];
const LARGEST_ENTRY_BYTES = 2 ** 30;
const EMPTY = new Uint8Array();

export interface ArchiveEntry {
  value: unknown;
  byteCount: number;
  /** How much of the file has been read, from 0 to 1. */
  share: number;
}

export function damaged(kind: ArchiveKind): Refusal {
  return new Refusal(`This ${kind} is damaged or incomplete; use another copy.`, 'damaged');
}

export function tooNew(kind: ArchiveKind): Refusal {
  return new Refusal(
    `This ${kind} was made by a newer Sinew; install the update, then open it again.`,
    'too-new',
  );
}

function sealFor(header: Bytes, passphrase: Passphrase): Seal | Promise<Seal> {
  return uint32At(header, ENCRYPTED_AT) ? passphraseSeal(header, passphrase) : checksumSeal(header);
}

/** The file, piece by piece. An empty passphrase leaves it unencrypted. */
export async function* writeArchive(
  kind: ArchiveKind,
  values: AsyncIterable<unknown> | Iterable<unknown>,
  passphrase: Passphrase = '',
): AsyncGenerator<Bytes> {
  const header = joinArrays(Uint8Array, [
    new TextEncoder().encode(KINDS[kind].magic),
    uint32Bytes(KINDS[kind].version),
    uint32Bytes(passphrase ? 1 : 0),
    crypto.getRandomValues(new Uint8Array(HEADER_BYTES - SALT_AT)),
  ]);
  const seal = await sealFor(header, passphrase);
  let index = 0;
  const entry = async (content: Bytes): Promise<Bytes> => {
    const sealed = await seal.close(content, index++);
    if (sealed.length > LARGEST_ENTRY_BYTES)
      throw new Refusal(
        `A model or result is over 1 GB, too large for a ${kind}; delete it first.`,
        'entry-too-large',
      );
    return joinArrays(Uint8Array, [uint32Bytes(sealed.length), sealed]);
  };
  yield header;
  // An empty first entry tells a wrong passphrase from damage, and an empty last one shows that none is lost.
  yield await entry(EMPTY);
  for await (const value of values) yield await entry(pack(value));
  yield await entry(EMPTY);
}

/** Reads on through a file in large steps, since each read of a file costs a round trip. */
class Cursor {
  offset = 0;
  private ahead: Bytes = EMPTY;

  constructor(private readonly file: Blob) {}

  /** Fewer bytes than asked for only at the end of the file. */
  async take(count: number): Promise<Bytes> {
    if (this.ahead.length < count) {
      const slice = this.file.slice(this.offset, this.offset + Math.max(count, 2 ** 20));
      const buffer = await slice.arrayBuffer().catch(() => {
        throw new Refusal(
          'The file can no longer be read; check that its drive is attached, and choose it again.',
          'unreadable',
        );
      });
      this.ahead = new Uint8Array(buffer);
    }
    const taken = this.ahead.subarray(0, count);
    this.ahead = this.ahead.subarray(count);
    this.offset += taken.length;
    return taken;
  }
}

async function readHeader(kind: ArchiveKind, cursor: Cursor): Promise<Bytes> {
  const header = (await cursor.take(HEADER_BYTES)).slice();
  const magic = new TextDecoder().decode(header.subarray(0, VERSION_AT));
  const [actual, format] = Object.entries(KINDS).find(([, other]) => other.magic === magic) ?? [];
  if (!format)
    throw new Refusal(`This is not a Sinew ${kind}; choose a file that Sinew saved as one.`, 'not-of-sinew');
  if (actual !== kind)
    throw new Refusal(
      `This is a ${actual}, not a ${kind}; open it under ${format.opensUnder}.`,
      'other-kind',
    );
  if (header.length < HEADER_BYTES) throw damaged(kind);
  if (uint32At(header, VERSION_AT) > format.version) throw tooNew(kind);
  return header;
}

/** Refuses a file of another kind, or of a newer version. */
export async function isEncrypted(kind: ArchiveKind, file: Blob): Promise<boolean> {
  return uint32At(await readHeader(kind, new Cursor(file)), ENCRYPTED_AT) !== 0;
}

/** The file is known to be whole only once the last entry has been read without a refusal. */
export async function* readArchive(
  kind: ArchiveKind,
  file: Blob,
  passphrase: Passphrase = '',
): AsyncGenerator<ArchiveEntry> {
  const cursor = new Cursor(file);
  const header = await readHeader(kind, cursor);
  const seal = await sealFor(header, passphrase);
  let index = 0;

  async function next(): Promise<Bytes | undefined> {
    const prefix = await cursor.take(4);
    const length = prefix.length === 4 ? uint32At(prefix, 0) : Infinity;
    if (length > Math.min(file.size - cursor.offset, LARGEST_ENTRY_BYTES)) throw damaged(kind);
    return seal.open(await cursor.take(length), index++);
  }

  function valueOf(content: Bytes): unknown {
    try {
      return unpack(content);
    } catch {
      throw damaged(kind);
    }
  }

  if (!(await next())) {
    if (!uint32At(header, ENCRYPTED_AT)) throw damaged(kind);
    throw new Refusal(`That passphrase does not open this ${kind}; try again.`, 'wrong-passphrase');
  }
  for (let content = await next(); content?.length !== 0; content = await next()) {
    if (!content) throw damaged(kind);
    yield { value: valueOf(content), byteCount: content.length, share: cursor.offset / file.size };
  }
  if (cursor.offset !== file.size) throw damaged(kind);
}

/** Browsers keep large blobs on disk, so the pieces are handed over a few megabytes at a time. */
export async function blobOf(pieces: AsyncIterable<Bytes>): Promise<Blob> {
  const blobs: Blob[] = [];
  let [waiting, byteCount] = [[] as Bytes[], 0];
  for await (const piece of pieces) {
    waiting.push(piece);
    if ((byteCount += piece.length) < 2 ** 23) continue;
    blobs.push(new Blob(waiting));
    waiting = [];
    byteCount = 0;
  }
  return new Blob([...blobs, ...waiting], { type: 'application/octet-stream' });
}
