import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { readRecording } from '../../../src/files/import/read-recording';
import { indexAt } from '../../../src/recording/signals';
import type { Recording } from '../../../src/recording/types';
import { mean } from '../../../src/signal/statistics';
import { serve, startCommand } from '../../support/laboratory';
import { sharedDataMissing, sharedPath } from '../../support/shared-data';
import { Mr3, Program, Trigno } from '../../unit/devices/stand-ins/laboratory';
import type { StandIn } from '../../unit/devices/stand-ins/stand-in';
import { expectAccessible } from '../support/accessible';
import { test as base, expect, OFFLINE } from '../support/offline';
import { writeProtocol } from '../support/protocols';
import { continueToVisit, openConnect } from '../support/simulator';
import { addSubjectAndVisit } from '../support/subjects';
import { button, estimatedN, finishTraining, link, LONG, prompts } from '../support/visit';

/** In the recording: a rest, with two grips after it, and a third grip. */
const [REST_S, CALIBRATION_S, GRIP_S] = [5.3, 14, 22];
const LEVER_M = 0.25;
let grip: Recording;

/** Repeats one stretch of the real grip. Each stand-in's channel asks for its samples at its own rate. */
const tape = {
  stretch: { fromS: 0, lengthS: 1 },
  play(fromS: number, lengthS: number) {
    this.stretch = { fromS, lengthS };
  },
  track(what: 'emg' | 'force', rateHz: number, scale = 1) {
    let [stretch, first] = [tape.stretch, 0];
    return (index: number) => {
      if (stretch !== tape.stretch) [stretch, first] = [tape.stretch, index];
      const { timesS, values } =
        what === 'emg' ? { ...grip.emg, values: grip.emg.channels[0] } : grip.forceN!;
      return scale * values[indexAt(timesS, stretch.fromS + (((index - first) / rateHz) % stretch.lengthS))];
    };
  },
};

/** `systems` are started behind the installed command, by flag, and the page is the one that it serves. */
const test = base.extend<{ systems: Record<string, () => StandIn> }, { command: string }>({
  command: [
    // Playwright reads a fixture's needs from this pattern.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      grip = await readRecording(readFileSync(sharedPath('recordings', 'grip', '2024-s01-site3-trial1.csv')));
      const site = mkdtempSync(join(tmpdir(), 'sinew laboratory '));
      for (const folder of ['bin', 'dist']) cpSync(folder, join(site, 'source', folder), { recursive: true });
      const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
      writeFileSync(join(site, 'source/package.json'), JSON.stringify({ ...manifest, scripts: {} }));
      execSync('npm install --offline --no-audit --install-links --prefix . ./source', { cwd: site });
      await use(join(site, 'node_modules/sinew/bin/sinew.js'));
      rmSync(site, { recursive: true });
    },
    { scope: 'worker' },
  ],
  systems: [{}, { option: true }],
  async baseURL({ systems, command }, use) {
    tape.play(REST_S, 1);
    const servers = await Promise.all(Object.values(systems).map((make) => serve(make())));
    const flags = Object.keys(systems).flatMap((flag, index) => [flag, servers[index].address]);
    const { url, stop } = await startCommand(command, ...flags);
    await use(url);
    stop();
    for (const { close } of servers) close();
  },
});

test.skip(sharedDataMissing, 'The shared recordings are absent.');

async function connect(page: Page) {
  const visitId = await addSubjectAndVisit(page, 'L-01');
  await page.getByRole('combobox', { name: 'Task' }).selectOption('grip');
  // The recorded subject cannot follow a target. The countdown is recorded too.
  await writeProtocol(page, 'Own pace', [['free', CALIBRATION_S - 3]]);
  await openConnect(page, visitId);
  await button(page, 'Connect EMG').click();
}

