import type { Subject } from '../../../storage/records';
import { get } from '../../../storage/tables';
import { onRecordsChange } from '../../../storage/changes/announce';
import { openRecords } from './open-records.svelte';
import { subjectMode } from './subject-mode.svelte';

/** The subject to whom the screen is locked, or else the one whom the page is about. */
export const openSubject = $state<{ current?: Subject }>({});

async function subjectOf(visitId?: string, subjectId?: string): Promise<Subject | undefined> {
  const id = visitId ? (await get('visits', visitId)).subjectId : subjectId;
  return id ? get('subjects', id) : undefined;
}

/** Keeps `openSubject` up to date, for as long as the calling component lives. */
export function followOpenSubject(): void {
  let revision = $state(0);
  $effect(() => onRecordsChange(() => revision++));
  $effect(() => {
    void revision;
    let latest = true;
    void subjectOf(subjectMode.visitId ?? openRecords.visitId, openRecords.subjectId)
      // The view itself reports a record that is missing.
      .catch(() => undefined)
      .then((subject) => latest && (openSubject.current = subject));
    return () => (latest = false);
  });
}
