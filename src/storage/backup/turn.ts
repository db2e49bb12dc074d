import { holdLock } from '../locks';

let last = Promise.resolve();

/** Backups and restores take turns, in this tab and across tabs. Resolves to the function that ends the turn. */
async function takeTurn(): Promise<() => void> {
  const earlier = last;
  let pass = (): void => undefined;
  last = new Promise((resolve) => (pass = resolve));
  await earlier;
  const release = await holdLock('sinew-backups').catch((error: unknown) => {
    pass();
    throw error;
  });
  return () => {
    release();
    pass();
  };
}

export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const end = await takeTurn();
  return work().finally(end);
}
