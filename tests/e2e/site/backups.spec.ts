import type { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { expect, test } from '../support/offline';
import {
  anotherLaptop,
  chooseBackup,
  downloadBy,
  openLastVisit,
  openRecords,
  restoreClinic,
  storedTrials,
} from '../support/records';
import {
  chooseStick,
  copyOfStick,
  cutFileOnStick,
  expectUpToDate,
  filesOnStick,
  plugInStick,
} from '../support/stick';
import { addSubject, addSubjectAndVisit } from '../support/subjects';
import { button, link } from '../support/visit';

async function writeVisitNotes(page: Page, notes: string) {
  await openLastVisit(page);
  await page.getByLabel('Visit notes').fill(notes);
  await openRecords(page);
}

test('a download counts as a backup only once the user has seen the file', async ({ browser, baseURL }) => {
  const page = await browser.newPage({ baseURL, acceptDownloads: false });
  await page.goto('./');
  await addSubject(page, 'S-01');
  await page.clock.setFixedTime(Date.now() + 25 * 3_600_000);
  await link(page, 'Subjects').click();
  await link(page, 'Back up now').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Back up everything').click(),
  ]);
  expect(await download.failure()).not.toBeNull();
  await button(page, 'No, it is not').click();
  await expect(page.getByRole('alert')).toContainText('no backup yet');
  await link(page, 'Subjects').click();
  await expect(page.getByText('never been backed up')).toBeVisible();
  await page.close();
});

test('each visit goes to the chosen folder when it ends, encrypted, and the folder restores', async ({
  page,
}) => {
  await plugInStick(page);
  await addSubject(page, 'S-01');
  await chooseStick(page, 'four words at least');
  await expectUpToDate(page);
  await addSubjectAndVisit(page, 'S-02');
  await page.getByLabel('Visit notes').fill('Less pain');
  await expectUpToDate(page);
  expect(await filesOnStick(page)).toHaveLength(3);
  await expectAccessible(page);

  // A browser that has been restarted asks again. What was missed meanwhile is caught up.
  await page.evaluate(() => (sessionStorage.permission = 'prompt'));
  await page.reload();
  await addSubjectAndVisit(page, 'S-03');
  await openRecords(page);
  await expect(page.getByText('The records have changed since')).toBeVisible();
  await button(page, 'Allow backups').click();
  await expectUpToDate(page);

  const copy = await copyOfStick(page);
  expect(String(await filesOnStick(page))).not.toMatch(/S-0\d|Less pain/);
  await page.evaluate(async () =>
    (await navigator.storage.getDirectory()).removeEntry('Stick', { recursive: true }),
  );
  await addSubject(page, 'S-04');
  await expect(page.getByText('plug in its drive')).toBeVisible();

  const other = await anotherLaptop(page);
  await openRecords(other);
  await other.getByLabel('Or a folder of backups').setInputFiles(copy);
  await other.getByLabel('The files’ passphrase').fill('four words at least');
  await button(other, 'Restore 3 files').click();
  await expect(other.getByText('Restored 3 subjects, 2 visits')).toBeVisible();
  await openLastVisit(other, 'S-02');
  await expect(other.getByLabel('Visit notes')).toHaveValue('Less pain');
  await other.close();
});

test('a damaged folder fails its test and is repaired, and encrypting it points out the plain copy', async ({
  page,
}) => {
  const card = page.getByRole('region', { name: 'Automatic backups' });
  await plugInStick(page);
  await addSubjectAndVisit(page, 'S-01');
  await chooseStick(page);
  await expect(card).toContainText('Last proved restorable');
  const [visitFile] = (await filesOnStick(page)).find(([path]) => /\/\d{4}-/.test(path))!;
  await cutFileOnStick(page, visitFile);
  await button(page, 'Test this backup').click();
  await expect(card.getByRole('alert')).toContainText(visitFile.split('/')[1]);
  await expect(card).toContainText('replaced 1 damaged or missing file');
  await button(page, 'Test this backup').click();
  await expect(card).toContainText('A restore would give 1 subject, 1 visit. Nothing was changed.');

  await chooseStick(page, 'four words at least');
  await expect(card).toContainText(`Anyone can read ${visitFile.split('/')[0]}`);
  await expectAccessible(page);
  await button(page, 'Remove the unencrypted copy').click();
  await button(page, 'Remove').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(card).not.toContainText('Anyone can read');
  expect(String(await filesOnStick(page))).not.toContain('S-01');
});

