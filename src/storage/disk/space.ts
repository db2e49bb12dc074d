export interface Space {
  /** Undefined where the browser does not say. */
  usedBytes?: number;
  /** Infinite where the browser knows of no near limit. */
  freeBytes: number;
  /** The browser has promised not to clear the records by itself. */
  persistent: boolean;
}

/** Chrome reports this much room whatever the disk holds, so that pages cannot tell computers apart. */
const LARGEST_REPORTED_BYTES = 10 * 2 ** 30;

export async function space(): Promise<Space> {
  const manager: StorageManager | undefined = navigator.storage;
  const { usage, quota = Infinity } = (await manager?.estimate()) ?? {};
  const freeBytes = Math.max(0, quota - (usage ?? 0));
  return {
    usedBytes: usage,
    freeBytes: freeBytes < LARGEST_REPORTED_BYTES ? freeBytes : Infinity,
    persistent: (await manager?.persisted()) ?? false,
  };
}

/**
 * WebKit erases a site's storage after seven days of use without a click, tap or key on that site. It is the
 * engine of Safari, and of other browsers on an iPhone or iPad. An installed web app is exempt.
 */
export function erasesIdleSites(): boolean {
  return navigator.vendor.startsWith('Apple') && !matchMedia('(display-mode: standalone)').matches;
}

/** Chrome decides silently, and Firefox asks the user. */
export async function askForPersistence(): Promise<boolean> {
  return (await navigator.storage?.persist()) ?? false;
}
