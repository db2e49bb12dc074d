import type { Page } from '@playwright/test';
import { openDemoVisit } from '../support/demo';
import { inspect } from '../support/insight';
import { expect, test } from '../support/offline';
import { button, link, prompts } from '../support/visit';

test.use({ hasTouch: true });

const animationCount = (page: Page) => page.evaluate(() => document.getAnimations().length);

test('prompts fit a zoomed laptop and a tablet, sound the force, and ask about pain at Stop', async ({
  page,
}) => {
  await page.addInitScript(() => {
    const { pitches } = Object.assign(window, { pitches: [] as number[] });
    const { setTargetAtTime } = AudioParam.prototype;
    AudioParam.prototype.setTargetAtTime = function (value, ...times) {
      if (value > 20) pitches.push(value);
      return setTargetAtTime.call(this, value, ...times);
    };
  });
  await page.reload();
  await openDemoVisit(page);
  await page.getByLabel('End a run at pain above').selectOption('3');
  await link(page, 'Biofeedback').click();
  await page.getByLabel('Length').fill('60');
  await page.getByLabel('Exercise').selectOption('curve');
  await page.getByLabel('Hear the force').check();
  await inspect(page, 'briefing');
  await button(page, 'Lock for the subject').tap();
  await button(page, 'Start exercise').tap();
  await expect(prompts(page).getByRole('heading')).toHaveText('Follow the band');

  const sizes = [
    { width: 683, height: 384 },
    { width: 800, height: 1280 },
  ];
  for (const size of sizes) {
    await page.setViewportSize(size);
    for (const part of [
      page.getByTestId('dot'),
      page.getByTestId('target'),
      button(page, 'Stop'),
      prompts(page).getByRole('heading'),
    ])
      await expect(part).toBeInViewport({ ratio: 0.99 });
    await inspect(page, `prompt-${size.width}`);
  }
  const pitches = await page.evaluate<number[]>('pitches');
  expect(Math.max(...pitches) / Math.min(...pitches)).toBeGreaterThan(1.3);
  expect(await animationCount(page)).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(() => animationCount(page)).toBe(0);

  await test.step('pain within the limit leads back to the effort', async () => {
    await button(page, 'Stop').tap();
    await page.keyboard.press('Escape');
    await page.keyboard.press('Enter');
    await expect(prompts(page).getByRole('heading')).toHaveText('Does it hurt?');
    await expect(button(page, 'Try again')).toBeHidden();
    for (const size of sizes) {
      await page.setViewportSize(size);
      for (const name of ['0 No pain', '10 Worst pain', 'I cannot say'])
        await expect(button(page, name)).toBeInViewport({ ratio: 0.99 });
      await inspect(page, `pain-${size.width}`);
    }
    await button(page, '3').tap();
    await button(page, 'Try again').tap();
    await expect(page.getByTestId('dot')).toBeVisible();
  });

  await test.step('pain past the limit ends the run, and the subject cannot start another', async () => {
    await page.keyboard.press('Escape');
    await button(page, '4').tap();
    await expect(prompts(page).getByRole('heading')).toHaveText('That is enough for now');
    await expect(button(page, 'Try again')).toBeHidden();
    await button(page, 'End here').tap();
    await button(page, 'Start exercise').tap();
    await expect(page.getByRole('alert')).toContainText('above the subject’s limit');
    await button(page, 'Leave subject mode').tap();
    await link(page, '← Visit').tap();
    await expect(page.getByRole('button', { name: /Remove the rating [34] / })).toHaveCount(2);
    await button(page, 'Go on despite it…').tap();
    await button(page, 'Go on').tap();
    await expect(page.getByText('The latest pain rating')).toHaveCount(0);
  });
});
