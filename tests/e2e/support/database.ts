import type { Page } from '@playwright/test';

interface OpenDatabase {
  db: IDBDatabase;
  done: <T>(request: IDBRequest<T>) => Promise<T>;
}

/** Runs `work` in the page, straight on IndexedDB. */
export async function inDatabase<Result, Argument>(
  page: Page,
  work: (open: OpenDatabase, argument: Argument) => Promise<Result>,
  argument?: Argument,
) {
  const open = await page.evaluateHandle(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    return { db: await done(indexedDB.open('sinew')), done };
  });
  const result = await open.evaluate(work, argument);
  await open.evaluate(({ db }) => db.close());
  return result;
}

/** Changes every stored model as another tab would. */
export function changeModels(
  page: Page,
  change: { grade?: string; referenceN?: number; allowedErrorN?: number; simulated?: boolean },
) {
  return inDatabase(
    page,
    async ({ db, done }, { grade, referenceN, allowedErrorN, simulated }) => {
      const models = db.transaction('models', 'readwrite').objectStore('models');
      for (const stored of await done(models.getAll())) {
        if (grade) stored.report.verdict = { grade, advice: 'Do not use this model.' };
        // A maximal reference would give way to the visit's measured strength.
        if (referenceN) stored.reference = { forceN: referenceN, kind: 'submaximal' };
        if (allowedErrorN) stored.report.allowedErrorN = allowedErrorN;
        stored.simulated = simulated ?? stored.simulated;
        await done(models.put(stored));
      }
      await done(db.transaction('computer', 'readwrite').objectStore('computer').delete('modelsStamp'));
      new BroadcastChannel('sinew-records').postMessage(null);
    },
    change,
  );
}

/** As if every visit had been that long ago. Reload afterwards. */
export function ageVisits(page: Page, days: number) {
  return inDatabase(
    page,
    async ({ db, done }, byMs: number) => {
      const visits = db.transaction('visits', 'readwrite').objectStore('visits');
      for (const visit of await done(visits.getAll()))
        await done(visits.put({ ...visit, startedAt: visit.startedAt - byMs }));
    },
    days * 86_400_000,
  );
}
