import { Refusal } from '../recording/refusal';
import { database, type Store, type Transaction } from './database';

const CHANNEL = 'sinew-records';
const FULL =
  'Storage is full, though all that was saved is kept; free disk space, or back up and delete old visits.';

export function isStorageFull(error: unknown): boolean {
  return error instanceof Error && error.message === FULL;
}

/** Hears of every change but the quiet ones, from any tab or worker. Returns the function that stops it. */
export function onRecordsChange(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = listener;
  return () => channel.close();
}

function announce(): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(null);
  channel.close();
}

/**
 * Runs `work` in one transaction, which changes everything or nothing. It may await only its requests.
 * A `quiet` write tells no view and does not wait for the disk, though it outlives a killed tab.
 */
export async function write<T>(
  stores: Store[],
  work: (transaction: Transaction) => Promise<T>,
  { quiet = false } = {},
): Promise<T> {
  const durability = quiet ? 'relaxed' : 'strict';
  const transaction = (await database()).transaction(stores, 'readwrite', { durability });
  try {
    const [result] = await Promise.all([(async () => work(transaction))(), transaction.done]);
    if (!quiet) announce();
    return result;
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has already aborted by itself.
    }
    const causes = [error as Error | undefined, transaction.error];
    throw causes.some((cause) => cause?.name === 'QuotaExceededError') ? new Refusal(FULL) : error;
  }
}
