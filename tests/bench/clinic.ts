import { test, type Page } from '@playwright/test';
import { loadThenGoOffline } from '../e2e/support/offline';

/** Ten visits for each subject and ten trials for each visit, each of `trialS` seconds of four channels. */
export function fill(page: Page, subjectCount: number, trialS = 0) {
  return page.evaluate(
    async ([subjectCount, trialS]) => {
      const request = indexedDB.open('sinew');
      const db = await new Promise<IDBDatabase>(
        (resolve) => (request.onsuccess = () => resolve(request.result)),
      );
      const [task, side] = [{ kind: 'flexion', jointAngleDeg: 90 }, 'left'];
      const channels = ['A', 'B', 'C', 'D'].map((name) => ({ name, unit: 'mV', form: 'raw' }));
      const acquisition = { layout: { rateHz: 1000, channels }, emgDevice: 'Noise', simulated: true };
      const trial = {
        label: 'Hold',
        purpose: 'hold',
        task,
        acquisition,
        status: 'complete',
        excluded: false,
        note: '',
      };
      const noise = channels.map(() => Float32Array.from({ length: 1000 }, Math.random));
      let subjectId = '';
      for (let s = 0; s < subjectCount; s++) {
        const transaction = db.transaction([...db.objectStoreNames], 'readwrite');
        const add = (store: string, row: object, id = crypto.randomUUID()) => {
          transaction.objectStore(store).add({ ...row, id });
          return id;
        };
        subjectId = add('subjects', { code: `S-${s}`, side, notes: 'Six weeks after surgery', createdAt: s });
        for (let v = 0; v < 10; v++) {
          const visitId = add('visits', { subjectId, startedAt: v * 1e9, side, task, notes: '' });
          for (let t = 0; t < 10; t++) {
            const trialId = add('trials', { ...trial, visitId, startedAt: t });
            for (let index = 0; index < trialS; index++) {
              const emg = { timesS: new Float64Array(1000).map((_, i) => index + i / 1000), channels: noise };
              transaction.objectStore('chunks').add({ trialId, index, signals: { emg } });
            }
          }
        }
        await new Promise((resolve) => (transaction.oncomplete = resolve));
      }
      db.close();
      return subjectId;
    },
    [subjectCount, trialS],
  );
}

// Profiles on disk, because a private window's IndexedDB is in memory.
export const bench = test.extend<{ openProfile(): Promise<Page> }>({
  openProfile: async ({ playwright, launchOptions, baseURL }, use, info) => {
    const pages: Page[] = [];
    await use(async () => {
      const folder = info.outputPath(`profile-${pages.length}`);
      const page = await (
        await playwright.chromium.launchPersistentContext(folder, { ...launchOptions, baseURL })
      ).newPage();
      pages.push(page);
      await loadThenGoOffline(page);
      await page.getByLabel('Subject code').waitFor();
      return page;
    });
    for (const page of pages) await page.context().close();
  },
});
