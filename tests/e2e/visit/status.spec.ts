import { readFile } from 'node:fs/promises';
import { simulateRecording } from '../../../src/devices/simulator/script';
import { expectAccessible } from '../support/accessible';
import { changeModels } from '../support/database';
import { installFakes, pick, written } from '../support/fakes';
import { openLive } from '../support/fakes/live';
import { expect, test } from '../support/offline';
import { downloadBy, makeToday, openSubject, reopenClinic, restoreClinic } from '../support/records';
import { connectSimulator, continueToVisit } from '../support/simulator';
import { startVisit } from '../support/subjects';
import { button, estimatedN, link, LONG, openAdvanced, prompts } from '../support/visit';

test('the controller follows the task and the verdict, and measured force outlasts a dead electrode', async ({
  page,
}) => {
  const visitId = await reopenClinic(page);
  await installFakes(page);
  await connectSimulator(page, visitId, { fatigue: false });
  const lastFlag = async () =>
    Buffer.from(await written(page, 'robot'))
      .toString()
      .split('\r\n')
      .at(-2)
      ?.split(',')[4];
  const expectValid = (flag: string) =>
    expect.poll(lastFlag, { intervals: [100], timeout: 60_000 }).toBe(flag);
  const measuredN = async () => parseFloat(await page.getByTestId('measured-force').innerText());
  await openAdvanced(page, 'Controller output');
  await pick(page, 'robot');
  await button(page, 'Start output').click();
  await page.goBack();
  await openLive(page);
  await expect(page.getByText('S-07 · Flexion at 90° · Right side')).toBeVisible();
  await expectValid('1');

  await test.step('an electrode comes off in a live recording', async () => {
    await page.getByLabel('Simulated effort').fill('30');
    await button(page, 'Record').click();
    await expect.poll(measuredN).toBeGreaterThan(50);
    await page.getByLabel('Electrode off').check();
    await expect(page.getByRole('region', { name: 'Force' })).toContainText(/Biceps.*(flat|left out)/);
    await page.getByLabel('Simulated effort').fill('60');
    await expect.poll(measuredN).toBeGreaterThan(115);
    await page.getByLabel('Electrode off').uncheck();
    await expect.poll(() => estimatedN(page)).toBeGreaterThan(100);
    await button(page, 'Stop recording').click();
    await expect(page.getByText(/Saved, with [\d.]+ s of bad EMG/)).toBeVisible();
    await link(page, '← Visit').click();
    await expect(page.getByRole('row', { name: /Bad EMG/ })).toHaveCount(1);
    await page
      .getByRole('row', { name: /Bad EMG/ })
      .getByRole('link')
      .click();
    await expect(page.getByRole('list', { name: 'Bad stretches' })).toContainText(/ s: Biceps is flat/);
    await button(page, 'Replay through the model').click();
    await expect(page.getByText('The model never saw this trial')).toBeVisible(LONG);
    await link(page, '← Visit').click();
    await link(page, 'Report').click();
    await page.getByLabel('With the appendix').check();
    await expect(page.getByRole('row', { name: /Bad EMG/ })).toContainText('Biceps is flat', LONG);
    await link(page, '← Visit').click();
  });

  await test.step('another task or angle, away from the live view', async () => {
    await expectValid('1');
    const task = page.getByRole('region', { name: 'Task and notes' });
    await task
      .getByLabel(/^(Task|Movement)/)
      .first()
      .selectOption('extension');
    await expectValid('0');
    await task
      .getByLabel(/^(Task|Movement)/)
      .first()
      .selectOption('flexion');
    await expectValid('1');
    for (const [angle, flag] of [
      ['30', '0'],
      ['90', '1'],
    ]) {
      await page.getByLabel('Joint angle').fill(angle);
      await page.getByLabel('Visit notes').focus();
      await expectValid(flag);
    }
  });

  await test.step('a model that must not be used', async () => {
    await changeModels(page, { grade: 'poor' });
    await expectValid('0');
    await link(page, 'Live force').click();
    await expect(page.getByRole('alert')).toContainText('No estimate. Do not use this model.');
    await expect.poll(measuredN).not.toBeNaN();
    expect([await estimatedN(page), await lastFlag()]).toEqual([NaN, '0']);
  });
});

