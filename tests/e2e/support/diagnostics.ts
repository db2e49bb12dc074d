import { expect, type Page } from '@playwright/test';
import { button, link } from './visit';

/** Presses one of the diagnostics screen's buttons and returns every figure that it then shows. */
export async function diagnose(page: Page, name: string) {
  await link(page, 'Diagnostics').click();
  await button(page, name).click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(page.getByRole('progressbar')).toBeHidden({ timeout: 600_000 });
  await expect(page.getByRole('alert')).toHaveText([]);
  const rows = await page.getByRole('row').allInnerTexts();
  return rows.map((row) => {
    const [label, figure, aim = ''] = row.split('\t').map((cell) => cell.replace(/\s+/g, ' ').trim());
    return { label, figure, value: parseFloat(figure), aim };
  });
}
