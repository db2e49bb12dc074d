import { untrack } from 'svelte';
import { holdLock } from '../../../storage/locks';
import { isEssential, type DownloadReport } from './download';
import { Versions, VISIT_LOCK } from './versions';

const CHECK_MS = 3_600_000;

type Offline = 'preparing' | 'ready' | 'unavailable';

/** The offline copy of the app, and its updates. */
export class Installation {
  offline = $state<Offline>('preparing');
  updateWaiting = $state(false);
  /** What the last download could not get from the host. */
  missing = $state<string[]>([]);
  /** How many things in this tab an update would interrupt. */
  holdCount = $state(0);

  private get versions(): Versions {
    return new Versions(new URL('.', document.baseURI).href);
  }

  private async refresh(otherwise: Offline): Promise<string | undefined> {
    const saved = await this.versions.saved();
    this.offline = saved.length > 0 ? 'ready' : otherwise;
    this.updateWaiting = saved.length > 1;
    return saved[0];
  }

  private async hear({ version, missing }: DownloadReport): Promise<void> {
    this.missing = missing;
    // The first download ends before the service worker takes over, and only then is the app ready.
    if (!(await navigator.serviceWorker.getRegistration())?.active && !missing.some(isEssential)) return;
    if ((await this.refresh('unavailable')) === version && missing.some(isEssential))
      this.offline = 'unavailable';
  }

  /** Installs the service worker, or has the installed one fetch whatever the offline copy has lost. */
  private async check(): Promise<void> {
    if ((await navigator.serviceWorker.getRegistration())?.active) await this.refresh('preparing');
    const { active, installing } = await navigator.serviceWorker.register('service-worker.js');
    installing?.addEventListener(
      'statechange',
      () => installing.state === 'redundant' && this.refresh('unavailable'),
    );
    active?.postMessage('check');
  }

  private giveUp(): void {
    if (this.offline === 'preparing') this.offline = 'unavailable';
  }

  private async lookForUpdate(): Promise<void> {
    await this.check().catch(() => this.giveUp());
    // Being offline is no failure.
    await (await navigator.serviceWorker.getRegistration())?.update().catch(() => undefined);
  }

  /** Keeps the whole app saved for offline use, and watches for updates. */
  async prepare(): Promise<void> {
    if (import.meta.env.DEV || !navigator.serviceWorker) return this.giveUp();
    // On a full disk the note is lost, which at worst keeps an older version to go back to.
    const noteStarted = (): Promise<void> => this.versions.noteStarted().catch(() => undefined);
    if (navigator.serviceWorker.controller) void noteStarted();
    this.versions.channel('reload').onmessage = () => location.reload();
    this.versions.channel('download').onmessage = ({ data }) => this.hear(data);
    navigator.serviceWorker.addEventListener('controllerchange', () =>
      this.refresh('unavailable').then(noteStarted),
    );
    addEventListener('online', () => this.lookForUpdate());
    setInterval(() => this.lookForUpdate(), CHECK_MS);
    await this.check().catch(() => this.giveUp());
  }

  /** Keeps every tab from installing an update, until the returned function is called, once. */
  holdUpdates(): () => void {
    const held = holdLock(VISIT_LOCK, 'shared');
    untrack(() => this.holdCount++);
    return () =>
      void held.then((release) => {
        release();
        this.holdCount--;
      });
  }

  async installUpdate(): Promise<void> {
    const newest = (await this.versions.saved()).at(-1);
    if (newest) await this.versions.switchTo(newest);
    else await this.lookForUpdate();
  }
}
