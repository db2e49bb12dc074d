import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { withCrc16 } from '../../../src/devices/decoding/bytes';
import { expectAccessible } from '../support/accessible';
import { act, connectFake, expectRulesKept, installFakes, play } from '../support/fakes';
import { streamNumberedLines } from '../support/fakes/wire';
import { expect, OFFLINE, test } from '../support/offline';
import { openConnect } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button } from '../support/visit';

const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

async function openWithFakes(page: Page) {
  await installFakes(page);
  await openConnect(page, await addSubjectAndVisit(page, 'S-01'));
}

async function enter(page: Page, label: string, value: string) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Tab');
}

test('a browser with neither interface is told what works, and checks the simulated signal', async ({
  page,
}) => {
  await page.evaluate(() =>
    ['serial', 'bluetooth'].forEach((name) => Reflect.deleteProperty(Navigator.prototype, name)),
  );
  await openConnect(page, await addSubjectAndVisit(page, 'S-01'));
  await expect(
    page.getByText('no Web Serial or Web Bluetooth. The simulated subject, imported'),
  ).toBeVisible();
  await expect(page.getByRole('option', { name: 'Text lines (serial)', exact: true })).toBeDisabled();
  await expect(page.getByText('For Delsys Trigno, Noraxon or Lab Streaming Layer')).toBeVisible();
  await expect(page.getByRole('img', { name: 'two electrodes on the biceps' })).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('Speed').fill('4');
  await button(page, 'Connect EMG').click();
  await expect(page.getByText('✓ Good')).toHaveCount(4);
  // A page that is busy for a while has not lost its force sensor.
  await page.evaluate(() => {
    const card = document.querySelector('[aria-label="Force sensor"]')!;
    const mark = () => card.textContent!.includes('No force') && (document.body.dataset.forceLost = 'yes');
    new MutationObserver(mark).observe(card, { childList: true, subtree: true });
    for (const untilMs = Date.now() + 1200; Date.now() < untilMs;);
  });
  await page.getByLabel('Electrode off').check();
  await expect(page.getByText('Biceps is flat')).toBeVisible();
  await expect(page.locator('body')).not.toHaveAttribute('data-force-lost');
  await page.getByLabel('Has a force sensor').uncheck();
  await expect(page.getByText('No force is measured')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Use channel 1').uncheck();
  await expect(page.getByText('✓ Good')).toHaveCount(3);
  await enter(page, 'Muscle of channel 2', 'brachialis');
  await expect(page.getByRole('alert')).toContainText('Two channels have the same name');
});

test('each way in which a serial module fails has its remedy, and the set-up is remembered', async ({
  page,
}) => {
  await openWithFakes(page);
  const alert = card(page, 'EMG').getByRole('alert');
  await connectFake(page, 'EMG', 'text-serial', undefined);
  await expect(alert).toContainText('No port was chosen');
  await page.evaluate(() => (window.fakes.devices.module.busy = true));
  await connectFake(page, 'EMG', 'text-serial', 'module');
  await expect(alert).toContainText('The port is busy');
  await page.evaluate(() => (window.fakes.devices.module.busy = false));
  await enter(page, 'Baud rate', '0');
  await button(page, 'Connect EMG').click();
  await expect(alert).toContainText('Baud rate must be a whole number');
  await enter(page, 'Baud rate', '9600');
  await button(page, 'Connect EMG').click();
  await expect(alert).toContainText('connected but sends nothing');
  await streamNumberedLines(page, 'module', { rateHz: 500 });
  await expect(alert).toContainText('no sense at 9600 baud');

  await enter(page, 'Baud rate', '115200');
  await page.getByLabel('Column 2 holds').selectOption('Force');
  await expect(page.getByTestId('force-reading')).toBeVisible();
  await enter(page, 'Muscle of channel 1', 'Biceps');
  await page.getByText('Raw bytes of the EMG').click();
  await button(page, 'Start a capture').click();
  await expect(alert).toContainText('not the declared 1000 Hz');
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Use \d{3} Hz/ }).click();
  await expect(alert).toBeHidden();
  const [capture] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save the capture').click(),
  ]);
  expect(readFileSync(await capture.path(), 'latin1')).toMatch(/^.*\r?\n(\d+,\d+\r\n){500}/s);
  await expectRulesKept(page);

  await page.reload();
  await streamNumberedLines(page, 'module', { rateHz: 500 });
  await expect(page.getByLabel('Muscle of channel 1')).toHaveValue('Biceps');
  await expect(page.getByTestId('force-reading')).toBeVisible();
  expect(await page.evaluate(() => window.fakes.choosers)).toBe(0);
});

