import { isCancellation, messageOf } from '../../../recording/refusal';
import { refuseDriveFault } from '../../../storage/disk/drive';
import { onRecordsChange } from '../../../storage/changes';
import {
  backupFolder,
  newBackupFolder,
  setBackupFolder,
  type BackupFolder,
} from '../../../storage/folder/choice';
import type { FolderState } from '../../../storage/folder/update';
import type { OpenRecords } from '../access/open-records.svelte';
import { Remembered } from '../remembered.svelte';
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
const LOOK_MS = 3_600_000;

/** Keeps the chosen folder up to date with the records, and checks it. */
export class FolderBackup {
  folder = $state.raw<BackupFolder>();
  /** From 0 to 1 while it is at work. */
  share = $state<number>();
  /** The browser wants a click before it lets Sinew write there again. */
  needsPermission = $state(false);
  problem = $state<string>();
  /** As the last backup found it. */
  state = $state.raw<FolderState>();
  /** Since Sinew was started. */
  repairedCount = $state(0);
  /** Unencrypted subfolders beside an encrypted one. */
  plainCopies = $state.raw<string[]>([]);
  private readonly proved = new Remembered('sinew-folder-proved-at');
  /** Set until a `recheck` has reached every file. */
  private checkedSince: number | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue = Promise.resolve();

  constructor(private readonly status: BackupStatus) {}

  /** Backs up when a visit is left or the window is hidden, after changes elsewhere, and now, to catch up. */
  watch(openRecords: OpenRecords): void {
    if (!this.possible) return;
    this.runIn(0);
    setInterval(() => this.run(), LOOK_MS);
    onRecordsChange(() => this.runIn(openRecords.visitId ? IDLE_VISIT_MS : SETTLE_MS));
    document.addEventListener('visibilitychange', () => document.hidden && this.runIn(0));
    $effect(() => (openRecords.visitId ? () => this.runIn(0) : undefined));
  }

  get possible(): boolean {
    return window.showDirectoryPicker !== undefined;
  }

  /** Every file that the folder should hold has been read back since then. */
  get provedAt(): number | undefined {
    return Number(this.proved.value) || undefined;
  }

  /** Needs a click. An empty passphrase leaves the files unencrypted. */
  async choose(passphrase: string): Promise<void> {
    const handle = await window
      .showDirectoryPicker?.(WRITING)
      .catch((error) => (isCancellation(error) ? undefined : refuseDriveFault(error)));
    if (!handle) return;
    await this.turnTo(await newBackupFolder(handle, passphrase));
  }

  stop(): Promise<void> {
    return this.turnTo(undefined);
  }

  async removePlainCopy(subfolder: string): Promise<void> {
    const { removePlainCopy } = await import('../../../storage/folder/plain-copies');
    if (this.folder) await removePlainCopy(this.folder, subfolder);
    await this.run();
  }

  /** Needs a click. */
  async retry(): Promise<void> {
    await this.folder?.handle.requestPermission(WRITING).catch(() => undefined);
    await this.run();
  }

  /** Reads every file again, however lately that was done. */
  recheck(): void {
    this.checkedSince = Date.now();
    void this.run();
  }

  private runIn(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), delayMs);
  }

  private async turnTo(folder: BackupFolder | undefined): Promise<void> {
    await setBackupFolder(folder);
    // After any backup that is still at work on the last folder.
    this.queue = this.queue.then(() => {
      this.state = this.proved.value = undefined;
      this.repairedCount = 0;
      this.plainCopies = [];
    });
    void this.run();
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
    const finish = this.status.beginFullBackup();
    const folder = (this.folder = await backupFolder());
    this.needsPermission = !!folder && (await folder.handle.queryPermission(WRITING)) !== 'granted';
    if (!folder || this.needsPermission) return;
    // Loaded only where there is a folder, which keeps the first screen small.
    const { backUpToFolder } = await import('../../../storage/folder/update');
    const { plainCopiesBeside } = await import('../../../storage/folder/plain-copies');
    const { checkedSince } = this;
    this.share = 0;
    const state = (this.state = await backUpToFolder(folder, {
      // The clock may have been put back since.
      checkedSince: checkedSince && Math.min(checkedSince, Date.now()),
      onProgress: (share) => (this.share = share),
    }));
    finish();
    this.repairedCount += state.repairedCount;
    if (!state.provedAt) this.runIn(RETRY_MS);
    else if (this.checkedSince === checkedSince) this.checkedSince = undefined;
    if (state.provedAt && state.lost.length === 0) this.proved.value = `${state.provedAt}`;
    this.plainCopies = await plainCopiesBeside(folder);
  }
}
