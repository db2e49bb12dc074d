import type { Page } from '@playwright/test';
import { sharedDataMissing } from '../../support/shared-data';
import { importFolder, inspect } from '../support/insight';
import { expect, test } from '../support/offline';
import { connectSimulator } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button, LONG, openAdvanced, prompts, stopPrompts } from '../support/visit';

const reading = async (page: Page, name: string) =>
  parseFloat((await page.getByRole('status', { name, exact: true }).innerText()).replace('−', '-'));

const isNear = (readDeg: number, trueDeg: number) => Math.abs(readDeg - trueDeg) < 10;

async function takeWeight(page: Page, prompt: string) {
  await expect(prompts(page).getByRole('heading', { name: prompt })).toBeVisible(LONG);
  await button(page, 'Continue').click();
}

test('guided holds with no force sensor lead to the table and a live dial', async ({ page }) => {
  const visitId = await addSubjectAndVisit(page, 'S-01');
  await connectSimulator(page, visitId, { speed: 20, forceSensor: false, fatigue: false });
  await openAdvanced(page, 'Joint angle');
  const angles = page.getByLabel('Angles to train on');
  await expect(angles).toHaveValue('-60, -40, -20, 0, 20, 40, 60');
  await expect(page.getByLabel('Loads')).toHaveValue('0, 10, 20');
  await inspect(page, 'wrist-protocol');

  await angles.fill('90');
  await angles.blur();
  await expect(page.getByRole('alert')).toContainText('at least two angles');
  await expect(button(page, 'Start the holds')).toBeDisabled();
  await button(page, 'Short').click();
  await expect(angles).toHaveValue('-40, -20, 0, 20, 40');

  await button(page, 'Start the holds').click();
  await takeWeight(page, 'Empty your hand');
  await expect(prompts(page).getByRole('img', { name: /palm down.*with 0 N/ })).toBeVisible();
  await inspect(page, 'wrist-prompt');
  await expect(prompts(page).getByRole('heading', { name: 'Take the 10 N weight' })).toBeVisible(LONG);
  await stopPrompts(page);
  await expect(page.getByText('6 recorded so far')).toBeVisible();
  await button(page, 'Resume the holds').click();
  for (const prompt of ['Take the 10 N weight', 'Empty your hand', 'Take the 10 N weight'])
    await takeWeight(page, prompt);

  const table = page.getByRole('table', { name: 'Estimated angle by angle and load' });
  await expect(table.getByRole('rowheader', { name: '10° extension Unseen' })).toBeVisible(LONG);
  const estimated = await table
    .getByRole('row', { name: /^20° flexion/ })
    .getByRole('cell')
    .allInnerTexts();
  // Nearer than the next angle that was trained on. The unit tests hold the accuracy, on signals that repeat.
  expect(estimated.map((text) => isNear(parseFloat(text), 20))).toEqual([true, true]);
  await expect(page.getByRole('table', { name: 'Feature sets' })).toContainText('RMS alone');
  await expect(page.getByRole('table', { name: 'Correlations' })).toContainText('RMS and MDF');
  await expect(page.getByText('Simulated data')).toBeVisible();
  await inspect(page, 'wrist-results');

  await button(page, 'Live').click();
  for (const [angleDeg, loadN] of [
    [-40, 0],
    [20, 10],
  ]) {
    await page.getByLabel('Simulated angle').fill(String(angleDeg));
    await page.getByLabel('Simulated load').selectOption(`${loadN} N`);
    await expect.poll(async () => isNear(await reading(page, 'Estimated angle'), angleDeg)).toBe(true);
    await expect.poll(() => reading(page, 'Recognised load')).toBe(loadN);
  }
  await expect(page.getByRole('status', { name: 'Interval' })).toHaveText(/\d+° to \d+°/);
  await inspect(page, 'wrist-live');

  await page.reload();
  await button(page, 'Live').click();
  await expect(page.getByRole('alert')).toContainText('No EMG is connected');
  await expect(page.getByRole('status', { name: 'Estimated angle' })).toHaveText('–');
  await page.goto(`./#/report?visitId=${visitId}`);
  await page.getByLabel('With the appendix').check();
  await expect(page.getByText('From 40° flexion to 40° extension')).toBeVisible();
});

test('recordings with an angle column train the model, and one load is explained @release', async ({
  page,
}) => {
  test.skip(sharedDataMissing, 'The real recordings are absent.');
  await addSubjectAndVisit(page, 'S-02');
  await importFolder(page, 'wrist-angle');
  await openAdvanced(page, 'Joint angle');
  await page.getByRole('button', { name: /^Train on \d+ recordings/ }).click();
  await expect(page.getByText(/the angle is off by [34]\.\d° RMS/)).toBeVisible(LONG);
  await expect(page.getByText('There was one load')).toBeVisible();
  await expect(page.getByText('Simulated data')).toBeHidden();
  await inspect(page, 'wrist-recordings');
});
