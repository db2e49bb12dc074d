import { installFakes, pick } from '../support/fakes';
import { expect, test } from '../support/offline';
import { reopenClinic } from '../support/records';
import { connectSimulator } from '../support/simulator';
import { button, estimatedN, link, prompts } from '../support/visit';

test('the screen stays on through rests, live use and controller output, and no longer', async ({ page }) => {
  await installFakes(page);
  await page.evaluate(() => {
    const awake = (window.awake = { held: 0, lapses: 0 });
    navigator.wakeLock.request = async () => {
      awake.held++;
      return { release: async () => void (--awake.held === 0 && awake.lapses++) };
    };
  });
  const expectAwake = (held: boolean) => expect.poll(() => page.evaluate('awake.held > 0')).toBe(held);
  const visitId = await reopenClinic(page);
  await expectAwake(false);

  await connectSimulator(page, visitId, { speed: 5 });
  await link(page, 'Live force').click();
  await expect.poll(() => estimatedN(page)).not.toBeNaN();
  await expectAwake(true);
  const lapses = await page.evaluate('awake.lapses');
  await page.goto(`./#/calibrate?visitId=${visitId}`);
  await page.getByRole('button', { name: /^(Start calibration|Calibrate again|Start again)/ }).click();
  await expect(prompts(page).getByRole('timer')).toBeVisible();
  expect(await page.evaluate('awake')).toEqual({ held: 1, lapses });

  await page.goto('./#/subjects');
  await expectAwake(false);
  await page.goto('./#/controller');
  await pick(page, 'robot');
  await button(page, 'Start output').click();
  await expectAwake(true);
  await button(page, 'Stop output').click();
  await expectAwake(false);
});
