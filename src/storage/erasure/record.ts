import * as v from 'valibot';
import type { Transaction } from '../database';
import { fingerprint } from '../merge/fingerprint';
import { getSetting, TABLES } from '../tables';
import { byTable } from './family';

/** The setting that holds them, and so takes them into every backup. */
export const ERASURES = 'erasures';
export const ERASURES_VERSION = 1;

const ids = v.array(v.string());
const erasure = v.object({
  id: v.string(),
  at: v.pipe(v.number(), v.minValue(-8.64e15), v.maxValue(8.64e15)),
  subjectId: v.string(),
  ids: v.object({ subjects: ids, visits: ids, trials: ids, models: ids, results: ids }),
  /** Some were moved before, so any subject's records and files may hold something of them. */
  moved: v.optional(v.boolean()),
  /** Fingerprints of the erased trials' force traces, which other records may have copied. */
  traces: ids,
  /** Someone chose to bring the records back, or to keep them. */
  overruled: v.boolean(),
});
export const erasuresSchema = v.object({ version: v.literal(ERASURES_VERSION), list: v.array(erasure) });

/** That records were deleted for good. It holds random ids, and nothing of what they held. */
export type Erasure = v.InferOutput<typeof erasure>;

export const idsOf = (erasure: Erasure): string[] => Object.values(erasure.ids).flat();

export function erasuresOf(setting: unknown): Erasure[] {
  return (setting as v.InferOutput<typeof erasuresSchema> | undefined)?.list ?? [];
}

export const asSetting = (list: Erasure[]): unknown => ({ version: ERASURES_VERSION, list });

/** Each erasure once, as it is first given: no backup overrules an erasure here, or revives an overruled one. */
export function joinErasures(...lists: Erasure[][]): Erasure[] {
  const joined = new Map<string, Erasure>();
  for (const erasure of lists.flat()) if (!joined.has(erasure.id)) joined.set(erasure.id, erasure);
  return [...joined.values()];
}

/** Whatever lies above or beside the wanted records stays erased, such as the subject that a trial had moved to. */
function overruled(erasure: Erasure, wanted: string[]): Erasure[] {
  const top = TABLES.findIndex((table) => erasure.ids[table].some((id) => wanted.includes(id)));
  if (erasure.overruled || top < 0) return [erasure];
  const ids = byTable((table) =>
    erasure.ids[table].filter((id) => TABLES.indexOf(table) <= top && !wanted.includes(id)),
  );
  const rest = { ...erasure, id: fingerprint([erasure.id, ids]), ids, traces: [] };
  return [{ ...erasure, overruled: true }, ...(idsOf(rest).length > 0 ? [rest] : [])];
}

export function overruling(erasures: Erasure[], recordIds: string[]): Erasure[] {
  return joinErasures(erasures.flatMap((erasure) => overruled(erasure, recordIds)));
}

// Full storage lets records be deleted but nothing be written, so an erasure may have to wait in localStorage.
const WAITING = 'sinew-waiting-erasures';

export function waitingErasures(): Erasure[] {
  return erasuresOf(JSON.parse(globalThis.localStorage?.getItem(WAITING) ?? 'null'));
}

export function setWaitingErasures(list: Erasure[]): void {
  if (list.length > 0) localStorage.setItem(WAITING, JSON.stringify(asSetting(list)));
  else localStorage.removeItem(WAITING);
}

export async function allErasures(transaction?: Transaction): Promise<Erasure[]> {
  const setting = await (transaction?.objectStore('settings').get(ERASURES) ?? getSetting(ERASURES));
  return joinErasures(erasuresOf(setting), waitingErasures());
}

export async function putErasures(transaction: Transaction, list: Erasure[]): Promise<void> {
  await transaction.objectStore('settings').put(asSetting(list), ERASURES);
}
