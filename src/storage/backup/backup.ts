import { buffersOf, joinSignals } from '../../recording/signals';
import type { Signals } from '../../recording/types';
import { writeArchive } from '../archive/archive';
import type { Bytes } from '../archive/pack';
import type { Passphrase } from '../archive/seal';
import { database } from '../database';
import { assertNotDemo } from '../demo';
import { isDerived } from '../derived';
import { heldLocks, trialLock } from '../locks';
import type { Subject, Visit } from '../records';
import { chunksOf } from '../samples';
import { allSubjects } from '../subjects';
import { get, trialsOf, visitsOf, type StoredRow, type TableName } from '../tables';

/** A backup lists parents before their children, and a trial's samples right after it. */
export type BackupEntry =
  | { [T in TableName]: { type: T; record: StoredRow<T> } }[TableName]
  | { type: 'samples'; record: Signals }
  | { type: 'settings'; record: { key: string; value: unknown } };

export interface TransferOptions {
  passphrase?: Passphrase;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

const PIECE_BYTES = 2 ** 22;
const MOST_CHUNKS_A_PIECE = 512;

/** Joins a live recording's many small chunks, and leaves an import's large ones apart. */
async function* piecesOf(trialId: string): AsyncGenerator<Signals> {
  for (let [from, count] = [0, 1]; ;) {
    const chunks = await (await database()).getAll('chunks', chunksOf(trialId, from), count);
    if (chunks.length === 0) return;
    const piece = joinSignals(chunks.map(({ signals }) => signals));
    const byteCount = buffersOf(piece).reduce((sum, { byteLength }) => sum + byteLength, 1);
    from = chunks[chunks.length - 1].index + 1;
    count = Math.min(Math.ceil((chunks.length * PIECE_BYTES) / byteCount), MOST_CHUNKS_A_PIECE);
    yield piece;
  }
}

export async function* entriesOfVisit(visit: Visit): AsyncGenerator<BackupEntry> {
  yield { type: 'visits', record: visit };
  const db = await database();
  for (const { id, status } of await trialsOf(visit.id)) {
    // Half of a trial would keep the whole one from being restored out of a later backup.
    if (status === 'recording' && (await heldLocks()).has(trialLock(id))) continue;
    // It may have been finished, or deleted, since the list was read.
    const trial = await db.get('trials', id);
    if (!trial) continue;
    yield {
      type: 'trials',
      record: trial.status === 'recording' ? { ...trial, status: 'recovered' } : trial,
    };
    for await (const record of piecesOf(trial.id)) yield { type: 'samples', record };
  }
  for (const record of await db.getAllFromIndex('models', 'visitId', visit.id))
    yield { type: 'models', record };
  for (const record of await db.getAllFromIndex('results', 'visitId', visit.id))
    if (!isDerived(record)) yield { type: 'results', record };
}

export async function* entriesOfSettings(): AsyncGenerator<BackupEntry> {
  const db = await database();
  for (const key of await db.getAllKeys('settings'))
    yield { type: 'settings', record: { key, value: await db.get('settings', key) } };
}

/** Who is in a full backup, by hand or to a folder. */
export function subjectsToBackUp(): Promise<Subject[]> {
  return allSubjects();
}

async function* entriesOf(
  subjectId: string | undefined,
  { signal, onProgress }: TransferOptions,
): AsyncGenerator<BackupEntry> {
  if (subjectId) assertNotDemo(subjectId);
  const subjects = subjectId ? [await get('subjects', subjectId)] : await subjectsToBackUp();
  for (const [done, subject] of subjects.entries()) {
    yield { type: 'subjects', record: subject };
    const visits = await visitsOf(subject.id);
    for (const [index, visit] of visits.entries()) {
      onProgress?.((done + index / visits.length) / subjects.length);
      for await (const entry of entriesOfVisit(visit)) {
        signal?.throwIfAborted();
        yield entry;
      }
    }
  }
  if (!subjectId) yield* entriesOfSettings();
}

/** The backup of one subject, or of everything, piece by piece. It writes nothing, so it works on a full disk. */
export function backUp(subjectId: string | undefined, options: TransferOptions = {}): AsyncGenerator<Bytes> {
  return writeArchive('backup', entriesOf(subjectId, options), options.passphrase);
}
