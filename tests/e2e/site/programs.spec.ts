import { execFile, spawn } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { build, preview } from 'vite';
import { installPackage, writeTrials } from '../../support/installed';
import { startCommand } from '../../support/laboratory';
import { serveRosbridge } from '../../support/rosbridge';
import { DEMO_VISIT, expectEstimate, openRoute } from '../support/demo';
import { inspect } from '../support/insight';
import { button, link, LONG, prompts } from '../support/visit';

let root: string;
let site: string;
const cleanUps: (() => unknown)[] = [];
test.beforeAll(() => void (site = installPackage((root = mkdtempSync(join(tmpdir(), 'sinew-programs-'))))));
test.afterAll(() => {
  for (const cleanUp of cleanUps) cleanUp();
  rmSync(root, { recursive: true });
});

test('the demo’s assisted lift, with its help going to a reader and to ROS 2 until the page closes', async ({
  page,
}) => {
  const ros = await serveRosbridge();
  const command = await startCommand(
    join(site, 'node_modules/sinew/bin/sinew.js'),
    '--stream',
    '0',
    '--rosbridge',
    ros.url,
  );
  const reader = spawn(process.execPath, ['read-stream.mjs', `${command.streamPort}`], { cwd: site });
  let read = '';
  reader.stdout.on('data', (text) => (read += text));
  cleanUps.push(() => reader.kill(), command.stop, ros.close);
  const mostN = (topic: string) => Math.max(...ros.on(topic).map(({ msg }) => msg.wrench.force.x));

  await page.goto(`${command.url}#/demo`);
  await expectEstimate(page);
  expect(read).toMatch(/^(No estimate: output-off\n)+$/);
  await openRoute(page, `controller?${DEMO_VISIT}`);
  await expect(page.getByLabel('Send to')).toBeVisible();
  await button(page, 'Start output').click();
  await link(page, 'Open live force').click();
  await expect.poll(() => mostN('estimate'), LONG).toBeGreaterThan(100);
  await expect(page.getByTestId('intent')).toHaveText(/Rising|Holding|Relaxing/);
  await inspect(page, 'live-intent');
  expect(mostN('assistance'), 'no help has been set').toBe(0);

  await link(page, 'Assisted lift').click();
  await page.getByLabel('Most help').fill('200');
  await page.getByLabel('Repetitions').fill('1');
  await expect(page.getByRole('alert')).toContainText('more than a second');
  await expect(button(page, 'Start exercise')).toBeDisabled();
  await page.getByLabel('Most help').fill('25');
  await page.getByLabel('Most help').blur();
  await button(page, 'Start exercise').click();
  await expect(prompts(page).getByText('Lifted')).toBeVisible(LONG);
  await inspect(page, 'assisted-lift');
  const result = page.getByRole('region', { name: 'Your own share of the work' });
  await expect(result).toContainText(/work\s*[6-9]\d%\s*Loads lifted\s*1 of 1/, LONG);
  await inspect(page, 'assisted-result');
  await openRoute(page, `controller?${DEMO_VISIT}`);
  await expect(page.getByText('at most 25')).toBeVisible();
  await inspect(page, 'controller-bridged');
  expect(mostN('assistance')).toBe(25);
  expect(read).toMatch(/\d N, (rising|holding), .*help 25.0 N/);

  await link(page, 'Open live force').click();
  await expect.poll(() => ros.forcesN()[1], { ...LONG, intervals: [20] }).toBe(25);
  await page.close();
  await expect.poll(() => read).toMatch(/output-off\n$/);
  await expect.poll(ros.forcesN).toEqual([0, 0]);
});

test('a bundled page and its worker estimate as Node does', async ({ page }) => {
  const files = writeTrials(root);
  const { stdout } = await promisify(execFile)(process.execPath, ['estimate.mjs', ...files], { cwd: site });
  const sound = stdout.split('\n').filter((line) => line.includes(',ok'));
  const peakN = Math.max(...sound.map((line) => Number(line.split(',')[1])));

  const folder = join(site, 'page');
  writeFileSync(
    join(folder, 'worker.js'),
    `import { loadModel, Predictor } from 'sinew';
    onmessage = async ({ data }) => {
      const model = await loadModel(new Uint8Array(data));
      const timesS = Float64Array.from({ length: 500 }, (_, i) => i / 500);
      const emg = { timesS, channels: [Float32Array.from(timesS, (timeS) => Math.sin(3e5 * timeS ** 2))] };
      postMessage((await (await Predictor.open(model, model.layout)).push({ emg })).estimates.at(-1));
    };`,
  );
  appendFileSync(
    join(folder, 'index.html'),
    `<script type="module">
    window.worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });</script>`,
  );
  const config = { root: folder, configFile: false, logLevel: 'error', worker: { format: 'es' } } as const;
  await build({ ...config, build: { minify: false, reportCompressedSize: false } });
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  cleanUps.push(() => server.close());

  await page.goto(server.resolvedUrls!.local[0]);
  await page.getByLabel('Recordings with force').setInputFiles(files);
  await expect(page.getByRole('status')).toHaveText(`The first file peaks at ${peakN.toFixed(1)} N.`, LONG);
  const inWorker = await page.evaluate(
    (bytes) =>
      new Promise((resolve) =>
        Object.assign(window['worker'], { onmessage: ({ data }) => resolve(data) }).postMessage(bytes),
      ),
    [...readFileSync(join(site, 'example.sinew-model'))],
  );
  expect(inWorker).toMatchObject({
    timeS: expect.closeTo(0.98),
    forceN: expect.any(Number),
    intent: expect.any(String),
  });
});
