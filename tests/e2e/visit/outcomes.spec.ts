import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { inspect } from '../support/insight';
import { expect, test } from '../support/offline';
import { chooseBackup, downloadBy, openSubject } from '../support/records';
import { connectSimulator, continueToVisit, openConnect } from '../support/simulator';
import { startVisit } from '../support/subjects';
import { button, estimatedN, finishTraining, link, LONG, prompts, stopPrompts } from '../support/visit';

const nextStep = (page: Page) => page.getByRole('region', { name: 'Next step' });
const figure = async (page: Page, name: string) =>
  parseFloat(await page.locator(`dt:text-is("${name}") + dd`).first().innerText());

async function newVisit(page: Page, code: string, region: string) {
  await page.getByLabel('Subject code').fill(code);
  await page.getByLabel('Body region').selectOption(region);
  await button(page, 'Add subject').click();
  return startVisit(page);
}

async function confirm(page: Page, ...setups: string[]) {
  for (const name of setups) {
    await expect(prompts(page).getByRole('heading', { name })).toBeVisible(LONG);
    await button(page, 'Continue').click();
  }
}

async function fillIn(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) {
    await page.getByLabel(label).fill(value);
    await page.getByLabel(label).blur();
  }
}

test('EMG alone: known weights lead to live force, and a return visit checks them or goes on', async ({
  page,
}) => {
  const options = { speed: 25, forceSensor: false, fatigue: false };
  const visitId = await newVisit(page, 'E-1', 'Elbow');
  await connectSimulator(page, visitId, options);
  await nextStep(page).getByRole('link', { name: 'Calibrate with weights' }).click();
  await fillIn(page, {
    'Weights (kg)': '0, 2, 4',
    'Body mass': '70',
    'Elbow to wrist': '26',
    'Joint to weight': '33',
  });
  await expect(page.getByText('A weight must be more than zero')).toBeVisible();
  await fillIn(page, { 'Weights (kg)': '2, 4, 6' });
  await expect(page.getByText('the loads are 8.1 N, 28 N, 47 N, 67 N')).toBeVisible();
  await inspect(page, 'weights');
  await button(page, 'Start the holds').click();
  await confirm(page, 'Rest your arm', 'No weight', '2 kg');
  await expect(prompts(page).getByRole('heading', { name: '4 kg' })).toBeVisible(LONG);
  await stopPrompts(page);
  await button(page, 'Resume the holds').click();
  await confirm(page, '4 kg', '6 kg', '4 kg', '2 kg', 'No weight', 'Rest your arm');
  await finishTraining(page);
  await expect(page.getByText('Calibrated with weights')).toBeVisible();
  await expect(page.getByRole('heading', { name: 'Known load against estimated force' })).toBeVisible();
  await inspect(page, 'weights-model');

  await link(page, 'Go live').click();
  await expect(page.getByText('Calibrated with weights')).toBeVisible();
  // The simulated subject's maximum is 220 N, so this is 44 N: between two of the loads.
  await page.getByRole('slider').fill('20');
  await expect.poll(async () => Math.abs((await estimatedN(page)) - 44), LONG).toBeLessThan(6);
  await page.getByRole('radio', { name: 'kgf' }).check();
  await expect.poll(async () => Math.abs((await estimatedN(page)) - 4.5)).toBeLessThan(0.6);
  await inspect(page, 'weights-live');

  await openSubject(page, 'E-1');
  await expect(page.getByText('Heaviest weight held')).toBeVisible(LONG);
  await expect(page.getByText('Strength has not been measured')).toBeVisible();
  const nextId = await startVisit(page);
  await connectSimulator(page, nextId, options);
  await link(page, 'Check the last model').click();
  await inspect(page, 'weights-check');
  await button(page, 'Go on without a check').click();
  await expect(page.getByText('was not checked on today’s electrodes')).toBeVisible();
  await link(page, '← Visit').click();
  await link(page, 'Model check').click();
  await button(page, 'Start the check').click();
  await confirm(page, 'Rest your arm', '6 kg', 'Rest your arm');
  await link(page, 'Go live').click(LONG);
  await expect(page.getByText('Calibrated with weights')).toBeVisible();
  await expect(page.getByText('was not checked on today’s electrodes')).toBeHidden();
  await link(page, '← Visit').click();
  await link(page, 'Report').click();
  await page.getByLabel('With the appendix').check();
  await expect(page.getByRole('heading', { name: /Model validity.*Calibrated with weights/ })).toBeVisible(
    LONG,
  );
  await page.pdf({ path: test.info().outputPath('weights.pdf'), format: 'A4' });
});

