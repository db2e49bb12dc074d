import type { Page } from '@playwright/test';
import { button, link } from './visit';

type Row = [kind: string, seconds: number, percent?: number];

/** Writes a protocol in the editor, with no rests, and returns to the page it was called from. */
export async function writeProtocol(
  page: Page,
  name: string,
  rows: Row[],
  { ceilingN = '', angles = '' } = {},
) {
  await link(page, 'Protocols').click();
  await page.getByRole('region', { name: 'Gentle' }).getByRole('button', { name: 'Copy and edit' }).click();
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByLabel('Force ceiling').fill(ceilingN);
  await page.getByLabel('Joint angles').fill(angles);
  while (await button(page, 'Remove step 1').isVisible()) await button(page, 'Remove step 1').click();
  for (const [index, [kind, seconds, percent]] of rows.entries()) {
    const field = (label: string) => page.getByLabel(`${label} of step ${index + 1}`);
    await button(page, 'Add a step').click();
    await field('Kind').selectOption(kind);
    await field('Length (s)').fill(String(seconds));
    await field('Rest after (s)').fill('0');
    if (percent) await field('Target (%)').fill(String(percent));
  }
  await button(page, 'Save protocol').click();
  await page.getByRole('region', { name }).waitFor();
  await page.goBack();
}
