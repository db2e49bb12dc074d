import { execFileSync } from 'node:child_process';
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type Locator, type Page } from '@playwright/test';
import { inDatabase } from './database';
import { button, link } from './visit';

export const openRecords = (page: Page) =>
  page.getByRole('navigation', { name: 'Main' }).getByText('Records').click();

export async function anotherLaptop(page: Page) {
  const other = await page.context().browser()!.newPage();
  await other.goto(page.url().split('#')[0]);
  return other;
}

export async function chooseBackup(page: Page, path: string) {
  await openRecords(page);
  await page.getByLabel('Backup file').setInputFiles(path);
}

/** The backup that make-clinic.ts writes, made once a run. */
export function clinicBackup() {
  const path = join(test.info().project.outputDir, 'clinic.sinew');
  if (existsSync(path)) return path;
  // Renamed into place, so that a test running alongside never reads half a file.
  const draft = `${path}.${process.pid}`;
  execFileSync(process.execPath, [
    '--import',
    'tsx',
    join(import.meta.dirname, 'clinics/make-clinic.ts'),
    draft,
  ]);
  renameSync(draft, path);
  return path;
}

export async function openSubject(page: Page, code = 'S-07') {
  await page.getByRole('navigation', { name: 'Main' }).getByText('Subjects').click();
  await link(page, code).click();
}

/** Returns the visit's id. */
export async function openLastVisit(page: Page, code?: string) {
  await openSubject(page, code);
  await page.getByRole('table', { name: 'Visits' }).getByRole('link').first().click();
  await page.waitForURL(/#\/visit\?/);
  return page.url().split('=')[1];
}

/** From any screen to the last visit of a subject with three visits and their models. Returns its id. */
export async function restoreClinic(page: Page) {
  await chooseBackup(page, clinicBackup());
  await button(page, 'Restore').click();
  await expect(page.getByText('Restored 1 subject, 3 visits')).toBeVisible();
  return openLastVisit(page);
}

/** As `restoreClinic`, but the last visit is today's from the next view on, so that it can record. */
export const reopenClinic = async (page: Page) => makeToday(page, await restoreClinic(page));

/** Only a visit of today can record. */
export async function makeToday(page: Page, visitId: string) {
  await inDatabase(
    page,
    async ({ db, done }, id: string) => {
      const visits = db.transaction('visits', 'readwrite').objectStore('visits');
      await done(visits.put({ ...(await done(visits.get(id))), startedAt: Date.now() }));
    },
    visitId,
  );
  return visitId;
}

export async function downloadBy(trigger: Locator) {
  const [download] = await Promise.all([trigger.page().waitForEvent('download'), trigger.click()]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

/** Every trial, read straight from IndexedDB, with a digest of its samples. */
export function storedTrials(page: Page) {
  return inDatabase(page, async ({ db, done }) => {
    const [trials, chunks] = await Promise.all(
      ['trials', 'chunks'].map((name) => done(db.transaction(name).objectStore(name).getAll())),
    );
    trials.sort((a, b) => a.startedAt - b.startedAt);
    return Promise.all(
      trials.map(async (trial) => {
        const parts = chunks.filter(({ trialId }) => trialId === trial.id).map(({ signals }) => signals);
        const columns = parts.map(({ emg, forceN }) => [
          emg.timesS,
          ...emg.channels,
          forceN?.timesS ?? '',
          forceN?.values ?? '',
        ]);
        const bytes = await new Blob(
          (columns[0] ?? []).flatMap((_, at) => columns.map((row) => row[at])),
        ).arrayBuffer();
        const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join();
        const timesS = parts.flatMap(({ emg }) => [...emg.timesS]);
        const forceN = parts.flatMap(({ forceN }) => [...(forceN?.values ?? [])]);
        return {
          ...trial,
          angleDeg: parts.flatMap(({ angleDeg }) => [...(angleDeg?.values ?? [])]),
          digest,
          timesS,
          forceN,
          sampleCount: timesS.length,
          firstS: timesS[0],
          lastS: timesS.at(-1),
        };
      }),
    );
  });
}

/** Keeps, from the next load on, a worker's last replay of the trial on show. */
export function overhearWorkers(page: Page) {
  return page.addInitScript(() => {
    window.Worker = class extends Worker {
      // Other trials are replayed in the background.
      asked = new Set();
      postMessage(message, transfer) {
        const trialId = location.hash.split('trialId=')[1];
        if (message.argumentList?.some(({ value }) => trialId && value === trialId))
          this.asked.add(message.id);
        super.postMessage(message, transfer);
      }
      constructor(...options: ConstructorParameters<typeof Worker>) {
        super(...options);
        this.addEventListener('message', ({ data }) => {
          if (this.asked.has(data.id) && data.value?.lowerN)
            Object.assign(window, { replayed: [...data.value.forceN, ...data.value.lowerN] });
        });
      }
    };
  });
}

/** From a visit's page. Needs `overhearWorkers`. */
export async function replayedEstimates(page: Page) {
  await link(page, 'Live recording').click();
  await button(page, 'Replay through the model').click();
  await expect(page.getByText('The model never saw this trial')).toBeVisible();
  return page.evaluate<number[]>('replayed');
}
