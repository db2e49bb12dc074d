import type { Page } from '@playwright/test';

/** From any screen to the new subject's page. */
export async function addSubject(page: Page, code: string, notes = '') {
  // The first screen is that list already. A new address would rebuild its form under the typing.
  if (new URL(page.url()).hash)
    await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Subjects' }).click();
  await page.getByLabel('Subject code').fill(code);
  await page.getByRole('textbox', { name: 'Notes' }).fill(notes);
  await page.getByRole('button', { name: 'Add subject' }).click();
  await page.waitForURL(/#\/subject\?/);
}

/** From a subject's page to a new visit's. Returns the visit's id. */
export async function startVisit(page: Page) {
  await page.getByRole('button', { name: 'Start visit' }).click();
  await page.waitForURL(/#\/visit\?/);
  return new URLSearchParams(page.url().split('?')[1]).get('visitId')!;
}

export async function addSubjectAndVisit(page: Page, code: string) {
  await addSubject(page, code);
  return startVisit(page);
}
