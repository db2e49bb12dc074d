import { onRecordsChange } from '../../../storage/changes';
import { allSubjects } from '../../../storage/subjects';

// In localStorage, which Chromium spares when it erases the records to make room on a full disk.
const KEY = 'sinew-has-subjects';

/** Notices when the browser has cleared the records. */
export class VanishedRecords {
  /** If this holds while no subject is stored, it was not Sinew that deleted them. */
  expectsSubjects = $state(false);

  private async look(changedBySinew: boolean): Promise<void> {
    if ((await allSubjects()).length > 0) localStorage.setItem(KEY, '1');
    else if (changedBySinew) localStorage.removeItem(KEY);
    this.expectsSubjects = localStorage.getItem(KEY) !== null;
  }

  watch(): void {
    // Records that cannot be opened are reported by the view that wants them.
    void this.look(false).catch(() => undefined);
    onRecordsChange(() => this.look(true).catch(() => undefined));
  }
}
