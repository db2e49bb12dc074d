import { database } from './database';
import { holdLock, trialLock } from './locks';
import type { Trial } from './records';
import { chunksOf } from './samples';
import { write } from './write';

async function recover(trialId: string): Promise<Trial | undefined> {
  // A trial that another tab is recording waits here until that tab finishes it, or dies.
  const release = await holdLock(trialLock(trialId));
  return write(['trials', 'chunks'], async (transaction) => {
    const trials = transaction.objectStore('trials');
    const trial = await trials.get(trialId);
    if (trial?.status !== 'recording') return undefined;
    if ((await transaction.objectStore('chunks').count(chunksOf(trialId))) === 0) {
      await trials.delete(trialId);
      return undefined;
    }
    const recovered: Trial = { ...trial, status: 'recovered' };
    await trials.put(recovered);
    return recovered;
  }).finally(release);
}

/** Closes the trials that a dead tab left open, and reports each one that has samples. */
export async function recoverTrials(onRecovered: (trial: Trial) => void): Promise<void> {
  const open = await (await database()).getAllKeysFromIndex('trials', 'status', 'recording');
  await Promise.all(open.map((id) => recover(id).then((trial) => trial && onRecovered(trial))));
}
