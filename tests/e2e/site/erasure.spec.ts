import { expectAccessible } from '../support/accessible';
import { expect, test } from '../support/offline';
import { anotherLaptop, openRecords, openSubject, restoreClinic } from '../support/records';
import { chooseStick, copyOfStick, expectUpToDate, filesOnStick, plugInStick } from '../support/stick';
import { addSubjectAndVisit } from '../support/subjects';
import { button, link } from '../support/visit';

test('a subject deleted for good leaves the folder, stays out of a restore, and is asked about elsewhere', async ({
  page,
}) => {
  const restoreFolder = async (laptop, folder: string) => {
    await openRecords(laptop);
    await laptop.getByLabel('Or a folder of backups').setInputFiles(folder);
    await laptop.getByRole('button', { name: /^Restore/ }).click();
  };
  await plugInStick(page);
  for (const code of ['Stays', 'Private']) await addSubjectAndVisit(page, code);
  await chooseStick(page);
  await expectUpToDate(page);
  const [older, other] = [await copyOfStick(page, 'older'), await anotherLaptop(page)];
  await restoreFolder(other, older);
  await expect(other.getByText('Restored 2 subjects, 2 visits.')).toBeVisible();

  await openSubject(page, 'Private');
  await button(page, 'Delete subject Private').click();
  await page.getByLabel('Delete for good now').check();
  await expect(page.getByRole('dialog')).toContainText(/cannot reach copies elsewhere.*browser’s own files/s);
  await button(page, 'Delete for good').click();
  await expect(link(page, 'Stays')).toBeVisible();
  await expect
    .poll(() => filesOnStick(page).then(String, () => 'Private, being written'))
    .not.toContain('Private');

  await restoreFolder(other, await copyOfStick(page, 'newer'));
  await expect(other.getByRole('group', { name: 'Subject Private' })).toBeVisible();
  await expectAccessible(other);
  await link(other, 'Subjects').click();
  await expect(link(other, 'Private')).toBeVisible();
  await link(other, 'Choose what to do').click();
  await button(other, 'Delete here too').click();
  await button(other, 'Delete for good').click();
  await expect(other.getByRole('dialog')).toBeHidden();
  await link(other, 'Subjects').click();
  await expect(link(other, 'Stays')).toBeVisible();
  await expect(link(other, 'Private')).toBeHidden();
  await other.close();

  await restoreFolder(page, older);
  await expect(page.getByText('No record was added.')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Subject Private').check();
  await button(page, 'Bring back the ticked').click();
  await expect(page.getByText('Restored 1 subject, 1 visit.')).toBeVisible();
});

test('the browser’s history gets no subject’s code and no trial’s name', async ({ page }) => {
  await restoreClinic(page);
  await link(page, 'Live recording').click();
  await expect(page.getByRole('heading', { name: 'Live recording', level: 1 })).toBeVisible();
  await expect(page).toHaveTitle('Trial · Sinew');
  await openSubject(page);
  await expect(page.getByRole('heading', { name: 'S-07', level: 1 })).toBeVisible();
  await expect(page).toHaveTitle('Subject · Sinew');
});
