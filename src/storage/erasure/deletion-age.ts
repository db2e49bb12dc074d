import { database } from '../database';
import { isStorageFull } from '../disk/fault';
import { write } from '../write';

// A clock may be wrong by years, and an erasure is final. So a deletion's age is not read off the clock, but added
// up from what the clock has done between two looks.

export const DAYS_KEPT = 30;

const DAY_MS = 86_400_000;
const KEPT_MS = DAYS_KEPT * DAY_MS;
const LONGEST_STEP_MS = 7 * DAY_MS;
const KEY = 'deletion-ages';

interface Age {
  ageMs: number;
  seenAt: number;
}

function aged({ ageMs, seenAt }: Age, now: number): Age {
  const stepMs = Math.max(now - seenAt, -LONGEST_STEP_MS);
  if (stepMs <= LONGEST_STEP_MS) return { ageMs: Math.max(0, ageMs + stepMs), seenAt: now };
  // A leap leaves a day in which to put the clock right, unless that was all that was left.
  const lastDayMs = KEPT_MS - DAY_MS;
  return { ageMs: Math.min(ageMs + LONGEST_STEP_MS, ageMs < lastDayMs ? lastDayMs : KEPT_MS), seenAt: now };
}

/** Brings the ages up to date, and resolves to the ids of the deletions whose time is up. */
export async function ageDeletions(): Promise<string[]> {
  const db = await database();
  const before = ((await db.get('computer', KEY)) ?? {}) as Record<string, Age | undefined>;
  const ages: Record<string, Age> = {};
  for (const id of await db.getAllKeys('deletions')) {
    const age = before[id] ?? { ageMs: 0, seenAt: (await db.get('deletions', id))?.deletedAt ?? Date.now() };
    ages[id] = aged(age, Date.now());
  }
  if (Object.keys({ ...before, ...ages }).length === 0) return [];
  await write(['computer'], (transaction) => transaction.objectStore('computer').put(ages, KEY), {
    quiet: true,
  }).catch((error: unknown) => {
    if (!isStorageFull(error)) throw error;
  });
  return Object.keys(ages).filter((id) => ages[id].ageMs >= KEPT_MS);
}
