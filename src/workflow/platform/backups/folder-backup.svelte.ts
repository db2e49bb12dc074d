import { isCancellation, messageOf } from '../../../recording/refusal';
import {
  backupFolder,
  backUpToFolder,
  newBackupFolder,
  setBackupFolder,
  type BackupFolder,
} from '../../../storage/backup/folder';
import { refuseDriveFault } from '../../../storage/backup/write-file';
import { onRecordsChange } from '../../../storage/changes/announce';
import type { OpenRecords } from '../access/open-records.svelte';
import type { BackupStatus } from './backup-status.svelte';

const WRITING = { mode: 'readwrite' } as const;

declare global {
  interface Window {
    showDirectoryPicker?: (options: typeof WRITING) => Promise<FileSystemDirectoryHandle>;
  }
  interface FileSystemHandle {
    queryPermission(options: typeof WRITING): Promise<PermissionState>;
    requestPermission(options: typeof WRITING): Promise<PermissionState>;
  }
}

/** Long enough for a burst of changes, such as typing, to end. */
const SETTLE_MS = 2000;
/** A visit that is left open counts as over after this long without a change. */
const IDLE_VISIT_MS = 300_000;
const RETRY_MS = 60_000;

/** Keeps the chosen folder up to date with the records. */
export class FolderBackup {
  folder = $state.raw<BackupFolder>();
  /** From 0 to 1 while it is at work. */
  share = $state<number>();
  /** The browser wants a click before it lets Sinew write there again. */
  needsPermission = $state(false);
  problem = $state<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue = Promise.resolve();

  constructor(private readonly status: BackupStatus) {}

  /** Backs up when a visit is left or the window is hidden, after changes elsewhere, and now, to catch up. */
  watch(openRecords: OpenRecords): void {
    if (!this.possible) return;
    this.runIn(0);
    onRecordsChange(() => this.runIn(openRecords.visitId ? IDLE_VISIT_MS : SETTLE_MS));
    document.addEventListener('visibilitychange', () => document.hidden && this.runIn(0));
    $effect(() => (openRecords.visitId ? () => this.runIn(0) : undefined));
  }

  get possible(): boolean {
    return window.showDirectoryPicker !== undefined;
  }

  /** Needs a click. An empty passphrase leaves the files unencrypted. */
  async choose(passphrase: string): Promise<void> {
    const handle = await window
      .showDirectoryPicker?.(WRITING)
      .catch((error) => (isCancellation(error) ? undefined : refuseDriveFault(error)));
    if (!handle) return;
    await setBackupFolder(await newBackupFolder(handle, passphrase));
    void this.run();
  }

  async stop(): Promise<void> {
    await setBackupFolder(undefined);
    await this.run();
  }

  /** Needs a click. */
  async retry(): Promise<void> {
    await this.folder?.handle.requestPermission(WRITING).catch(() => undefined);
    await this.run();
  }

  runIn(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), delayMs);
  }

  private run(): Promise<void> {
    clearTimeout(this.timer);
    return (this.queue = this.queue.then(async () => {
      this.problem = await this.update().then(() => undefined, messageOf);
      this.share = undefined;
      if (this.problem && this.folder) this.runIn(RETRY_MS);
    }));
  }

  private async update(): Promise<void> {
    const startedAt = Date.now();
    const folder = (this.folder = await backupFolder());
    this.needsPermission = !!folder && (await folder.handle.queryPermission(WRITING)) !== 'granted';
    if (!folder || this.needsPermission) return;
    this.share = 0;
    await backUpToFolder(folder, (share) => (this.share = share));
    this.status.noteFullBackup(startedAt);
  }
}