test('a Modbus transmitter is polled, tared, scaled by a weight, and found again', async ({ page }) => {
  await openWithFakes(page);
  const answerWith = (counts: number) =>
    page.evaluate(
      (reply) => {
        const { transmitter } = window.fakes.devices;
        transmitter.onWrite = (request) => transmitter.send(Uint8Array.of(...request, ...reply));
      },
      [...withCrc16([1, 3, 4, 0, 0, counts >> 8, counts & 255])],
    );
  const reading = page.getByTestId('force-reading');
  await answerWith(1000);
  await connectFake(page, 'Force sensor', 'modbus', 'transmitter');
  await expect(reading).toHaveText('1000.0 N');
  await button(page, 'Tare').click();
  await expect(reading).toHaveText('0.0 N');
  await answerWith(3000);
  await expect(reading).toHaveText('2000.0 N');
  await button(page, 'Known weight…').click();
  await page.getByLabel('Weight (kg)').fill('10');
  await expectAccessible(page);
  await button(page, 'Scale').click();
  await expect(reading).toHaveText('98.1 N');

  await act(page, 'transmitter', 'unplug');
  await expect(card(page, 'Force sensor')).toContainText('Reconnecting');
  await answerWith(2000);
  await act(page, 'transmitter', 'plug');
  await expect(reading).toHaveText('49.0 N');

  // The next connection keeps the gain, and gives no number until it has its own zero.
  await button(page, 'Disconnect force sensor').click();
  await button(page, 'Connect force sensor').click();
  await expect(reading).toHaveText('Not tared');
  await expect(card(page, 'Force sensor')).toContainText('Unload the sensor and press Tare');
  await expectAccessible(page);
  await button(page, 'Tare').click();
  await answerWith(4000);
  await expect(reading).toHaveText('98.1 N');
  await connectFake(page, 'EMG', 'text-serial', 'transmitter');
  await expect(card(page, 'EMG').getByRole('alert')).toContainText('already uses this port');
  await expect(card(page, 'Force sensor')).toContainText('✓ Connected');
  await expectRulesKept(page);
});

test.describe(() => {
  test.use(OFFLINE);

  test('the reference sketch downloads offline', async ({ page }) => {
    await openWithFakes(page);
    await page.getByLabel('EMG device').selectOption('sinew-uno');
    const [sketch] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Download the sketch').click(),
    ]);
    expect(sketch.suggestedFilename()).toBe('sinew_uno.ino');
    expect(readFileSync(await sketch.path(), 'utf8')).toBe(
      readFileSync('public/firmware/sinew_uno.ino', 'utf8'),
    );
  });
});

test('a sketch whose lines change their form is followed', async ({ page }) => {
  await openWithFakes(page);
  const print = (bytes: string) => play(page, [{ device: 'module', atS: 0, bytes }], { repeatS: 0.05 });
  await print('Warming up: 1\r\n');
  await connectFake(page, 'EMG', 'myoware-serial', 'module');
  await expect(page.getByLabel('Muscle of channel 1')).toHaveValue('Warming up');
  await print('Biceps:100\r\n');
  await expect(page.getByLabel('Muscle of channel 1')).toHaveValue('Biceps');
});
