import { expectAccessible } from '../support/accessible';
import { diagnose } from '../support/diagnostics';
import { openLive } from '../support/fakes/live';
import { expect, test } from '../support/offline';
import { restoreClinic } from '../support/records';
import { connectSimulator } from '../support/simulator';
import { button, estimatedN, finishTraining, link, LONG } from '../support/visit';
import { loseGpuAfter, softwareGpu } from '../support/webgpu';

test.use(softwareGpu);

test('filter, KPCA and every model give on WebGPU what they give on WASM', async ({ page }) => {
  const findings = await diagnose(page, 'Check WebGPU');
  await expect(page.getByText('Software only')).toBeVisible();
  expect(findings).toHaveLength(11);
  expect(findings.filter(({ aim }) => !aim.includes('Meets'))).toEqual([]);
  await expectAccessible(page);
});

test('a GPU that is lost in live use, and again in training, costs nothing @release', async ({ page }) => {
  const losses = loseGpuAfter(page, { live: 60, training: 15 });
  await link(page, 'Diagnostics').click();
  await page.getByRole('radio', { name: 'WebGPU' }).check();
  const visitId = await restoreClinic(page);
  await connectSimulator(page, visitId);
  await openLive(page);
  await expect.poll(() => losses.length, LONG).toBe(1);
  await page.getByLabel('Simulated effort').fill('0');
  await expect.poll(() => estimatedN(page)).toBeLessThan(20);
  await page.getByLabel('Simulated effort').fill('50');
  await expect.poll(() => estimatedN(page)).toBeGreaterThan(50);

  await page.goto(`./#/model?visitId=${visitId}`);
  await button(page, 'Train another model…').click();
  await page.getByRole('combobox', { name: 'Model' }).selectOption('SVR');
  await button(page, 'Train').click();
  await expect(page.getByRole('main').getByText('SVR').first()).toBeVisible(LONG);
  await finishTraining(page);
  expect(losses.length).toBeGreaterThan(1);
  await expect(page.getByRole('alert')).toHaveText([]);
});
