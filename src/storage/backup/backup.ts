import { buffersOf, joinSignals } from '../../recording/signals';
import type { Signals } from '../../recording/types';
import { writeArchive } from '../archive/archive';
import type { Bytes } from '../archive/pack';
import type { Passphrase } from '../archive/seal';
import { database } from '../database';
import { assertNotDemo } from '../demo';
import { isDerived } from '../derived';
import { allErasures, asSetting, ERASURES } from '../erasure/record';
import { heldLocks, trialLock } from '../locks';
import type { Trial, Visit } from '../records';
import { chunksOf } from '../samples';
import { allSubjects } from '../subjects';
import { get, trialsOf, visitsOf, type StoredRow, type TableName } from '../tables';

/** A backup lists parents before their children, and a trial's samples right after it. */
export type BackupEntry =
  | { [T in TableName]: { type: T; record: StoredRow<T> } }[TableName]
  | { type: 'samples'; record: Signals }
  | SettingEntry;

type SettingEntry = { type: 'settings'; record: { key: string; value: unknown } };

export interface TransferOptions {
  passphrase?: Passphrase;
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

/** For one of several steps. */
export function stepOf<T extends TransferOptions>(options: T, index: number, count: number): T {
  return { ...options, onProgress: (share: number) => options.onProgress?.((index + share) / count) };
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

/** The trial as a backup holds it, if it does. */
export async function asBackedUp(trial: Trial): Promise<Trial | undefined> {
  if (trial.status !== 'recording') return trial;
  // Half of a trial would keep the whole one from being restored out of a later backup.
  if ((await heldLocks()).has(trialLock(trial.id))) return undefined;
  const db = await database();
  // It may have been finished, or deleted, since it was read.
  const now = await db.get('trials', trial.id);
  if (now?.status !== 'recording') return now;
  return (await db.getKey('chunks', chunksOf(trial.id))) && { ...now, status: 'recovered' };
}

export async function* entriesOfVisit(visit: Visit): AsyncGenerator<BackupEntry> {
  yield { type: 'visits', record: visit };
  const db = await database();
  for (const { id } of await trialsOf(visit.id)) {
    // It may have been deleted since the list was read.
    const stored = await db.get('trials', id);
    const trial = stored?.visitId === visit.id && (await asBackedUp(stored));
    if (!trial) continue;
    yield { type: 'trials', record: trial };
    for await (const record of piecesOf(id)) yield { type: 'samples', record };
  }
  for (const record of await db.getAllFromIndex('models', 'visitId', visit.id))
    yield { type: 'models', record };
  for (const record of await db.getAllFromIndex('results', 'visitId', visit.id))
    if (!isDerived(record.id)) yield { type: 'results', record };
}

/** One subject's backup has that subject's erasures, and no other setting. */
export async function settingsToBackUp(subjectId?: string): Promise<SettingEntry[]> {
  const db = await database();
  const settings: SettingEntry['record'][] = [];
  for (const key of subjectId ? [] : await db.getAllKeys('settings'))
    if (key !== ERASURES) settings.push({ key, value: await db.get('settings', key) });
  const erasures = (await allErasures()).filter((erasure) => !subjectId || erasure.subjectId === subjectId);
  if (erasures.length > 0) settings.push({ key: ERASURES, value: asSetting(erasures) });
  return settings.map((record) => ({ type: 'settings', record }));
}

async function* entriesOf(
  subjectId: string | undefined,
  { signal, onProgress }: TransferOptions,
): AsyncGenerator<BackupEntry> {
  if (subjectId) assertNotDemo(subjectId);
  const subjects = subjectId ? [await get('subjects', subjectId)] : await allSubjects();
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
  yield* await settingsToBackUp(subjectId);
}

/** The backup of one subject, or of everything, piece by piece. It writes nothing, so it works on a full disk. */
export function backUp(subjectId: string | undefined, options: TransferOptions = {}): AsyncGenerator<Bytes> {
  return writeArchive('backup', entriesOf(subjectId, options), options.passphrase);
}
