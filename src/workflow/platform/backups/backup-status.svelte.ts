import { needsBackup, onRecordsChange } from '../../../storage/changes';
import { Remembered } from '../remembered.svelte';

const OVERDUE_AFTER_MS = 86_400_000;

const timeOf = ({ value }: Remembered): number | undefined => Number(value) || undefined;

/** When everything was last backed up, and whether the records have changed since. */
export class BackupStatus {
  // Not among the records: these describe this computer, and must be writable when storage is full.
  private readonly saved = new Remembered('sinew-backed-up-at');
  private readonly unsaved = new Remembered('sinew-unsaved-since');
  /** New with each change. A time would not do, since the clock may be wrong. */
  private readonly lastChange = new Remembered('sinew-changed-at');

  get savedAt(): number | undefined {
    return timeOf(this.saved);
  }

  get changedSince(): boolean {
    return this.unsaved.value !== undefined;
  }

  /** A change that seems to lie in the future was made under a wrong clock, and may be of any age. */
  get overdue(): boolean {
    return Math.abs(Date.now() - (timeOf(this.unsaved) ?? Date.now())) > OVERDUE_AFTER_MS;
  }

  watch(): void {
    onRecordsChange(async (change) => {
      if (await needsBackup(change).catch(() => true)) this.noteChange();
    });
  }

  noteChange(): void {
    this.lastChange.value = crypto.randomUUID();
    this.unsaved.value ??= `${Date.now()}`;
  }

  /** Returns the function to call once the backup counts. What changes until then may not be in it. */
  beginFullBackup(): () => void {
    const [startedAt, change, saved] = [`${Date.now()}`, this.lastChange.value, this.saved.value];
    return () => {
      const complete = this.lastChange.value === change;
      // A download may be confirmed after a later backup has finished.
      if (!complete && this.saved.value !== saved) return;
      this.saved.value = startedAt;
      this.unsaved.value = complete ? undefined : startedAt;
    };
  }
}
