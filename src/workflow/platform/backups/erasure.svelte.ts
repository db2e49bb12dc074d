import { allSubjects } from '../../../storage/subjects';
import { onRecordsChange } from '../../../storage/changes/announce';

// In localStorage, which Chromium spares when it erases the records to make room on a full disk.
const KEY = 'sinew-has-subjects';

/** If this holds while no subject is stored, it was not Sinew that deleted them. */
export const expected = $state({ subjects: false });

async function look(changedBySinew: boolean): Promise<void> {
  if ((await allSubjects()).length > 0) localStorage.setItem(KEY, '1');
  else if (changedBySinew) localStorage.removeItem(KEY);
  expected.subjects = localStorage.getItem(KEY) !== null;
}

export function watchForErasure(): void {
  // Records that cannot be opened are reported by the view that wants them.
  void look(false).catch(() => undefined);
  onRecordsChange(() => look(true).catch(() => undefined));
}
