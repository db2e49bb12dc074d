import type { Page } from '@playwright/test';
import { expectAccessible } from '../support/accessible';
import { changeModels } from '../support/database';
import { expect, OFFLINE, test } from '../support/offline';
import { connectSimulator } from '../support/simulator';
import { addSubjectAndVisit, startVisit } from '../support/subjects';
import { button, estimatedN, finishTraining, link, LONG, prompts } from '../support/visit';

const figure = (page: Page, name: string) =>
  page
    .locator('dl > div', { has: page.getByText(name, { exact: true }) })
    .getByRole('definition')
    .first();
const valueOf = async (page: Page, name: string) => parseFloat(await figure(page, name).innerText());

/** Sets the simulated effort, and waits for an estimate that suits it. */
async function expectEstimateAt(page: Page, percent: number, maximumN: number) {
  await page.getByLabel('Simulated effort').fill(String(percent));
  await expect
    .poll(async () => Math.abs((100 * (await estimatedN(page))) / maximumN - percent))
    .toBeLessThan(10);
}

test.use(OFFLINE);

test('a first visit and a returning one, with the simulated subject', async ({ page }) => {
  test.setTimeout(600_000);
  const visitId = await addSubjectAndVisit(page, 'S-01');
  let maximumN = NaN;

  await test.step('the visit leads to connecting, then to calibration', async () => {
    await expect(link(page, 'Connect devices')).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel('Visit notes').fill('=1+1 <b>bold</b>');
    await connectSimulator(page, visitId, { speed: 20, fatigue: false });
    await expect(page.getByLabel('Visit notes')).toHaveValue('=1+1 <b>bold</b>');
    await link(page, 'Calibrate').click();
    await page.getByRole('radio', { name: 'Quick' }).check();
    await expect(page.getByText('11 steps in about 3 minutes', { exact: true })).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Start calibration').click();
    await expect(prompts(page).getByRole('button', { name: 'Stop' })).toBeInViewport();
    await expectAccessible(page);
  });

  await test.step('a model is usable as soon as the prompts end', async () => {
    await expect(link(page, 'Go live')).toBeVisible(LONG);
    await finishTraining(page);
    await expect(page.getByRole('heading', { name: 'Good to use' })).toBeVisible();
    await expect(page.getByRole('heading', { name: 'Chosen automatically' })).toBeVisible();
    await expect(page.getByText('Simulated data')).toBeVisible();
    expect(await valueOf(page, 'Match')).toBeGreaterThan(0.9);
    expect(await valueOf(page, 'Inside the interval')).toBeGreaterThan(88);
    const miv = page.getByRole('img', { name: /Influence of each muscle/ });
    await expect(miv).toHaveAccessibleName(/: Biceps [\d.]+ N, \d+%, selected;.*Triceps −/);
    maximumN = Number(/100%MVC is (\d+) N/.exec(await page.locator('main').innerText())![1]);
    await expectAccessible(page);
  });

  await test.step('after a reload, live force follows the effort', async () => {
    await page.reload();
    await connectSimulator(page, visitId, { fatigue: false });
    await link(page, 'Go live').click();
    await expect(page.getByText(/Calibrated (just now|\d+ minutes? ago)/)).toBeVisible();
    await button(page, 'Record').click();
    await expectEstimateAt(page, 60, maximumN);
    await expect(figure(page, 'Inside the interval')).toHaveText(/\d+%/);
    await expect(page.locator('dt:text-is("Biceps") + dd')).toHaveText(/^\s*[1-9][\d.]* N/);
    await page.getByRole('radio', { name: '80%' }).check();
    await expect(page.getByText('80% interval')).toBeVisible();
    await page.getByRole('radio', { name: '1000 ms' }).check();
    await expect(page.getByRole('img', { name: /forecast 1000 ms ahead/ })).toBeVisible();
    await button(page, 'Stop recording').click();
    await expect(page.getByText('Saved')).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('it keeps working with the force sensor removed', async () => {
    await page.getByLabel('Has a force sensor').uncheck();
    await expect(page.getByText('No force sensor')).toBeVisible();
    await expect(page.getByTestId('measured-force')).toHaveText('–');
    await expectEstimateAt(page, 25, maximumN);
  });

  await test.step('stopped EMG leaves no number', async () => {
    await page.getByLabel('EMG stopped').check();
    await expect(page.getByRole('alert')).toHaveText(/has stopped/);
    expect(await estimatedN(page)).toBeNaN();
    await page.getByLabel('EMG stopped').uncheck();
    await expectEstimateAt(page, 25, maximumN);
  });

  await test.step('biofeedback scores repetitions from the estimate alone', async () => {
    await connectSimulator(page, visitId, { speed: 10, fatigue: false, forceSensor: false });
    await link(page, 'Start biofeedback').click();
    await page.getByLabel('Repetitions').fill('0');
    await page.getByLabel('Target (%)').focus();
    await expect(page.getByRole('alert')).toHaveText(/Repeats must be a number from 1 to 30/);
    await page.getByLabel('Repetitions').fill('2');
    await page.getByLabel('Target (%)').focus();
    await button(page, 'Start exercise').click();
    await expect(figure(page, 'Repetitions').last()).toHaveText('2 of 2', LONG);
    expect(await valueOf(page, 'Time on target')).toBeGreaterThan(60);
    await expectAccessible(page);
    await link(page, '← Visit').click();
    await expect(link(page, 'Live recording')).toBeVisible();
    await expect(page.getByRole('link', { name: /^Hold in the band/ })).toBeVisible();
    await expectAccessible(page);
  });

  await test.step('the returning subject needs only a short check', async () => {
    await link(page, '← S-01').click();
    await connectSimulator(page, await startVisit(page), { speed: 10, fatigue: false });
    await link(page, 'Check the last model').click();
    await expect(page.getByText('2 steps in about 20 seconds')).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Start the check').click();
    await expect(page.getByRole('heading', { name: /The last model (still holds|was updated)/ })).toBeVisible(
      LONG,
    );
    await expectAccessible(page);
    await link(page, 'Go live').click();
    await expectEstimateAt(page, 50, maximumN);
    await link(page, 'Biofeedback').click();
    await expect(page.getByLabel('Repetitions')).toHaveValue('2');
  });

  await test.step('a check past the limit asks for a calibration', async () => {
    // No check can meet this limit.
    await changeModels(page, { allowedErrorN: 0.1 });
    await link(page, '← Visit').click();
    await link(page, 'Model check').click();
    await button(page, 'Start the check').click();
    await expect(page.getByRole('heading', { name: 'A new calibration is needed' })).toBeVisible(LONG);
    await link(page, '← Visit').click();
    await expect(page.getByRole('region', { name: 'Next step' })).toContainText('failed a later check');
  });
});
