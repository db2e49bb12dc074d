import { addSubjectAndVisit, expect, expectAccessible, test } from './support';

test('a first subject and visit, offline', async ({ page }) => {
  await expect(page.getByText('tried on real hardware')).toBeVisible();
  await expectAccessible(page);
  await addSubjectAndVisit(page, 'S-01');
  await page.goBack();
  await expect(page.getByRole('table', { name: 'Visits' })).toBeVisible();
  await expectAccessible(page);
});
