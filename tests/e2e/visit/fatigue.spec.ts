import type { Page } from '@playwright/test';
import { sharedDataMissing } from '../../support/shared-data';
import { importFolder, inspect } from '../support/insight';
import { expect, test } from '../support/offline';
import { connectSimulator } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { LONG, openAdvanced } from '../support/visit';

const warning = (page: Page) => page.getByText('Fatigue is likely to bias the estimate');
const bicepsRow = (page: Page) => page.getByRole('row', { name: /^Biceps/ });

test('a long hold raises the warning, with live trends', async ({ page }) => {
  await connectSimulator(page, await addSubjectAndVisit(page, 'S-01'), { speed: 20 });
  await openAdvanced(page, 'Fatigue');
  await expect(page.getByText('Too little activity for a trend')).toBeVisible();
  await page.getByLabel('Simulated effort').fill('60');
  await expect(warning(page)).toBeVisible(LONG);
  await expect(bicepsRow(page)).toContainText('Likely');
  await expect(page.getByRole('img', { name: /^Median frequency over time: −/ })).toBeVisible();
  await inspect(page, 'fatigue-live');
});

test('stored curls show the fall in median frequency, and both spectra', async ({ page }) => {
  test.skip(sharedDataMissing, 'The real recordings are absent.');
  await addSubjectAndVisit(page, 'S-02');
  await importFolder(page, 'fatigue');
  await openAdvanced(page, 'Fatigue');
  await expect(page.getByText('Fatigue is likely.')).toBeVisible();
  await expect(page.getByRole('table', { name: 'Fatigue by muscle' })).toContainText(/7[1-5] → 5[5-9] Hz/);
  const spectrum = page.getByRole('img', { name: /^Power spectrum/ });
  await expect(spectrum).toBeVisible();
  await expect(spectrum).not.toHaveAccessibleName(/No rest|did not contract/);
  await inspect(page, 'fatigue-stored');
});
