import { readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { expect, test } from '../support/offline';
import {
  chooseBackup,
  clinicBackup,
  downloadBy,
  openLastVisit,
  openRecords,
  openSubject,
  overhearWorkers,
  replayedEstimates,
  restoreClinic,
  storedTrials,
} from '../support/records';
import { connectSimulator } from '../support/simulator';
import { addSubject, addSubjectAndVisit } from '../support/subjects';
import { button, estimatedN, link, openAdvanced } from '../support/visit';

async function wipe(page: Page) {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  // The app must not be in the middle of a read.
  await page.goto('about:blank');
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb,local_storage' });
  await page.goto('./');
  await expect(page.getByText('Moving from another computer?')).toBeVisible();
}

test('backup, wipe and restore give identical samples and predictions', async ({ page }) => {
  await overhearWorkers(page);
  await page.reload();
  await restoreClinic(page);
  const [trials, estimates] = [await storedTrials(page), await replayedEstimates(page)];
  expect(Math.max(...estimates)).toBeGreaterThan(20);

  await openRecords(page);
  await page.getByLabel('Encrypt with a passphrase').check();
  await page.getByLabel('Passphrase', { exact: true }).fill('four words at least');
  await page.getByLabel('Passphrase again').fill('four words at most');
  await button(page, 'Back up everything').click();
  await expect(page.getByRole('alert')).toContainText('differ');
  await page.getByLabel('Passphrase again').fill('four words at least');
  const path = await downloadBy(button(page, 'Back up everything'));
  expect(readFileSync(path).includes('Distal biceps')).toBe(false);
  await expect(page.getByLabel('Passphrase again')).toBeEmpty();
  await button(page, 'Yes, it is saved').click();
  await expect(page.getByText('Nothing has changed since')).toBeVisible();
  await expectAccessible(page);

  await wipe(page);
  const cut = `${path}.cut`;
  writeFileSync(cut, readFileSync(path).subarray(0, -5));
  for (const [file, passphrase, answer] of [
    [path, 'a guess', 'does not open'],
    [cut, 'four words at least', 'damaged'],
    [path, 'four words at least', 'Restored 1 subject'],
  ]) {
    expect(await storedTrials(page)).toEqual([]);
    await chooseBackup(page, file);
    await page.getByLabel('The file’s passphrase').fill(passphrase);
    await page.keyboard.press('Enter');
    await expect(page.getByText(answer)).toBeVisible();
  }
  await button(page, 'Restore').click();
  await expect(page.getByText('No record was added')).toBeVisible();
  expect(await storedTrials(page)).toEqual(trials);
  await openLastVisit(page);
  expect(await replayedEstimates(page)).toEqual(estimates);
});

test('a model moves to another visit as a file @release', async ({ page }) => {
  await restoreClinic(page);
  await openAdvanced(page, 'Model file');
  const path = await downloadBy(page.getByRole('button', { name: 'Export the model' }));
  const visitId = await addSubjectAndVisit(page, 'S-08');
  await openAdvanced(page, 'Model file');
  await page.getByLabel('Model file').setInputFiles(clinicBackup());
  await expect(page.getByRole('alert')).toContainText('This is a backup');
  await page.getByLabel('Model file').setInputFiles(path);
  await expect(page.getByText('This model is of S-07’s right side')).toBeVisible();
  await expectAccessible(page);
  await expect(button(page, 'Use it in this visit')).toBeDisabled();
  await page.getByLabel('S-07 and S-08 are the same person').check();
  await button(page, 'Use it in this visit').click();
  await link(page, 'Report').click();
  await page.getByLabel('With the appendix').check();
  await expect(page.getByText('imported from a file (S-07')).toBeVisible();
  await expect(page.getByText('Mar 24, 2025')).toBeVisible();
  await connectSimulator(page, visitId);
  await link(page, 'Live force').click();
  await expect.poll(() => estimatedN(page)).not.toBeNaN();
});

test('a day’s changes bring a reminder, and large records go straight to a chosen file', async ({ page }) => {
  await addSubject(page, 'S-01');
  await page.clock.setFixedTime(Date.now() + 25 * 3_600_000);
  await link(page, 'Subjects').click();
  await page.evaluate(() => {
    navigator.storage.estimate = async () => ({ usage: 3e9, quota: 9e9 });
    window.showSaveFilePicker = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('stick.sinew', { create: true });
  });
  await link(page, 'Back up now').click();
  await expect(page.getByText('3.0 GB used')).toBeVisible();
  await button(page, 'Back up everything').click();
  await expect(page.getByText('Wrote stick.sinew')).toBeVisible();
  const bytes = await page.evaluate(async () => {
    const file = await (await window.showSaveFilePicker!({ suggestedName: '' })).getFile();
    return [...new Uint8Array(await file.arrayBuffer())];
  });
  await openSubject(page, 'S-01');
  await page.goBack();
  await expect(link(page, 'S-01')).toBeVisible();
  await expect(link(page, 'Back up now')).toBeHidden();

  await wipe(page);
  writeFileSync(test.info().outputPath('stick.sinew'), Buffer.from(bytes));
  await chooseBackup(page, test.info().outputPath('stick.sinew'));
  await button(page, 'Restore').click();
  await expect(page.getByText('Restored 1 subject.')).toBeVisible();
});
