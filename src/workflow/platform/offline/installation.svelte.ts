import { untrack } from 'svelte';
import { holdLock } from '../../../storage/locks';
import { isEssential, type DownloadReport } from './download';
import { Versions, VISIT_LOCK } from './versions';

const CHECK_MS = 3_600_000;

const versions = new Versions(new URL('.', document.baseURI).href);

export const installation = $state({
  offline: 'preparing' as 'preparing' | 'ready' | 'unavailable',
  updateWaiting: false,
  /** What the last download could not get from the host. */
  missing: [] as string[],
  /** How many things in this tab an update would interrupt. */
  holdCount: 0,
});

async function refresh(otherwise: typeof installation.offline): Promise<string | undefined> {
  const saved = await versions.saved();
  installation.offline = saved.length > 0 ? 'ready' : otherwise;
  installation.updateWaiting = saved.length > 1;
  return saved[0];
}

async function hear({ version, missing }: DownloadReport): Promise<void> {
  installation.missing = missing;
  // The first download ends before the service worker takes over, and only then is the app ready.
  if (!(await navigator.serviceWorker.getRegistration())?.active && !missing.some(isEssential)) return;
  if ((await refresh('unavailable')) === version && missing.some(isEssential))
    installation.offline = 'unavailable';
}

/** Installs the service worker, or has the installed one fetch whatever the offline copy has lost. */
async function check(): Promise<void> {
  if ((await navigator.serviceWorker.getRegistration())?.active) await refresh('preparing');
  const { active, installing } = await navigator.serviceWorker.register('service-worker.js');
  installing?.addEventListener(
    'statechange',
    () => installing.state === 'redundant' && refresh('unavailable'),
  );
  active?.postMessage('check');
}

function giveUp(): void {
  if (installation.offline === 'preparing') installation.offline = 'unavailable';
}

async function lookForUpdate(): Promise<void> {
  await check().catch(giveUp);
  // Being offline is no failure.
  await (await navigator.serviceWorker.getRegistration())?.update().catch(() => undefined);
}

/** Call it once the app has drawn. It keeps the whole app saved for offline use, and watches for updates. */
export async function prepareOffline(): Promise<void> {
  if (import.meta.env.DEV || !navigator.serviceWorker) return giveUp();
  // On a full disk the note is lost, which at worst keeps an older version to go back to.
  const noteStarted = (): Promise<void> => versions.noteStarted().catch(() => undefined);
  if (navigator.serviceWorker.controller) void noteStarted();
  versions.channel('reload').onmessage = () => location.reload();
  versions.channel('download').onmessage = ({ data }) => hear(data);
  navigator.serviceWorker.addEventListener('controllerchange', () =>
    refresh('unavailable').then(noteStarted),
  );
  addEventListener('online', lookForUpdate);
  setInterval(lookForUpdate, CHECK_MS);
  await check().catch(giveUp);
}

/** Keeps every tab from installing an update, until the returned function is called, once. */
export function holdUpdates(): () => void {
  const held = holdLock(VISIT_LOCK, 'shared');
  untrack(() => installation.holdCount++);
  return () =>
    void held.then((release) => {
      release();
      installation.holdCount--;
    });
}

export async function installUpdate(): Promise<void> {
  const newest = (await versions.saved()).at(-1);
  if (newest) await versions.switchTo(newest);
  else await lookForUpdate();
}
