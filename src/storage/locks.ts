// The browser frees a tab's locks when the tab dies, which is how a live recording is told from a lost one.
// A page on plain HTTP has none, and must get far enough to say why it cannot work.
const locks = (): LockManager | undefined => globalThis.navigator?.locks;

export function trialLock(trialId: string): string {
  return `sinew-trial-${trialId}`;
}

/** Waits for the lock, and resolves to the function that frees it. */
export function holdLock(name: string, mode: LockMode = 'exclusive'): Promise<() => void> {
  return new Promise((resolve, reject) => {
    const manager = locks();
    if (manager) manager.request(name, { mode }, () => new Promise<void>(resolve)).catch(reject);
    else resolve(() => undefined);
  });
}

export async function heldLocks(): Promise<Set<string | undefined>> {
  return new Set((await locks()?.query())?.held?.map((lock) => lock.name));
}
