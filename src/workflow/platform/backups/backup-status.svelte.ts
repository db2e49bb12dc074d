import { needsBackup, onRecordsChange } from '../../../storage/changes/announce';

// In localStorage: it describes this computer, and must be writable when the records' storage is full.
const [SAVED_AT, UNSAVED_SINCE, CHANGED_AT] = [
  'sinew-backed-up-at',
  'sinew-unsaved-since',
  'sinew-changed-at',
];
const OVERDUE_AFTER_MS = 86_400_000;

const stored = (key: string): number | undefined => Number(localStorage.getItem(key)) || undefined;

/** When everything was last backed up, and when the records first changed after that. */
export class BackupStatus {
  savedAt = $state<number>();
  unsavedSince = $state<number>();

  private readonly refresh = (): void => {
    this.savedAt = stored(SAVED_AT);
    this.unsavedSince = stored(UNSAVED_SINCE);
  };

  watch(): void {
    this.refresh();
    addEventListener('storage', this.refresh);
    onRecordsChange(async (change) => {
      const at = Date.now();
      if (!(await needsBackup(change).catch(() => true))) return;
      localStorage.setItem(CHANGED_AT, `${at}`);
      localStorage.setItem(UNSAVED_SINCE, `${stored(UNSAVED_SINCE) ?? at}`);
      this.refresh();
    });
  }

  get overdue(): boolean {
    return Date.now() - (this.unsavedSince ?? Infinity) > OVERDUE_AFTER_MS;
  }

  /** What changed while the backup was being written may not be in it. */
  noteFullBackup(startedAt: number): void {
    // A download may be confirmed after a later backup has finished.
    const savedAt = stored(SAVED_AT) ?? 0;
    if (savedAt > startedAt && savedAt <= Date.now()) return;
    localStorage.setItem(SAVED_AT, `${startedAt}`);
    if ((stored(CHANGED_AT) ?? 0) > startedAt) localStorage.setItem(UNSAVED_SINCE, `${startedAt}`);
    else localStorage.removeItem(UNSAVED_SINCE);
    this.refresh();
  }
}
