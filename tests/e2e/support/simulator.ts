import type { Page } from '@playwright/test';

export async function openConnect(page: Page, visitId: string) {
  await page.evaluate((id) => (location.hash = `#/connect?visitId=${id}`), visitId);
  await page.getByRole('heading', { name: 'Connect', exact: true }).waitFor();
}

/** From the connect view, once EMG is arriving, to the visit's page. */
export async function continueToVisit(page: Page) {
  await page.getByRole('link', { name: 'Continue' }).click();
  await page.waitForURL(/#\/visit\?/);
}

/** From any screen to the visit's page, with the simulated subject running `speed` times faster than life. */
export async function connectSimulator(
  page: Page,
  visitId: string,
  { speed = 1, seed = 1, fatigue = true, forceSensor = true } = {},
) {
  await openConnect(page, visitId);
  const disconnect = page.getByRole('button', { name: 'Disconnect EMG' });
  if (await disconnect.isVisible()) await disconnect.click();
  await page.getByLabel('EMG device').selectOption('simulator');
  await page.getByLabel('Speed').fill(String(speed));
  await page.getByLabel('Seed').fill(String(seed));
  await page.getByLabel('Tires with effort').setChecked(fatigue);
  await page.getByLabel('Has a force sensor').setChecked(forceSensor);
  await page.getByRole('button', { name: 'Connect EMG', exact: true }).click();
  await continueToVisit(page);
}