test('an exercise counts no time outside the calibration, and goes by the sensor when there is one', async ({
  page,
}) => {
  await restoreClinic(page);
  await openSubject(page);
  // The first visit was calibrated to half the arm's strength, and this target asks for all of it.
  await page.getByRole('table', { name: 'Visits' }).getByRole('row').last().getByRole('link').first().click();
  await page.waitForURL(/#\/visit\?/);
  const visitId = await makeToday(page, page.url().split('=')[1]);
  await changeModels(page, { referenceN: 220 });
  for (const [count, [forceSensor, target, source, score]] of (
    [
      [false, '100', 'estimated', /^Time on target 0%.*lay outside the calibration/],
      [true, '25', 'measured', /^Time on target ([89]\d|100)%/],
    ] as const
  ).entries()) {
    await connectSimulator(page, visitId, { speed: 4, fatigue: false, forceSensor });
    await link(page, 'Biofeedback').click();
    for (const [label, value] of Object.entries({ 'Target (%)': target, Tolerance: '30', Repetitions: '1' }))
      await page.getByLabel(label).fill(value);
    await page.getByLabel('Target (%)').focus();
    await button(page, 'Start exercise').click();
    await expect(prompts(page)).toContainText('Right side');
    if (!forceSensor) await expect(prompts(page)).toContainText('Outside the calibration');
    const results = page.getByRole('region', { name: /^Result at/ });
    await expect(results).toHaveCount(count + 1, LONG);
    expect((await results.first().innerText()).replace(/\s+/g, ' ')).toMatch(score);
    await expect(results.first()).toContainText(`by ${source} force`);
  }
});

test('a returning subject has the signal checked, a check is no peak, and EMG alone is estimated', async ({
  page,
}) => {
  await connectSimulator(page, await reopenClinic(page), { speed: 10, fatigue: false });
  await openSubject(page);
  await startVisit(page);

  await test.step('the connection of the last visit does not count', async () => {
    await link(page, 'Calibration').click();
    await expect(page.getByText('The signal has not been checked for this visit')).toBeVisible();
    await expect(button(page, 'Start calibration')).toBeDisabled();
    await link(page, '← Visit').click();
    await expect(page.getByRole('region', { name: 'Next step' })).not.toContainText('(done)');
  });

  await test.step('a file with EMG only', async () => {
    const steps = [{ durationS: 2 }, { durationS: 4, effort: 0.5 }];
    const { emg, layout } = simulateRecording({ kind: 'flexion', jointAngleDeg: 90 }, steps, {
      fatigue: false,
    });
    const header = ['time_s', ...layout.channels.map(({ name }) => `${name} (mV)`)];
    const rows = Array.from(emg.timesS, (timeS, i) => [timeS, ...emg.channels.map((values) => values[i])]);
    const buffer = Buffer.from([header, ...rows].join('\n'));
    await link(page, 'Import').click();
    await page
      .locator('input[type=file]')
      .first()
      .setInputFiles({ name: 'alone.csv', mimeType: 'text/csv', buffer });
    await page.getByRole('button', { name: /^Import/ }).click();
    await link(page, 'See the trials').click();
    await expect(link(page, 'Train the model')).toHaveCount(0);
    await link(page, 'Estimate force').click();
    await expect(page.getByRole('row', { name: /alone/ })).toContainText(
      /≈ 1[012]\d N \(.*≈ [678]\d N/,
      LONG,
    );
    await expect(page.getByText('was not checked on these electrodes')).toBeVisible();
    await expectAccessible(page);
    await link(page, 'Export with estimates').click();
    expect(await readFile(await downloadBy(button(page, 'Export 1 trial')), 'utf8')).toContain('estimate_N');
    await link(page, '← Visit').click();
  });

  await test.step('the check leaves progress as it was', async () => {
    await link(page, 'Devices').click();
    await continueToVisit(page);
    await link(page, 'Check the last model').click();
    await button(page, 'Start the check').click();
    await expect(link(page, 'Go live')).toBeVisible(LONG);
    await link(page, '← Visit').click();
    await link(page, 'Progress').click();
    const latest = page.getByRole('table', { name: 'Figures of each visit' }).getByRole('row').nth(1);
    await expect(latest).toContainText('Not tested', LONG);
    await expect(page.getByRole('region', { name: /^Outcomes of/ })).toContainText(
      /against left\s*(7[6-9]|8[0-4])%/,
    );
  });
});
