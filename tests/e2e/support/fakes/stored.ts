import type { Page } from '@playwright/test';
import type { Chunk, Trial } from '../../../../src/storage/records';

/** Each trial as it lies in IndexedDB, oldest first, with its EMG's times and its force. */
export function storedTrials(page: Page) {
  return page.evaluate(async () => {
    const answer = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await answer(indexedDB.open('sinew'));
    const stores = db.transaction(['trials', 'chunks']);
    const [trials, chunks] = await Promise.all([
      answer<Trial[]>(stores.objectStore('trials').getAll()),
      answer<Chunk[]>(stores.objectStore('chunks').getAll()),
    ]);
    db.close();
    return trials
      .sort((a, b) => a.startedAt - b.startedAt)
      .map((trial) => {
        const own = chunks.filter(({ trialId }) => trialId === trial.id).map(({ signals }) => signals);
        return {
          ...trial,
          timesS: own.flatMap(({ emg }) => [...emg.timesS]),
          forceN: own.flatMap(({ forceN }) => [...(forceN?.values ?? [])]),
        };
      });
  });
}
