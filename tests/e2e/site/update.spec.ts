import { expect, type Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { openRecords } from '../support/records';
import { addSubject, addSubjectAndVisit } from '../support/subjects';
import { button, link } from '../support/visit';
import { install, lookForUpdate, release, test } from './host';

const expectVersion = (page: Page, version: string) =>
  expect(page.locator('body')).toHaveAttribute('data-version', version);

test('an update that comes during a visit waits for its end, and for consent', async ({
  page,
  context,
  host,
}) => {
  test.setTimeout(100_000);
  const next = 'body[data-version=next]';
  await install(page, host.url);
  await addSubjectAndVisit(page, 'S-01');
  const other = await context.newPage();
  await install(other, host.url);
  host.files = release('next');
  await lookForUpdate(page);
  await button(other, 'Install update').click({ timeout: 60_000 });
  await expect(other.getByText('A visit is open in another tab')).toBeVisible();
  await expectAccessible(other);
  await expect(button(page, 'Install update')).toBeHidden();

  // Neither a reload nor closing every tab stands in for consent.
  host.files = {};
  const visitUrl = page.url();
  await Promise.all([other.close(), page.goto('about:blank')]);
  await page.goto(visitUrl);
  await expect(page.getByRole('heading', { name: 'Visit', exact: true })).toBeVisible();
  await expect(page.locator(next)).toHaveCount(0);
  await expect(button(page, 'Install update')).toBeHidden();

  await link(page, 'Subjects').click();
  await button(page, 'Install update').click();
  await expect(page.locator(next)).toHaveCount(1);
  await expect(link(page, 'S-01')).toBeVisible();
  await expect(button(page, 'Install update')).toBeHidden();
});

test('an update is not offered while the host serves a stale page with it', async ({ page, host }) => {
  await install(page, host.url);
  const next = release('next');
  host.files = { ...next, 'index.html': host.files['index.html'] };
  await openRecords(page);
  await lookForUpdate(page);
  await expect(page.getByText('the host did not give index.html as it was built')).toBeVisible();
  await page.reload();
  await expect(page.getByText('Ready offline')).toBeVisible();
  await expect(button(page, 'Install update')).toBeHidden();

  host.files = next;
  await lookForUpdate(page);
  await button(page, 'Install update').click();
  await expectVersion(page, 'next');
});

test('a release that fails to start has a way back, offline, and the next one cures it', async ({
  page,
  context,
  host,
}) => {
  host.files = release('good');
  await install(page, host.url);
  await addSubject(page, 'S-01');
  await expect(link(page, 'Repair it')).toBeHidden();
  host.files = release('bad', { broken: true });
  await lookForUpdate(page);
  await button(page, 'Install update').click();
  await expect(link(page, 'Repair it')).toBeVisible();

  // A second broken release must not push the working one out.
  await link(page, 'Repair it').click();
  await expectAccessible(page);
  // The browser has had no cause to find these releases by itself.
  const worse = release('worse', { broken: true });
  host.files = { ...worse, 'index.html': host.files['index.html'] };
  await button(page, 'Install the newest version').click();
  await expect(page.getByRole('alert')).toContainText('did not give all of it');
  host.files = worse;
  await button(page, 'Install the newest version').click();
  await expectVersion(page, 'worse');
  await context.setOffline(true);
  await link(page, 'Repair it').click();
  await button(page, 'Go back to the previous version').click();
  await expectVersion(page, 'good');
  await context.setOffline(false);
  await page.reload();
  await expect(link(page, 'S-01')).toBeVisible();
  await lookForUpdate(page);
  await expect(button(page, 'Install update')).toBeHidden();

  host.files = release('mended');
  await lookForUpdate(page);
  await button(page, 'Install update').click();
  await expectVersion(page, 'mended');
  await expect(link(page, 'S-01')).toBeVisible();
});

test('files that the host refuses do not prevent offline use, and a deleted copy is rebuilt', async ({
  page,
  context,
  host,
}) => {
  const all = host.files;
  host.files = Object.fromEntries(Object.entries(all).filter(([path]) => !/\.(ino|webmanifest)$/.test(path)));
  await install(page, host.url);
  await openRecords(page);
  await expect(page.getByText(/works offline, but without firmware.*\.ino/)).toBeVisible();

  const deleteCopy = () =>
    page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
  host.files = {};
  await deleteCopy();
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expect(page.getByText('Not saved for offline use')).toBeVisible();

  host.files = all;
  await page.reload();
  await expect(page.getByText('Ready offline')).toBeVisible({ timeout: 60_000 });
  host.files = {};
  await page.reload();
  await addSubjectAndVisit(page, 'S-01');
  await link(page, 'Subjects').click();
  const [notices] = await Promise.all([context.waitForEvent('page'), link(page, 'Licences').click()]);
  for (const text of [
    'For XNNPACK software',
    '@tensorflow/tfjs 4',
    'chart.js',
    'svelte',
    'comlink',
    'Fedor Indutny',
  ])
    await expect(notices.locator('body')).toContainText(text);
});
