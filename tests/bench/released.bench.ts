import { execFileSync } from 'node:child_process';
import { expect, type Page } from '@playwright/test';
import { loadCases } from '../support/cases';
import { withRelease } from '../support/release';
import { sharedDataMissing, sharedPath } from '../support/shared-data';
import { median } from '../../src/signal/statistics';
import { buildIn, install, test } from '../e2e/site/host';
import { historyMissing, releasedBuild } from '../e2e/site/released';
import { diagnose } from '../e2e/support/diagnostics';
import { button, link, prompts } from '../e2e/support/visit';

/** Version 0.3.0. */
const RELEASE = 'e646633';

test.skip(historyMissing, 'The git history, from which the released version is built, is absent.');

/** Measures the released build and then today's, each in a profile of its own. */
async function inBoth<T>(browser, host, measure: (page: Page) => Promise<T>) {
  const figures: T[] = [];
  for (const files of [releasedBuild(RELEASE), buildIn()]) {
    host.files = files;
    const page = await browser.newPage();
    await install(page, host.url);
    figures.push(await measure(page));
    await page.close();
  }
  return figures;
}

function ratio(label: string, released: number, today: number) {
  console.log(
    `${label}: ${today.toFixed(2)} against ${released.toFixed(2)}, ratio ${(today / released).toFixed(2)}`,
  );
  return today / released;
}

/** At the speed of life, because the rests are when the model trains. Both versions have these steps. */
async function timeCalibration(page: Page, protocol: string) {
  await page.getByLabel('Subject code').fill('S-01');
  await button(page, 'Add subject').click();
  await button(page, 'Start visit').click();
  await page.waitForURL(/#\/visit\?/);
  await page.goto(page.url().replace('#/visit', '#/connect'));
  await page.getByLabel('EMG device').selectOption('simulator');
  await button(page, 'Connect EMG').click();
  await link(page, 'Continue').click();
  await link(page, 'Calibration').click();
  await page.getByRole('radio', { name: protocol }).check();
  await button(page, 'Start calibration').click();
  await prompts(page).waitFor();
  return page.evaluate(async () => {
    const shows = (selector: string) => !!document.querySelector(selector);
    const nextFrame = () => new Promise<number>(requestAnimationFrame);
    let [endMs, longestFrameMs] = [await nextFrame(), 0];
    while (shows('[aria-label=Prompts]')) {
      const nowMs = await nextFrame();
      if (shows('[aria-label=Prompts]')) longestFrameMs = Math.max(longestFrameMs, nowMs - endMs);
      endMs = nowMs;
    }
    while (!shows('[aria-label=Verdict]')) await nextFrame();
    const usableS = (performance.now() - endMs) / 1000;
    while (shows('progress')) await nextFrame();
    return { usableS, waitS: (performance.now() - endMs) / 1000, longestFrameMs };
  });
}

test('the wait for the final model, against 0.3.0', async ({ browser, host }) => {
  const [released, today] = await inBoth(browser, host, (page) => timeCalibration(page, 'Quick'));
  const page = await browser.newPage();
  await install(page, host.url);
  const express = await timeCalibration(page, 'Express');
  console.log(
    `Usable after Quick in ${today.usableS.toFixed(2)} s, and after Express in ${express.usableS.toFixed(2)} s`,
  );
  expect
    .soft(
      ratio('Last trial to final model, each version’s default protocol, s', released.waitS, express.waitS),
    )
    .toBeLessThanOrEqual(0.5);
  ratio('Longest frame of the prompts, ms', released.longestFrameMs, today.longestFrameMs);
  expect.soft(today.longestFrameMs).toBeLessThan(100);
  expect(ratio('The same after Quick, s', released.waitS, today.waitS)).toBeLessThanOrEqual(0.5);
});

test('a live update, against 0.3.0', async ({ browser, host }) => {
  const [released, today] = await inBoth(browser, host, async (page) => {
    const findings = [];
    for (let round = 0; round < 3; round++) findings.push(...(await diagnose(page, 'Measure this computer')));
    return findings;
  });
  // The browser's clock is too coarse for one update, so this takes the mean of many, as a share of real time.
  for (const layout of ['4 channels at 1000 Hz', '16 channels at 2000 Hz']) {
    const shareOf = (findings) =>
      median(
        findings.filter(({ label }) => label === `Share of real time, ${layout}`).map(({ value }) => value),
      );
    expect
      .soft(ratio(`Updates of ${layout}, % of real time`, shareOf(released), shareOf(today)))
      .toBeLessThanOrEqual(1);
  }
});

test('evaluate on an arm case, against 0.3.0', () => {
  test.skip(sharedDataMissing, 'The shared recordings are absent.');
  const { train, test: tested } = loadCases().find(({ set }) => set === 'arm')!;
  const paths = (names: string[]) => names.map((name) => sharedPath('recordings', name));
  const command = [
    '--import',
    'tsx',
    'cli/evaluate.ts',
    '--train',
    ...paths(train),
    '--test',
    ...paths([tested]),
  ];
  const secondsIn = (cwd: string) => {
    const startMs = performance.now();
    execFileSync(process.execPath, command, { cwd });
    return (performance.now() - startMs) / 1000;
  };
  expect(ratio('evaluate, s', withRelease(RELEASE, secondsIn), secondsIn('.'))).toBeLessThanOrEqual(0.5);
});
