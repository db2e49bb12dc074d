import { purgeDeletions } from '../../../storage/erasure/deletions';

const HOUR_MS = 3_600_000;

/** Deletes for good what has waited its time: now, and each hour, since a tab may stay open for months. */
export function keepPurging(): Promise<void> {
  // One that fails is tried again by the next.
  setInterval(() => purgeDeletions().catch(() => undefined), HOUR_MS);
  return purgeDeletions();
}
