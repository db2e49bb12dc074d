import { openRecords } from './open-records.svelte';
import { checkPin } from './pin';

// In localStorage, so that a reload, a typed address and a new tab are all locked before they draw.
const KEY = 'sinew-subject-mode';
const SUBJECT_VIEWS = [
  'calibrate',
  'check',
  'live',
  'exercise',
  'wrist',
  'strength',
  'weights',
  'activation',
  'programme',
];

const stored = (): string | null => globalThis.localStorage?.getItem(KEY) ?? null;

let lockedVisitId = $state(stored());
globalThis.addEventListener?.('storage', () => (lockedVisitId = stored()));

export const subjectMode = {
  get active(): boolean {
    return lockedVisitId !== null;
  },
  get visitId(): string | undefined {
    return lockedVisitId ?? undefined;
  },
  allows(view: string, visitId: string | undefined): boolean {
    return lockedVisitId === null || (isSubjectView(view) && visitId === lockedVisitId);
  },
};

export function isSubjectView(view: string): boolean {
  return SUBJECT_VIEWS.includes(view);
}

/** Locks the app to the subject's views of the open visit. */
export function handOver(): void {
  lockedVisitId ??= openRecords.visitId ?? null;
  if (lockedVisitId !== null) localStorage.setItem(KEY, lockedVisitId);
}

/** Refuses a wrong PIN, where one is set. */
export async function takeBack(pin: string): Promise<void> {
  await checkPin(pin);
  localStorage.removeItem(KEY);
  lockedVisitId = null;
}