test('two laptops’ backups merge both ways, and a conflict is shown with both versions', async ({ page }) => {
  const other = await anotherLaptop(page);
  const send = async (from: Page, to: Page) => {
    await openRecords(from);
    await chooseBackup(to, await downloadBy(button(from, 'Back up everything')));
    await button(to, 'Restore').click();
  };
  for (const laptop of [page, other]) await restoreClinic(laptop);
  await other
    .getByRole('checkbox', { name: /Exclude/ })
    .first()
    .check();
  await writeVisitNotes(other, 'Sore after the second hold');
  await addSubject(other, 'S-08');
  await writeVisitNotes(page, 'Electrode moved');

  await send(other, page);
  await expect(page.getByText('Restored 1 subject. Took changes to 1 record.')).toBeVisible();
  await link(page, 'Subjects').click();
  await link(page, 'Choose what to keep').click();
  await expect(page.getByRole('group', { name: /^S-07, visit of/ })).toContainText(
    /Electrode moved.*Sore after/s,
  );
  await expectAccessible(page);
  await button(page, 'Keep both').click();
  await expect(page.getByRole('region', { name: 'Conflicts' })).toBeHidden();

  await send(page, other);
  await expect(other.getByText('Took changes to 1 record.')).toBeVisible();
  await openLastVisit(other);
  await expect(other.getByLabel('Visit notes')).toHaveValue('Electrode moved\n\nSore after the second hold');
  const trialsOn = async (laptop: Page) =>
    (await storedTrials(laptop)).map(({ digest, excluded }) => [digest, excluded]);
  expect(await trialsOn(page)).toEqual(await trialsOn(other));
  await other.close();
});

test('Safari is warned of its seven days, and gets the reminder in place of a folder', async ({ page }) => {
  const warning = page.getByText('Safari erases these records');
  await expect(page.getByLabel('Subject code')).toBeVisible();
  await expect(warning).toBeHidden();
  await page.addInitScript(() => {
    Object.defineProperty(navigator, 'vendor', { value: 'Apple Computer, Inc.' });
    window.showDirectoryPicker = undefined;
  });
  await page.reload();
  await expect(warning).toBeVisible();
  await addSubject(page, 'S-01');
  await page.clock.setFixedTime(Date.now() + 25 * 3_600_000);
  await link(page, 'Subjects').click();
  await link(page, 'Back up now').click();
  await expect(page.getByText('This browser cannot write to a folder')).toBeVisible();
  await expect(warning).toBeVisible();
});

test('records that the browser may erase get a warning, and erased ones an explanation', async ({ page }) => {
  const erased = page.getByText('The browser has erased the records');
  await addSubject(page, 'S-01');
  await button(page, 'Delete subject S-01').click();
  await button(page, 'Delete').click();
  await expect(page.getByText('Moving from another computer?')).toBeVisible();
  await expect(erased).toBeHidden();

  await button(page, 'Undo').click();
  await expect(page.getByText('this browser may erase everything')).toBeVisible();
  await expect.poll(() => page.evaluate(() => localStorage.getItem('sinew-has-subjects'))).not.toBeNull();
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.clearDataForOrigin', {
    origin: new URL(page.url()).origin,
    storageTypes: 'indexeddb',
  });
  await page.reload();
  await expect(erased).toBeVisible();
});
