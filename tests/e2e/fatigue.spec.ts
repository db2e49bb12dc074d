import type { Page } from '@playwright/test';
import { addSubjectAndVisit, expect, test } from './support';
import { inspect } from './support/insight';
import { connectSimulator } from './support/simulator';
import { link, LONG } from './support/visit';

const warning = (page: Page) => page.getByText('Fatigue is likely to bias the estimate');
const bicepsRow = (page: Page) => page.getByRole('row', { name: /^Biceps/ });

async function holdSteady(page: Page, fatigue: boolean) {
  await connectSimulator(page, await addSubjectAndVisit(page, 'S-01'), { speed: 20, fatigue });
  await link(page, 'Fatigue').click();
  await expect(page.getByText('Too little activity for a trend')).toBeVisible();
  await page.getByLabel('Simulated effort').fill('60');
}

test('a long hold raises the warning, with live trends', async ({ page }) => {
  await holdSteady(page, true);
  await expect(warning(page)).toBeVisible(LONG);
  await expect(bicepsRow(page)).toContainText('Likely');
  await expect(page.getByRole('img', { name: /^Median frequency over time: −/ })).toBeVisible();
  await inspect(page, 'fatigue-live');
});

test('the same hold with fatigue off raises none', async ({ page }) => {
  await holdSteady(page, false);
  const activeS = async () => parseFloat(await bicepsRow(page).getByRole('cell').nth(1).innerText());
  await expect.poll(activeS, LONG).toBeGreaterThan(60);
  await expect(bicepsRow(page)).toContainText('Not shown');
  await expect(warning(page)).toBeHidden();
});
