import type { Page } from '@playwright/test';
import { ageVisits } from '../support/database';
import { connectFake, installFakes, pick } from '../support/fakes';
import { inspect } from '../support/insight';
import { expect, test } from '../support/offline';
import { continueToVisit, openConnect } from '../support/simulator';
import { addSubject, startVisit } from '../support/subjects';
import { button, link, LONG, prompts } from '../support/visit';

/**
 * A Progressor at 80 Hz whose own zero is 40 N off, under a subject who does what the screen says, with a peak for
 * each step. An `eager` one pushes all through the first rest, until told not to.
 */
function obey(page: Page, peaksN: number[], eager = false) {
  return page.evaluate(
    ({ peaksN, eager }) => {
      let [forceN, count] = [0, 0];
      const packet = (atS: number) => ({
        device: 'progressor',
        atS,
        get bytes() {
          const said = document.querySelector('dialog')?.textContent ?? '';
          eager &&= !said.includes('too soon');
          const pushing =
            said.includes('As hard as') || (eager && /Step 2.*(Rest|fast and hard)/s.test(said));
          const aimN = pushing ? peaksN[Number(/Step (\d)/.exec(said)![1]) - 1] : 0;
          const bytes = Uint8Array.of(1, 128, ...Array(128).fill(0));
          for (let at = 2, view = new DataView(bytes.buffer); at < bytes.length; at += 8) {
            forceN += 0.3 * (aimN - forceN);
            view.setFloat32(at, (40 + forceN + 0.1 * Math.sin(++count)) / 9.80665, true);
            view.setUint32(at + 4, 12_500 * count, true);
          }
          return String.fromCharCode(...bytes);
        },
      });
      void window.fakes.play(
        Array.from({ length: 5 }, (_, i) => packet(i / 5)),
        { speed: 12, repeatS: 1 },
      );
    },
    { peaksN, eager },
  );
}

async function confirm(page: Page, said: string, answer = 'Continue') {
  await expect(prompts(page)).toContainText(said, { timeout: 60_000 });
  await button(page, answer).click();
}

test('a load cell: a false start is offered again, and the next visit takes three clicks', async ({
  page,
  context,
}) => {
  await installFakes(page);
  await addSubject(page, 'K-1');
  await openConnect(page, await startVisit(page));
  await obey(page, [150, 148, 146, 200, 198, 196], true);
  await connectFake(page, 'Force sensor', 'tindeq', 'progressor');
  await continueToVisit(page);
  await link(page, 'Strength test').click();
  await page.getByLabel('Body region').selectOption('Knee');
  await expect(page.getByRole('heading', { name: 'Knee extension at 90°' })).toBeVisible();
  await page.getByLabel('Right lever').fill('3.6');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('dialog')).toContainText('outside the usual 15 to 55 cm');
  await button(page, 'Cancel').click();
  await page.getByLabel('Right lever').fill('36');
  await page.keyboard.press('Tab');
  await expect(page.getByLabel('Left lever')).toHaveValue('36');
  await button(page, 'Start the test').click();
  await confirm(page, 'Now the right side');
  await confirm(page, 'You began too soon', 'Try again');
  await confirm(page, 'Now the left side');
  await expect(page.getByRole('row', { name: /^Left/ })).toContainText('200 N, 198 N, 196 N', LONG);

  await ageVisits(page, 21);
  await page.reload();
  await expect(page.getByText('nothing more can be recorded')).toBeVisible();
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Subjects' }).click();
  await pick(page, 'progressor');
  await obey(page, [210, 208, 206, 220, 218, 216]);
  await page.evaluate(() => {
    const { dataset } = document.body;
    addEventListener('click', () => (dataset.clicks = String(Number(dataset.clicks ?? 0) + 1)), true);
  });
  await button(page, 'Repeat last visit of K-1').click();
  await confirm(page, 'Knee extension at 90°, lever 36 cm');
  await confirm(page, 'Now the left side');
  const result = page.getByRole('region', { name: 'Result' });
  await expect(result).toContainText(/Right side\s*210 N\s*Last time: 150 N\s*\+40%/, { timeout: 60_000 });
  await expect(page.locator('body')).toHaveAttribute('data-clicks', '3');
  await expect(result.getByRole('img')).toHaveCount(6);
  await inspect(page, 'repeated');

  await page.getByLabel('Exclude Right 1').check();
  await expect(result).toContainText(/Right side\s*208 N/);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Copy as a note').click();
  await expect(page.getByText('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/Right: 208 N .*lever 36 cm/);
});
