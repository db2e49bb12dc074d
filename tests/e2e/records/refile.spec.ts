import { inspect } from '../support/insight';
import { expect, test } from '../support/offline';
import { openSubject } from '../support/records';
import { openConnect } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button, link, LONG } from '../support/visit';

function effortFile(name: string, peakN: number) {
  const rows = Array.from(
    { length: 500 },
    (_, i) => `${i / 100},${(peakN * Math.min(1, 2 * Math.sin((Math.PI * i) / 500) ** 2)).toFixed(2)}`,
  );
  return { name, mimeType: 'text/csv', buffer: Buffer.from(['time_s,force_N', ...rows].join('\n')) };
}

test('files with force only get their task and date after import, and then show the change', async ({
  page,
}) => {
  const visitId = await addSubjectAndVisit(page, 'F-1');
  await page.evaluate((id) => (location.hash = `#/import?visitId=${id}`), visitId);
  await page
    .getByLabel('Files to import')
    .setInputFiles([effortFile('before.csv', 6), effortFile('after.csv', 12)]);
  await page.getByRole('button', { name: 'Import 2 recording' }).click();
  await link(page, 'See the trials').click();

  const dialog = page.getByRole('dialog', { name: 'Move or correct trials' });
  await button(page, 'Move or correct').click();
  await dialog.getByLabel('Body region').selectOption('Shoulder');
  await dialog.getByLabel('These were maximal efforts').check();
  await button(page, 'Save').click();
  await expect(page.getByRole('region', { name: 'Next step' })).toContainText('Shoulder abduction at 45°');
  await button(page, 'Move or correct').click();
  await dialog.getByLabel('Recorded on').fill('2024-03-01');
  await dialog.getByLabel('after').uncheck();
  await inspect(page, 'refile');
  await button(page, 'Save').click();
  await expect(page.getByRole('main')).toContainText('2024');
  await page.getByRole('link', { name: 'before' }).click();
  await expect(page.getByRole('region', { name: 'Recording' }).getByRole('img')).toBeVisible();

  await openSubject(page, 'F-1');
  await expect(page.getByRole('region', { name: /^Outcomes of Shoulder/ })).toContainText(
    /Stronger: up 100%.*12\.0 N.*\+6\.0 N/,
    LONG,
  );
  await openConnect(page, visitId);
  await expect(page.getByRole('img', { name: /right shoulder.*middle deltoid/ })).toBeVisible();
  await inspect(page, 'shoulder-sites');
});
