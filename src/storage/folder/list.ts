import * as v from 'valibot';
import { isRefusal } from '../../recording/refusal';
import { readArchive, writeArchive } from '../archive/archive';
import type { Bytes } from '../archive/pack';
import type { Passphrase } from '../archive/seal';
import { fingerprint } from '../merge/fingerprint';
import type { Visit } from '../records';

// A folder's list of what it should hold, and the names of its files: DAY_KEY_ENDING.sinew, where the key stands for
// the visit. A list that is lost is made anew from the files.

export const LIST_NAME = 'contents.sinew-list';

const BLOCK_BYTES = 2 ** 22;
const texts = v.array(v.string());

const listed = v.object({
  name: v.pipe(
    v.string(),
    v.check((name) => !!keyOfName(name)),
  ),
  size: v.number(),
  modifiedAt: v.number(),
  hash: v.string(),
  /** When it was last read and found whole. */
  checkedAt: v.number(),
  state: v.string(),
  /** The ids of a visit's file's subject and visit. */
  owners: texts,
  ids: texts,
  /** The erasures that it has as overruled. */
  overruled: texts,
  /** For a file that stays for what it alone holds: this computer's records, as they were when that was decided. */
  keptAgainst: v.optional(v.string()),
});

export type Listed = v.InferOutput<typeof listed>;

export const keyOfVisit = (visitId: string | undefined): string =>
  visitId ? fingerprint(visitId) : 'settings';

/** Undefined for a file that no automatic backup wrote. */
export function keyOfName(name: string): string | undefined {
  return /^[^._/][^_/]*_(settings|[\da-f]{16})_[\da-f]{16}\.sinew$/.exec(name)?.[1];
}

const newEnding = (): string => `_${fingerprint(crypto.randomUUID())}.sinew`;

/** It says nothing of the subject, since a name is not encrypted, and it is new, so that no file is written over. */
export function newName(visit: Pick<Visit, 'id' | 'startedAt'> | undefined): string {
  // This locale writes a day as 2031-04-09.
  const label = visit ? new Date(visit.startedAt).toLocaleDateString('sv') : 'subjects';
  return `${label}_${keyOfVisit(visit?.id)}${newEnding()}`;
}

export const renamed = (name: string): string => name.replace(/_[^_]*$/, newEnding());

/** The browser hashes off the page's thread, but only what is in memory, so this is a hash of the blocks' hashes. */
export async function hashOf(file: Blob): Promise<string> {
  const digests: ArrayBuffer[] = [];
  for (let from = 0; from < file.size; from += BLOCK_BYTES)
    digests.push(
      await crypto.subtle.digest('SHA-256', await file.slice(from, from + BLOCK_BYTES).arrayBuffer()),
    );
  const joined = Uint8Array.from(digests.flatMap((digest) => [...new Uint8Array(digest)]));
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', joined));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function writeList(list: Listed[], passphrase?: Passphrase): AsyncGenerator<Bytes> {
  return writeArchive('list of contents', list, passphrase);
}

/** Undefined if it cannot be read whole. The backups do not depend on it. */
export async function readList(file: Blob, passphrase?: Passphrase): Promise<Listed[] | undefined> {
  const list: Listed[] = [];
  try {
    for await (const { value } of readArchive('list of contents', file, passphrase)) {
      if (!v.is(listed, value)) return undefined;
      list.push(value);
    }
    return list;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
