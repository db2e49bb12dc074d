import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as base, type Page } from '@playwright/test';
import { delimited, effortRecording } from '../../support/files/signals';
import { isRequired } from '../../support/required';
import { wholeBrowser } from '../support/browser';
import { storedTrials } from '../support/records';
import { connectSimulator } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button, link, prompts } from '../support/visit';
import { install } from './host';

interface SmallDisk {
  page: Page;
  fill(): void;
  free(): void;
  /** Closes the browser and starts it again. */
  restart(): Promise<Page>;
}

/** A browser whose profile is on a small file system, mounted on a temporary folder. */
const test = base.extend<{ disk: SmallDisk }>({
  disk: async ({ playwright, baseURL, viewport }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'sinew-disk-'));
    const mounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=128m', 'tmpfs', folder]).status === 0;
    try {
      test.skip(!mounted && !isRequired('mount'), 'This user may not mount a file system.');
      expect(mounted).toBe(true);
      // As when the browser has agreed to keep the site's storage. Otherwise a full disk makes it erase the site.
      const durable_storage = { [`${new URL(baseURL!).origin},*`]: { setting: 1 } };
      mkdirSync(join(folder, 'profile/Default'), { recursive: true });
      writeFileSync(
        join(folder, 'profile/Default/Preferences'),
        JSON.stringify({ profile: { content_settings: { exceptions: { durable_storage } } } }),
      );
      const options = { ...wholeBrowser().launchOptions, baseURL, viewport };
      const launch = () => playwright.chromium.launchPersistentContext(join(folder, 'profile'), options);
      let context = await launch();
      const ballast = join(folder, 'ballast');
      await use({
        page: context.pages()[0],
        fill() {
          const { bavail, bsize } = statfsSync(folder);
          try {
            writeFileSync(ballast, Buffer.alloc(bavail * bsize + 2 ** 20), { flag: 'a' });
          } catch (error) {
            expect(error).toMatchObject({ code: 'ENOSPC' });
          }
        },
        free: () => rmSync(ballast),
        async restart() {
          await context.close();
          context = await launch();
          return context.pages()[0];
        },
      });
      await context.close();
    } finally {
      if (mounted) execFileSync('umount', ['--lazy', folder]);
      rmSync(folder, { recursive: true });
    }
  },
});

test('on a disk that is really full, import and calibration say so, and nothing saved is lost', async ({
  disk,
}) => {
  const { page } = disk;
  const { emg } = effortRecording(12);
  const rows = Array.from(emg.timesS, (timeS, i) => [timeS.toFixed(3), emg.channels[0][i].toFixed(4)]);
  const buffer = Buffer.from(delimited([['time_s', 'emg_biceps_mV'], ...rows]));
  // Now and then Chromium reports a full disk as a full quota, which has the second remedy.
  const full = page.getByText(/delete other files now, never the browser’s data|free disk space/).first();
  const choose = async (name: string) => {
    await page.goto(`./#/visit?visitId=${visitId}`);
    await link(page, 'Import').click();
    await page.getByLabel('Files to import').setInputFiles({ name, mimeType: '', buffer });
  };
  const store = () => page.getByRole('button', { name: /^Import \d/ }).click();
  const storedCount = async () =>
    (await storedTrials(page)).filter(({ purpose }) => purpose === 'imported').length;

  await install(page, './');
  expect(await page.evaluate(() => navigator.storage.persisted())).toBe(true);
  const visitId = await addSubjectAndVisit(page, 'S-01');
  await choose('first.csv');
  await store();
  await expect.poll(storedCount).toBe(1);
  const before = await storedTrials(page);

  await choose('second.csv');
  disk.fill();
  await store();
  await expect(full).toBeVisible();

  disk.free();
  await store();
  await expect.poll(storedCount).toBe(2);

  await connectSimulator(page, visitId, { speed: 5 });
  await link(page, 'Calibration').click();
  await page.getByRole('radio', { name: 'Quick' }).check();
  await button(page, 'Start calibration').click();
  await expect(prompts(page)).toBeVisible();
  disk.fill();
  await expect(full).toBeVisible();
  disk.free();
  await button(page, 'Try again').click();
  await expect(full).toBeHidden();

  // Writing on after a failed write is what makes Chromium erase a database at its next start.
  const reopened = await disk.restart();
  await reopened.goto('./');
  await expect(link(reopened, 'S-01')).toBeVisible();
  const after = await storedTrials(reopened);
  expect(after).toEqual(expect.arrayContaining(before));
  expect(after.filter(({ purpose }) => purpose === 'imported')).toHaveLength(2);
});

base('a read that the disk fails names the cause and the remedy', async ({ page }) => {
  await page.goto('./');
  const visitId = await addSubjectAndVisit(page, 'S-01');
  await page.addInitScript(() => {
    IDBIndex.prototype.getAll = () => {
      throw new DOMException('Backend aborted error', 'AbortError');
    };
  });
  await page.goto(`./#/visit?visitId=${visitId}`);
  await page.reload();
  await expect(page.getByText('cannot write to the disk, which may be full').first()).toBeVisible();
});
