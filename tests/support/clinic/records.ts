import 'fake-indexeddb/auto';
import { beforeEach, onTestFinished, vi } from 'vitest';
import { seededRandom } from '../../../src/recording/random';
import type { Signals } from '../../../src/recording/types';
import { blobOf } from '../../../src/storage/archive/archive';
import { backUp } from '../../../src/storage/backup/backup';
import { database } from '../../../src/storage/database';
import { addTrials, beginTrial, loadRecording, type NewTrial } from '../../../src/storage/samples';
import { saveSubject, startVisit } from '../../../src/storage/subjects';
import { add, TABLES } from '../../../src/storage/tables';

/** As clearing the browser's data does. */
export function wipe() {
  return new Promise((resolve) => (indexedDB.deleteDatabase('sinew').onsuccess = resolve));
}

beforeEach(wipe);

export function noise(fromS: number, length: number, seed = 1): Signals {
  const random = seededRandom(seed);
  const values = (count: number) => Float32Array.from({ length: count }, random.uniform);
  const times = (count: number, rateHz: number) =>
    Float64Array.from({ length: count }, (_, i) => fromS + i / rateHz);
  return {
    emg: { timesS: times(length, 1000), channels: [values(length), values(length)] },
    forceN: { timesS: times(length / 10, 100), values: values(length / 10) },
  };
}

export function trialFields(visitId: string): NewTrial {
  const channels = ['Biceps', 'Triceps'].map((name) => ({ name, unit: 'mV', form: 'raw' as const }));
  const acquisition = { layout: { rateHz: 1000, channels }, emgDevice: 'Noise', simulated: true };
  return {
    visitId,
    startedAt: Date.now(),
    label: 'Hold',
    purpose: 'hold',
    task: { kind: 'grip' },
    acquisition,
  };
}

/** A subject with one visit, one trial and one result. */
export async function addFamily(code: string, sampleCount = 200) {
  const subject = await saveSubject({ code, notes: `Notes on ${code}` });
  const visit = await startVisit(subject);
  const [trial] = await addTrials([{ fields: trialFields(visit.id), signals: noise(0, sampleCount) }]);
  const data = { scores: [NaN, -Infinity], trace: Float32Array.of(1, NaN) };
  await add('results', { visitId: visit.id, createdAt: 1, kind: 'example', version: 1, data });
  return { subject, visit, trial };
}

export function addMore(visitId: string, count: number, sampleCount = 200) {
  const trial = (seed: number) => ({
    fields: trialFields(visitId),
    signals: noise(0, sampleCount, seed + 2),
  });
  return addTrials(Array.from({ length: count }, (_, seed) => trial(seed)));
}

/** A trial as a killed tab leaves it: still open, and its lock free. */
export async function abandonTrial(visitId: string, chunks: Signals[] = []) {
  const writer = await beginTrial(trialFields(visitId));
  for (const chunk of chunks) await writer.append(chunk);
  return writer.finish({ status: 'recording' });
}

/** Every row, and every trial's samples however they are cut into chunks. */
export async function everything() {
  const db = await database();
  const rows = await Promise.all([...TABLES, 'settings' as const].map((table) => db.getAll(table)));
  const samples = await Promise.all((await db.getAllKeys('trials')).map(loadRecording));
  return { rows, samples };
}

export const chunkCount = async () => (await database()).count('chunks');

export const backupFile = (passphrase = '', subjectId?: string) => blobOf(backUp(subjectId, { passphrase }));

/** Makes adding a chunk fail as on a full disk, after `allowed` more. Returns the function that makes room. */
export function fillDisk(allowed: number) {
  const { add } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.add = function (...values) {
    if (this.name === 'chunks' && allowed-- <= 0) throw new DOMException('', 'QuotaExceededError');
    return add.apply(this, values);
  };
  return () => void (IDBObjectStore.prototype.add = add);
}

export const DAY_MS = 86_400_000;

/** The clock then stands still until it is moved again, or the test ends. */
export function moveClock(byMs: number) {
  vi.setSystemTime(Date.now() + byMs);
  onTestFinished(() => void vi.useRealTimers());
}
