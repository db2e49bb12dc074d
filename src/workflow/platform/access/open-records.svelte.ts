import { onRecordsChange } from '../../../storage/changes';
import type { Subject } from '../../../storage/records';
import { get } from '../../../storage/tables';

/** The records that the page on show is about. The router keeps the ids up to date. */
export class OpenRecords {
  visitId = $state<string>();
  subjectId = $state<string>();
  /** The subject to whom the screen is locked, or else the one whom the page is about. */
  subject = $state.raw<Subject>();

  watch(lockedVisitId: () => string | undefined): void {
    let revision = $state(0);
    $effect(() => onRecordsChange(() => revision++));
    $effect(() => {
      void revision;
      let latest = true;
      void subjectOf(lockedVisitId() ?? this.visitId, this.subjectId)
        // The view itself reports a record that is missing.
        .catch(() => undefined)
        .then((subject) => latest && (this.subject = subject));
      return () => (latest = false);
    });
  }
}

async function subjectOf(visitId?: string, subjectId?: string): Promise<Subject | undefined> {
  const id = visitId ? (await get('visits', visitId)).subjectId : subjectId;
  return id ? get('subjects', id) : undefined;
}
