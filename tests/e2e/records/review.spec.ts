import { execFileSync, spawnSync } from 'node:child_process';
import { expectAccessible } from '../support/accessible';
import { expect, test } from '../support/offline';
import { openLastVisit, openSubject, restoreClinic } from '../support/records';
import { button, finishTraining, link } from '../support/visit';

test('a trial is zoomed, annotated, replayed, excluded and retrained from @release', async ({ page }) => {
  await restoreClinic(page);
  await link(page, 'Hold at 50%').click();
  await expect(page.getByText('0.00 to 10.00 s')).toBeVisible();
  await button(page, 'Zoom in').press('Enter');
  await button(page, 'Earlier').press('Enter');
  await expect(page.getByText('0.00 to 5.00 s')).toBeVisible();
  await button(page, 'Mark the stretch on show').press('Enter');
  await page.keyboard.type('Cable pulled\n');
  await expect(button(page, 'Remove mark 1')).toBeVisible();
  await page.getByLabel('Note').pressSequentially('Shoulder moved');

  const chart = (await page.locator('canvas').boundingBox())!;
  await page.mouse.move(chart.x + chart.width * 0.5, chart.y + 100);
  await page.mouse.down();
  await page.mouse.move(chart.x + chart.width * 0.7, chart.y + 100, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByText(/^2\.\d+ to 3\.\d+ s/)).toBeVisible();

  await button(page, 'Replay through the model').click();
  await expect(page.getByText('says nothing about its accuracy')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Exclude from training').check();
  await link(page, '← Visit').click();
  await expect(page.getByLabel('Exclude Hold at 50%')).toBeChecked();
  await link(page, 'Report').click();
  await page.getByLabel('With the appendix').check();
  await expect(page.getByText('has since been excluded')).toBeVisible();
  await expect(page.getByText('Shoulder moved At 0.0 s: Cable pulled')).toBeVisible();
  await expect(page.getByText('Measured steadiness')).toBeHidden();

  await openLastVisit(page);
  await link(page, 'Hold at 50%').click();
  await expect(page.getByLabel('Note')).toHaveValue('Shoulder moved');
  await button(page, 'Retrain Flexion at 90°').click();
  await finishTraining(page);
  await openLastVisit(page);
  await link(page, 'Hold at 50%').click();
  await button(page, 'Replay through the model').click();
  await expect(page.getByText('The model never saw this trial')).toBeVisible();
});

test('progress keeps measured and estimated apart, and the report prints on A4 and Letter', async ({
  page,
}) => {
  await restoreClinic(page);
  await openSubject(page);
  await link(page, 'Progress').click();
  const rows = page.getByRole('table', { name: 'Figures of each visit' }).locator('tbody tr');
  await expect(rows).toHaveCount(3);
  const column = (index: number) => rows.locator(`td:nth-child(${index})`).allInnerTexts();
  const [last, left, first] = (await column(3)).map(parseFloat);
  expect([first < last, last < left]).toEqual([true, true]);
  const percent = await page.locator('dt:text-is("Right against left") + dd').innerText();
  expect(Math.abs(parseFloat(percent) - (100 * last) / left)).toBeLessThan(1.5);
  expect(await column(5)).toEqual([expect.stringMatching(/^≈ \d+ N \(\d+ to \d+\)$/), '–', '–']);
  await expect(page.getByText('Simulated data').first()).toBeVisible();
  await expect(page.getByRole('img', { name: 'at each visit' })).toHaveCount(4);
  await expectAccessible(page);

  await page.emulateMedia({ colorScheme: 'dark' });
  await rows.getByRole('link').first().click();
  await page.getByLabel('With the appendix').check();
  await expect(page.getByText(`${last} N, maximal effort`)).toBeVisible();
  await expectAccessible(page);
  test.skip(
    !process.env.CI && !!spawnSync('pdftotext', ['-v']).error,
    'Reading the PDF needs poppler-utils.',
  );
  for (const format of ['A4', 'Letter']) {
    const path = test.info().outputPath(`report-${format}.pdf`);
    await page.pdf({ path, format });
    const pages = execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' })
      .split('\f')
      .slice(0, -1);
    expect(pages).toHaveLength(3);
    for (const text of pages) expect(text).toMatch(/S-07 .* SIMULATED DATA +Page \d of 3/);
    expect(pages[0]).toMatch(/Stronger: up \d+%[^]*Right against left[^]*Pain and exercise[^]*Signature/);
    for (const text of [
      'Model validity',
      'Estimated peak force',
      '1000 Hz',
      'band-pass',
      '85%',
      'not a certified',
    ])
      expect(pages.join()).toContain(text);
    expect(pages.join()).not.toContain('Print or save');
    // Both charts are there, as vectors.
    expect(pages[1]).toMatch(/trials end to end[^]*Mean impact value/);
  }
});
