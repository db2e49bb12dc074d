import type { Page } from '@playwright/test';
import { expectAccessible } from './accessible';

/** Checks the screen. With SINEW_SHOTS naming a folder, also saves its picture there, light and dark. */
export async function inspect(page: Page, name: string) {
  await expectAccessible(page);
  if (!process.env.SINEW_SHOTS) return;
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    );
    await page.screenshot({
      path: `${process.env.SINEW_SHOTS}/insight-${name}${colorScheme === 'dark' ? '-dark' : ''}.png`,
    });
  }
}
