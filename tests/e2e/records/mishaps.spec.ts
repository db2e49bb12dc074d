import type { Page } from '@playwright/test';
import { expect, test } from '../support/offline';
import {
  downloadBy,
  openLastVisit,
  openRecords,
  openSubject,
  reopenClinic,
  storedTrials,
} from '../support/records';
import { connectSimulator } from '../support/simulator';
import { button, link } from '../support/visit';

const newTrial = async (page: Page) =>
  (await storedTrials(page)).find(({ startedAt }) => startedAt > Date.UTC(2025, 3));
const savedSamples = async (page: Page) => (await newTrial(page))?.sampleCount ?? 0;

async function startRecording(page: Page, speed: number) {
  await connectSimulator(page, await reopenClinic(page), { speed });
  await link(page, 'Live force').click();
  await button(page, 'Record').click();
  await expect(page.getByText('● Recording')).toBeVisible();
}

async function newTab(page: Page) {
  const tab = await page.context().newPage();
  await tab.goto('./');
  return tab;
}

test('a tab killed while recording loses under two seconds', async ({ page }) => {
  await startRecording(page, 1);
  const startedAt = Date.now();
  await expect.poll(() => savedSamples(page)).toBeGreaterThan(3000);
  const session = await page.context().newCDPSession(page);
  const recordedS = (Date.now() - startedAt) / 1000;
  // The renderer dies before it can answer.
  await Promise.all([page.waitForEvent('crash'), void session.send('Page.crash').catch(() => undefined)]);

  const tab = await newTab(page);
  await link(tab, 'Review it').click();
  await expect(tab.getByText('Recovered', { exact: true })).toBeVisible();
  await expect(tab.getByRole('img', { name: 'EMG of Live recording' })).toBeVisible();
  const { sampleCount, firstS, lastS } = (await newTrial(tab))!;
  expect(sampleCount).toBe(Math.round(1000 * (lastS - firstS)) + 1);
  expect(recordedS - sampleCount / 1000).toBeLessThan(2);
});

test('full storage stops the recording, and what was saved can be reviewed and backed up', async ({
  page,
}) => {
  // Chromium remembers the room left for half a minute, so the limit is set before the first write.
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  const { usage } = await session.send('Storage.getUsageAndQuota', { origin });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + 4e6 });
  await startRecording(page, 20);
  const before = await storedTrials(page);
  await expect(page.getByText('Storage is full').first()).toBeVisible({ timeout: 90_000 });
  await expect(button(page, 'Record')).toBeVisible();

  await page.reload();
  const after = await storedTrials(page);
  const finished = before.filter(({ status }) => status === 'complete');
  expect(after).toEqual(expect.arrayContaining(finished));
  expect(await savedSamples(page)).toBeGreaterThan(2000);
  await openLastVisit(page);
  await link(page, 'Live recording').last().click();
  await expect(page.getByRole('img', { name: 'EMG of Live recording' })).toBeVisible();
  await openRecords(page);
  await downloadBy(button(page, 'Back up everything'));

  await openSubject(page);
  await button(page, 'Delete subject S-07').click();
  await button(page, 'Delete').click();
  await button(page, 'Delete for good').click();
  await expect(page.getByText('Moving from another computer?')).toBeVisible();
});

test('a second tab neither takes over nor deletes a recording, and both tabs’ edits survive', async ({
  page,
}) => {
  await startRecording(page, 2);
  const other = await newTab(page);
  await openSubject(other);
  await button(other, 'Delete subject S-07').click();
  await button(other, 'Delete').click();
  await expect(other.getByRole('alert')).toContainText('being recorded');
  await button(other, 'Cancel').click();
  await expect.poll(() => savedSamples(other)).toBeGreaterThan(2000);
  await button(page, 'Stop recording').click();
  await expect(page.getByText('✓ Saved')).toBeVisible();
  const { status, sampleCount, firstS, lastS } = (await newTrial(other))!;
  expect([status, sampleCount]).toEqual(['complete', Math.round(1000 * (lastS - firstS)) + 1]);
  await expect(other.getByText('cut short')).toBeHidden();

  await openSubject(page);
  for (const tab of [page, other]) await button(tab, 'Edit').click();
  await page.getByLabel('Subject code').fill('S-70');
  await other.getByRole('textbox', { name: 'Notes' }).fill('From the other tab');
  for (const tab of [page, other]) await button(tab, 'Save').click();
  for (const tab of [page, other]) {
    await expect(tab.getByRole('heading', { name: 'S-70' })).toBeVisible();
    await expect(tab.getByText('From the other tab')).toBeVisible();
  }
});
