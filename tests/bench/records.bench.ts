import { rmSync, statSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { median } from '../../src/signal/statistics';
import { chooseBackup, downloadBy, openRecords } from '../e2e/support/records';
import { button } from '../e2e/support/visit';
import { bench, fill } from './clinic';

const ROUNDS = 15;

/** From a change of address to the table being in the page. */
async function openingMs(page: Page, hash: string, table: string) {
  await page.evaluate(() => (location.hash = '#/protocols'));
  await page.getByRole('heading', { name: 'Protocols', level: 1 }).waitFor();
  return page.evaluate(
    ([hash, table]) =>
      new Promise<number>((resolve) => {
        const startMs = performance.now();
        new MutationObserver((_, observer) => {
          if (!document.querySelector(`table[aria-label=${table}] a`)?.getBoundingClientRect()) return;
          resolve(performance.now() - startMs);
          observer.disconnect();
        }).observe(document.body, { childList: true, subtree: true });
        location.hash = hash;
      }),
    [hash, table],
  );
}

bench('ten times the subjects and visits open in no more than twice the time', async ({ openProfile }) => {
  const clinics = [];
  for (const count of [50, 500]) {
    const page = await openProfile();
    clinics.push({ page, subjectId: await fill(page, count), list: [] as number[], subject: [] as number[] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { page, subjectId, list, subject } of clinics) {
      await page.reload();
      list.push(await openingMs(page, '#/subjects', 'Subjects'));
      subject.push(await openingMs(page, `#/subject?subjectId=${subjectId}`, 'Visits'));
    }
  }
  for (const screen of ['list', 'subject'] as const) {
    const [small, large] = clinics.map((clinic) => median(clinic[screen]));
    console.log(
      `${screen}: ${small.toFixed(0)} ms with 50 subjects, ${large.toFixed(0)} ms with 500, ratio ${(large / small).toFixed(2)}`,
    );
    expect.soft(large / small).toBeLessThanOrEqual(2);
  }
});

bench('ten times the samples back up and restore in about ten times the time', async ({ openProfile }) => {
  const costs = [];
  for (const subjectCount of [1, 10]) {
    const [from, to] = [await openProfile(), await openProfile()];
    await fill(from, subjectCount, 20);
    // A test cannot answer the file picker, so this takes the other way, by download.
    await from.evaluate(() => (window.showSaveFilePicker = undefined));
    await openRecords(from);
    await from.getByLabel('Encrypt with a passphrase').check();
    for (const field of await from.getByLabel(/^Passphrase/).all()) await field.fill('a passphrase');
    from.setDefaultTimeout(600_000);
    const startMs = performance.now();
    const path = await downloadBy(button(from, 'Back up everything'));
    const savedMs = performance.now();
    await chooseBackup(to, path);
    await to.getByLabel('The file’s passphrase').fill('a passphrase');
    await button(to, 'Restore').click();
    await to.getByText(`${100 * subjectCount} trials`).waitFor({ timeout: 600_000 });
    const [backupS, restoreS] = [(savedMs - startMs) / 1000, (performance.now() - savedMs) / 1000];
    console.log(
      `${(statSync(path).size / 1e6).toFixed(0)} MB: backup ${backupS.toFixed(1)} s, restore ${restoreS.toFixed(1)} s`,
    );
    rmSync(path);
    costs.push(backupS + restoreS);
  }
  expect(costs[1] / costs[0]).toBeLessThan(15);
});