test('a knee visit with EMG alone: the leg’s sites and words, and activation feedback on two muscles', async ({
  page,
}) => {
  const visitId = await newVisit(page, 'K-1', 'Knee');
  await openConnect(page, visitId);
  await expect(page.getByRole('img', { name: /right leg.*vastus medialis/ })).toBeVisible();
  await expect(page.getByRole('img', { name: /\barm\b/ })).toHaveCount(0);
  await inspect(page, 'knee-sites');
  await connectSimulator(page, visitId, { speed: 6, forceSensor: false, fatigue: false });
  await expect(nextStep(page)).toContainText('Knee extension at 90°');
  await link(page, 'Train activation').click();
  await expect(page.getByLabel('Muscle to raise')).toHaveValue('Vastus lateralis');
  await page.getByLabel('Aim').selectOption('both');
  await expect(page.getByLabel('Muscle to relax')).toHaveValue('Biceps femoris');
  await fillIn(page, { 'Stay below': '60', Length: '12', Repetitions: '2', 'Rest (s)': '1' });
  await inspect(page, 'activation');
  // Words pass quickly at this speed, so all of them are kept.
  await page.evaluate(() => {
    const seen = new Set<string>();
    Object.assign(window, { seen });
    const keep = () => seen.add(document.querySelector('dialog')?.textContent ?? '');
    new MutationObserver(keep).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await button(page, 'Start feedback').click();
  await expect(prompts(page).getByText('On target').first()).toBeVisible(LONG);
  if (process.env.SINEW_SHOTS)
    await page.screenshot({ path: `${process.env.SINEW_SHOTS}/activation-bars.png` });
  await expect(prompts(page)).toBeHidden(LONG);
  const said = await page.evaluate<string>('[...seen].join()');
  for (const words of ['Let your leg go loose', 'Straighten your knee', 'Bend your knee', 'Co-contraction'])
    expect(said).toContain(words);
  expect(said).not.toMatch(/\barm\b|force|strength/i);
  await expect(page.getByText('2 of 2')).toBeVisible();
  expect(await figure(page, 'Time on target')).toBeGreaterThan(60);
  expect(await figure(page, 'Co-contraction')).toBeGreaterThan(10);
  await expect(page.getByRole('main')).not.toContainText(/force|strength/i);
});

test('force alone: a third strength test of both sides, an exercise, and a report that leads with the result', async ({
  page,
}) => {
  const backup = test.info().outputPath('knee.sinew');
  execFileSync(process.execPath, [
    '--import',
    'tsx',
    join(import.meta.dirname, '../support/clinics/make-knee-clinic.ts'),
    backup,
  ]);
  await chooseBackup(page, backup);
  await button(page, 'Restore').click();
  await expect(page.getByText('Restored 1 subject')).toBeVisible();
  await openSubject(page, 'K-12');
  await button(page, 'Set a goal').click();
  await fillIn(page, { 'In words': 'Climb stairs unaided', 'Share of the other side (%)': '90' });
  await button(page, 'Save').click();

  await openConnect(page, await startVisit(page));
  await page.getByLabel('EMG device').selectOption('simulator');
  await page.getByLabel('Speed').fill('25');
  await page.getByLabel('Tires with effort').uncheck();
  await page.getByLabel('Has EMG').uncheck();
  await button(page, 'Connect EMG').click();
  await continueToVisit(page);
  await nextStep(page).getByRole('link', { name: 'Test strength' }).click();
  await fillIn(page, { 'Right lever': '35', 'Body mass': '70' });
  await button(page, 'Start the test').click();
  await confirm(page, 'Now the right side');
  await expect(prompts(page).getByRole('heading', { name: 'Now the left side' })).toBeVisible(LONG);
  await stopPrompts(page);
  await expect(page.getByText('needs both sides')).toBeVisible();
  await button(page, 'Go on with the test').click();
  await confirm(page, 'Now the left side');
  await expect(prompts(page)).toBeHidden(LONG);
  // The simulated knee makes 170 N, and a quarter more on its other side.
  const bestN = async (name: RegExp) =>
    parseFloat(await page.getByRole('row', { name }).locator('strong').innerText());
  await expect.poll(async () => Math.abs((await bestN(/^Left/)) - 212)).toBeLessThan(25);
  const sharePercent = async () => (100 * (await bestN(/^Right/))) / (await bestN(/^Left/));
  await expect
    .poll(async () => Math.abs((await figure(page, 'Right against left')) - (await sharePercent())))
    .toBeLessThan(1);
  // Its aim wanders by 3.5%, so the best of three efforts lies above that.
  expect(Math.abs((await figure(page, 'Right side')) - 170)).toBeLessThan(20);
  await expect(page.getByRole('row', { name: /^Right/ })).toContainText(
    /about \d+ N\/s.*N·m, 0\.[89]\d N·m\/kg/,
  );
  await inspect(page, 'strength');

  await link(page, '← Visit').click();
  await page.getByLabel('Pain (0 to 10)').selectOption('2');
  await page.getByLabel('When').selectOption('after');
  await button(page, 'Add the pain rating').click();
  await inspect(page, 'force-visit');
  await link(page, 'Start biofeedback').click();
  await button(page, 'Start exercise').click();
  await expect(page.getByText('by measured force')).toBeVisible(LONG);
  expect(await figure(page, 'Time on target')).toBeGreaterThan(80);

  await link(page, '← Visit').click();
  await link(page, 'See the report').click();
  const outcome = page.getByRole('region', { name: /Outcomes of Knee extension/ });
  await expect(outcome).toContainText(/Stronger: up \d+% since .*more than measurement error/);
  await expect(outcome).toContainText(/Since the last visit.*Within error/);
  await expect(outcome).toContainText(/Climb stairs unaided: 90% of the other side\s+Not yet reached/);
  const history = page.getByRole('table', { name: 'Pain and exercise' });
  await expect(history).toContainText(/2 of 10.*5 repetitions.*4 of 10.*6 of 10/);
  // All of it, with the signature, lies within the printed part of one Letter page.
  const [top, foot] = [
    await page.locator('article > header').boundingBox(),
    await page.locator('article > footer').boundingBox(),
  ];
  expect(foot!.y + foot!.height - top!.y).toBeLessThan((249 / 25.4) * 96);
  await page.pdf({ path: test.info().outputPath('report.pdf'), format: 'A4' });

  await openSubject(page, 'K-12');
  await expect(outcome).toContainText('Stronger');
  await inspect(page, 'subject-outcomes');
  const csv = readFileSync(await downloadBy(button(page, 'Outcomes as CSV')), 'utf8');
  // The header, six strength tests, four pain ratings with the one at Stop, and an exercise.
  expect(csv.trim().split('\r\n')).toHaveLength(1 + 6 + 4 + 1);
  await link(page, 'Progress').click();
  await expect(page.getByRole('table', { name: 'Figures of each visit' }).getByRole('row')).toHaveCount(7);
  await inspect(page, 'force-progress');
});
