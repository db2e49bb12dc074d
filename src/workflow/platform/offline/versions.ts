import { Refusal } from '../../../recording/refusal';
import { heldLocks } from '../../../storage/locks';

// Each version of the app is one cache. The oldest is the one in use, and any later one is an update that
// waits for consent, so installing it is deleting the others. Browsers would otherwise switch to a new
// service worker's files as soon as the last tab closed, in the middle of a visit if that tab crashed.
// The pages of earlier releases follow the same rule, so it and the caches' names must stay.

/** Held by every tab that an update would interrupt. */
export const VISIT_LOCK = 'sinew-visit';
/** Stored last, so that a cache which has it is complete. */
export const PAGE = 'index.html';
const STARTED = 'has-started';

/** `previous` is the copy to go back to, and `declined` an empty cache that names a version which failed. */
const PREFIXES = { current: 'sinew', previous: 'sinew-previous', declined: 'sinew-declined' };
type Shelf = keyof typeof PREFIXES;

/** The saved versions of the app at one address, as both the page and the service worker see them. */
export class Versions {
  constructor(readonly scope: string) {}

  /** The complete ones, oldest first. */
  async saved(shelf: Shelf = 'current'): Promise<string[]> {
    const versions = await this.on(shelf);
    const pages = await Promise.all(versions.map((version) => this.file(version, PAGE, shelf)));
    return versions.filter((_, index) => pages[index]);
  }

  file(version: string, path: string, shelf: Shelf = 'current'): Promise<Response | undefined> {
    return caches.match(this.scope + path, { cacheName: this.nameOf(shelf, version), ignoreVary: true });
  }

  /** A new version is stored whole or not at all. */
  async store(version: string, files: [path: string, Response][], shelf: Shelf = 'current'): Promise<void> {
    const cache = await caches.open(this.nameOf(shelf, version));
    const pageLast = files.toSorted(([a], [b]) => Number(a === PAGE) - Number(b === PAGE));
    try {
      for (const [path, response] of pageLast) await cache.put(this.scope + path, response);
    } catch (error) {
      if (!(await this.file(version, PAGE, shelf))) await caches.delete(this.nameOf(shelf, version));
      throw error;
    }
  }

  async keepOnly(kept: (string | undefined)[], shelf: Shelf = 'current'): Promise<void> {
    for (const version of await this.on(shelf))
      if (!kept.includes(version)) await caches.delete(this.nameOf(shelf, version));
  }

  async noteStarted(): Promise<void> {
    const [inUse] = await this.saved();
    if (inUse && !(await this.file(inUse, STARTED))) await this.store(inUse, [[STARTED, new Response()]]);
  }

  /** Before an update. A version that never started does not displace the copy that is there. */
  async keepWayBack(): Promise<void> {
    const [[inUse], [previous]] = [await this.saved(), await this.saved('previous')];
    if (!inUse || inUse === previous || (previous && !(await this.file(inUse, STARTED)))) return;
    await this.copy(inUse, 'current', 'previous');
    await this.keepOnly([inUse], 'previous');
  }

  async wayBack(): Promise<string | undefined> {
    const [[inUse], [previous]] = [await this.saved(), await this.saved('previous')];
    return previous === inUse ? undefined : previous;
  }

  /** The version that is left is offered again only if it ever started. */
  async goBack(): Promise<void> {
    const [[left], previous] = [await this.saved(), await this.wayBack()];
    if (!previous)
      throw new Refusal(
        'No earlier version is saved here; install the newest instead.',
        'no-earlier-version',
      );
    await this.switchTo(previous, async () => {
      await this.copy(previous, 'previous', 'current');
      if (left && !(await this.file(left, STARTED))) await caches.open(this.nameOf('declined', left));
    });
  }

  isDeclined(version: string): Promise<boolean> {
    return caches.has(this.nameOf('declined', version));
  }

  /** Makes a saved version the one in use, in every tab. */
  async switchTo(version: string, prepare?: () => Promise<unknown>): Promise<void> {
    if ((await heldLocks()).has(VISIT_LOCK))
      throw new Refusal('A visit is open in another tab; finish it there, then try again.', 'visit-open');
    await prepare?.();
    await caches.delete(this.nameOf('declined', version));
    await this.keepOnly([version]);
    this.channel('reload').postMessage(null);
  }

  channel(topic: 'reload' | 'download'): BroadcastChannel {
    return new BroadcastChannel(`sinew-${topic} ${this.scope}`);
  }

  private nameOf(shelf: Shelf, version: string): string {
    return `${PREFIXES[shelf]} ${this.scope} ${version}`;
  }

  private async on(shelf: Shelf): Promise<string[]> {
    const prefix = this.nameOf(shelf, '');
    const names = (await caches.keys()).filter((name) => name.startsWith(prefix));
    return names.map((name) => name.slice(prefix.length));
  }

  private async copy(version: string, from: Shelf, to: Shelf): Promise<void> {
    const cache = await caches.open(this.nameOf(from, version));
    const [requests, responses] = await Promise.all([cache.keys(), cache.matchAll()]);
    const paths = requests.map(({ url }) => url.slice(this.scope.length));
    await this.store(
      version,
      paths.map((path, index) => [path, responses[index]]),
      to,
    );
  }
}