async function calibrateAndGoLive(page: Page) {
  await button(page, 'Tare').click();
  await expectAccessible(page);
  await continueToVisit(page);
  await link(page, 'Calibrate').click();
  await page.getByRole('radio', { name: 'Own pace' }).check();
  await button(page, 'Start calibration').click();
  await prompts(page).waitFor();
  await expect(async () => {
    // A starved machine can break the stream, and the trial is then rightly offered again.
    if (await button(page, 'Try again').isVisible()) await button(page, 'Try again').click();
    tape.play(REST_S, CALIBRATION_S + 0.5);
    await expect(prompts(page)).toBeHidden({ timeout: 1000 * (CALIBRATION_S + 6) });
  }).toPass(LONG);
  await finishTraining(page);
  await link(page, 'Go live').click();

  // A later grip, which the model has not seen, and then rest.
  const { timesS, values } = grip.forceN!;
  const meanN = (fromS: number) => mean(values.subarray(indexAt(timesS, fromS), indexAt(timesS, fromS + 1)));
  for (const fromS of [GRIP_S, REST_S]) {
    tape.play(fromS, 1);
    await expect(async () => {
      const shownN: number[] = [];
      while (shownN.push(await estimatedN(page)) < 8) await page.waitForTimeout(125);
      expect(Math.abs(mean(shownN) - meanN(fromS))).toBeLessThan(0.4 * meanN(GRIP_S));
    }).toPass({ timeout: 20_000 });
  }
}

test.describe(() => {
  const trigno = () => Object.assign(new Trigno(), { sensors: { 3: tape.track('emg', 2000, 1e-3) } });
  function gauge() {
    const forceN = tape.track('force', 100);
    return new Program(100, (i) => `${forceN(i).toFixed(1)} N`);
  }
  test.use({ ...OFFLINE, systems: { '--trigno': trigno, '--tcp': gauge } });

  test('Trigno, with force from a program, calibrates and goes live in the offline copy', async ({
    page,
  }) => {
    await page.context().setOffline(false);
    await connect(page);
    await expect(page.getByLabel('Muscle of channel 1')).toHaveValue('Sensor 3');
    await page.getByLabel('Force sensor device').selectOption('text-tcp-force');
    await button(page, 'Connect force sensor').click();
    await calibrateAndGoLive(page);
  });
});

test.describe(() => {
  const channels = () => [
    { name: 'Spare', type: 'real.emg', units: 'uV', samplerate: 1500, feed: () => 0 },
    { name: 'Flexors', type: 'real.emg', units: 'uV', samplerate: 1500, feed: tape.track('emg', 1500, 1e3) },
    {
      name: 'Aux 1',
      type: 'real.voltage',
      units: 'V',
      samplerate: 100,
      feed: tape.track('force', 100, LEVER_M / 50),
    },
  ];
  test.use({ systems: { '--noraxon': () => Object.assign(new Mr3(), { channels: channels() }) } });

  test('MR3, with a torque in volts, calibrates and goes live', async ({ page }) => {
    await connect(page);
    await page.getByLabel('Spare holds').selectOption('Ignore');
    await expect(page.getByLabel('Muscle of channel 1')).toHaveValue('Flexors');
    await page.getByLabel('Aux 1 holds').selectOption('Torque');
    await page.getByLabel('Unit of torque').selectOption('N·m');
    await expect(page.getByText('A torque needs its lever')).toBeVisible();
    await page.getByLabel('Lever (cm)').fill(`${100 * LEVER_M}`);
    await page.getByLabel('1 V stands for').fill('50');
    await page.keyboard.press('Tab');
    await expect(page.getByText('Unload the sensor and press Tare')).toBeVisible();
    await calibrateAndGoLive(page);
  });
});

test.describe(() => {
  function program() {
    const [emg, forceN] = [tape.track('emg', 1000), tape.track('force', 1000)];
    return new Program(1000, (i) => `${emg(i).toFixed(4)} mV,${forceN(i).toFixed(1)} N`, 'Flexors,Grip');
  }
  test.use({ systems: { '--tcp': program } });

  test('a program’s text lines calibrate and go live', async ({ page }) => {
    await connect(page);
    await expect(page.getByLabel('Muscle of channel 1')).toHaveValue('Flexors');
    await calibrateAndGoLive(page);
  });
});
