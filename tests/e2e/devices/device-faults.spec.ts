import type { Page } from '@playwright/test';
import { act, connectFake, expectRulesKept, installFakes } from '../support/fakes';
import { ROUND_LINES, streamNumberedLines } from '../support/fakes/wire';
import { expect, test } from '../support/offline';
import { storedTrials } from '../support/records';
import { continueToVisit, openConnect } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button, link, prompts } from '../support/visit';

const wrapped = (lines: number) =>
  (((lines % ROUND_LINES) + 1.5 * ROUND_LINES) % ROUND_LINES) - ROUND_LINES / 2;

function spyOnWakeLock(page: Page) {
  return page.evaluate(() => {
    const mark = (state: string) => void (document.body.dataset.wakeLock = state);
    const request = async () => (mark('held'), { release: async () => mark('released') });
    Object.defineProperty(navigator, 'wakeLock', { value: { request } });
  });
}

function setHidden(page: Page, hidden: boolean) {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);
}

for (const { name, driverId, device, mostBytes } of [
  { name: 'serial', driverId: 'text-serial', device: 'module', mostBytes: Infinity },
  { name: 'Bluetooth', driverId: 'text-bluetooth', device: 'nordic', mostBytes: 61 },
]) {
  test(`over ${name}, a fault loses nothing received, leaves a gap, and the trial is offered again`, async ({
    page,
  }) => {
    await installFakes(page);
    await spyOnWakeLock(page);
    await openConnect(page, await addSubjectAndVisit(page, 'S-01'));
    await streamNumberedLines(page, device, { mostBytes, withForce: true });
    await connectFake(page, 'EMG', driverId, device);
    await expect(page.locator('body')).toHaveAttribute('data-wake-lock', 'held');
    await button(page, 'Disconnect EMG').click();
    await expect(page.locator('body')).toHaveAttribute('data-wake-lock', 'released');
    await button(page, 'Connect EMG').click();
    // A tare follows every reconnection, and would shift the lines' numbers if they were the force.
    await page.getByLabel('Column 2 holds').selectOption('angle');
    await page.getByLabel('Column 3 holds').selectOption('Force');
    await button(page, 'Tare').click();
    await expect(page.getByText('Unload the sensor and press Tare')).toBeHidden();
    await continueToVisit(page);
    const choosers = await page.evaluate(() => window.fakes.choosers);
    await link(page, 'Calibration').click();
    await page.getByRole('radio', { name: 'Quick' }).check();
    await button(page, 'Start calibration').click();

    const newest = async () => (await storedTrials(page)).at(-1)!;
    async function recordUntil(fault: () => Promise<unknown>, words: string) {
      await expect.poll(async () => (await newest())?.status).toBe('recording');
      await expect(page.locator('body')).toHaveAttribute('data-wake-lock', 'held');
      await expect.poll(async () => (await newest()).timesS.length, { intervals: [100] }).toBeGreaterThan(0);
      await fault();
      await expect(button(page, 'Try again')).toBeVisible();
      await expect(prompts(page)).toContainText(words);
      const trial = await newest();
      expect(trial.status).toBe('spoiled');
      return trial;
    }
    /** For each sample: how far its time is ahead of its line's number, in lines. */
    const leads = ({ timesS, angleDeg }: { timesS: number[]; angleDeg: number[] }) =>
      timesS.map((timeS, index) => wrapped(Math.round(1000 * timeS) - angleDeg[index]));

    // A line is mangled, and then the link goes in the middle of another.
    const unplugged = await recordUntil(async () => {
      await page.evaluate((device) => window.fakes.devices[device].send(Uint8Array.of(0xff, 0)), device);
      await page.waitForTimeout(100);
      await act(page, device, 'unplug');
    }, 'link to the EMG');
    const lastSent = await page.evaluate(
      (device) => String.fromCharCode(...window.fakes.devices[device].lastSent),
      device,
    );
    expect(unplugged.angleDeg.at(-1)).toBe(Number(/,(\d+),0\r\n[^\n]*$/.exec(lastSent)![1]));
    expect(Math.round(1000 * (unplugged.timesS.at(-1)! - unplugged.timesS[0]))).toBe(unplugged.timesS.length);
    expect(new Set(leads(unplugged)).size).toBe(1);

    await page.waitForTimeout(400);
    await act(page, device, 'plug');
    await button(page, 'Try again').click();
    const hidden = await recordUntil(() => setHidden(page, true), 'window was hidden');
    expect(new Set(leads(hidden)).size).toBe(1);
    // Had the outage not been marked, the times would now trail the lines by all of it.
    expect(Math.abs(wrapped(leads(hidden)[0] - leads(unplugged)[0]))).toBeLessThan(200);
    await setHidden(page, false);

    if (name === 'serial') {
      await button(page, 'Try again').click();
      await recordUntil(() => act(page, device, 'overrun'), 'link to the EMG');
    }
    await button(page, 'Try again').click();
    await expect.poll(async () => (await newest()).status).toBe('recording');
    expect(await page.evaluate(() => window.fakes.choosers)).toBe(choosers);
    await expectRulesKept(page);
  });
}
