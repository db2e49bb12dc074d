import type { Browser, Page } from '@playwright/test';
import { quantile } from '../../src/signal/statistics';
import { testSignal } from '../../src/workflow/platform/diagnostics/test-signal';
import { connectFake, installFakes, play } from '../e2e/support/fakes';
import { openLive, connectModule } from '../e2e/support/fakes/live';
import { streamNamedLines, streamSimulatedHold } from '../e2e/support/fakes/wire';
import { expect, test } from '../e2e/support/offline';
import { storedTrials } from '../e2e/support/records';
import { connectSimulator, continueToVisit, openConnect } from '../e2e/support/simulator';
import { addSubjectAndVisit } from '../e2e/support/subjects';
import { button, calibrate, estimatedN, finishTraining, link } from '../e2e/support/visit';

const SIXTEEN = { channels: 16, rateHz: 1000 };
const SIXTEEN_NAMES = Array.from({ length: SIXTEEN.channels }, (_, channel) => `emg_${channel + 1}`);

/** A new visit with the default model, from the default calibration of the simulated subject. */
async function visitWithModel(page: Page) {
  const visitId = await addSubjectAndVisit(page, 'S-01');
  await connectSimulator(page, visitId, { speed: 40 });
  await calibrate(page);
  // Disconnects the simulated subject.
  await page.goto('./');
  return visitId;
}

function latenciesMs(page: Page, forMs: number) {
  return page.evaluate(async (forMs) => {
    const durations: number[] = [];
    const observer = new PerformanceObserver((list) => {
      for (const { duration } of list.getEntriesByName('estimate-drawn')) durations.push(duration);
    });
    observer.observe({ type: 'measure' });
    await new Promise((resolve) => setTimeout(resolve, forMs));
    observer.disconnect();
    return durations;
  }, forMs);
}

/** From now until the readout holds no number. */
function blankAfterMs(page: Page) {
  return page.evaluate(async () => {
    const startMs = performance.now();
    void window.fakes.play([], {});
    const readout = document.querySelector('[data-testid=estimated-force]')!;
    while (/\d/.test(readout.textContent!)) await new Promise(requestAnimationFrame);
    return performance.now() - startMs;
  });
}

test('from arrival to the drawn estimate, and from the last sample to a blank readout', async ({ page }) => {
  await connectModule(page, await visitWithModel(page));
  await openLive(page);
  await latenciesMs(page, 3000);
  const latencies = await latenciesMs(page, 30_000);
  const blanks: number[] = [];
  for (let round = 0; round < 10; round++) {
    blanks.push(await blankAfterMs(page));
    await streamSimulatedHold(page, 'module');
    await expect.poll(() => estimatedN(page)).not.toBeNaN();
  }
  const [median, p99] = [0.5, 0.99].map((share) => quantile(latencies, share));
  console.log(
    `Arrival to drawn, ${latencies.length} frames: median ${median.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`,
  );
  console.log(`Last sample to blank readout, worst of 10: ${Math.max(...blanks).toFixed(0)} ms`);
  expect.soft(p99).toBeLessThan(50);
  expect(Math.max(...blanks)).toBeLessThan(500);
});

function sixteenChannelFile(seed: number) {
  const { emg, forceN } = testSignal({ ...SIXTEEN, durationS: 10, seed });
  const rows = [...emg.timesS].map((timeS, i) =>
    [timeS, ...emg.channels.map((values) => values[i]), forceN!.values[i / 20]]
      .map((value) => value?.toFixed(4))
      .join(),
  );
  const text = [['time_s', ...SIXTEEN_NAMES, 'force_N'].join(), ...rows].join('\n');
  return { name: `noise-${seed}.csv`, mimeType: 'text/csv', buffer: Buffer.from(text) };
}

test('from arrival to the drawn estimate, with 16 channels', async ({ page }) => {
  const visitId = await addSubjectAndVisit(page, 'S-01');
  await page.goto(`./#/import?visitId=${visitId}`);
  await page.getByLabel('Files to import').setInputFiles([1, 2, 3].map(sixteenChannelFile));
  await page.getByRole('button', { name: /^Import/ }).click();
  await link(page, 'Train the model').click();
  await finishTraining(page);
  await installFakes(page);
  await openConnect(page, visitId);
  await streamNamedLines(
    page,
    'module',
    SIXTEEN_NAMES,
    testSignal({ ...SIXTEEN, durationS: 4, seed: 4 }).emg.channels,
  );
  await connectFake(page, 'EMG', 'text-serial', 'module');
  await continueToVisit(page);
  await openLive(page);
  await latenciesMs(page, 3000);
  const latencies = await latenciesMs(page, 30_000);
  const [median, p99] = [0.5, 0.99].map((share) => quantile(latencies, share));
  console.log(`Arrival to drawn, 16 channels: median ${median.toFixed(1)} ms, p99 ${p99.toFixed(1)} ms`);
  expect(p99).toBeLessThan(50);
});

test('live recording loses no sample while another model trains', async ({ page, context }) => {
  const visitId = await visitWithModel(page);
  await connectModule(page, visitId);
  await openLive(page);
  await button(page, 'Record').click();
  const trainer = await context.newPage();
  for (let round = 0; round < 2; round++) {
    await trainer.goto('about:blank');
    await trainer.goto(`./#/model?visitId=${visitId}&train=1`);
    await trainer.getByRole('progressbar').waitFor();
    await finishTraining(trainer);
  }
  await button(page, 'Stop recording').click();
  await page.getByText('✓ Saved').waitFor();
  await play(page, []);
  const { timesS } = (await storedTrials(page)).at(-1)!;
  const lost = Math.round(1000 * (timesS.at(-1)! - timesS[0])) + 1 - timesS.length;
  console.log(`While training: ${timesS.length} samples stored, ${lost} lost`);
  expect(lost).toBe(0);
});

/** Script heap and buffers after a collection, in MB, of the page and of the live worker. */
async function memoryMb(browser: Browser) {
  const root = await browser.newBrowserCDPSession();
  const { targetInfos } = await root.send('Target.getTargets');
  let calls = 0;
  async function measure({ targetId }: { targetId: string }) {
    const { sessionId } = await root.send('Target.attachToTarget', { targetId });
    const call = (method: string, id = ++calls) =>
      new Promise<{ usedSize: number; backingStorageSize: number }>((resolve) => {
        root.on('Target.receivedMessageFromTarget', ({ message }) => {
          const reply = JSON.parse(message);
          if (reply.id === id) resolve(reply.result ?? Promise.reject(new Error(reply.error.message)));
        });
        void root.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
      });
    await call('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await call('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 1e6;
  }
  const page = await measure(targetInfos.find(({ url }) => url.includes('#/live'))!);
  const worker = await measure(
    targetInfos.find(({ type, url }) => type === 'worker' && url.includes('/live-'))!,
  );
  await root.detach();
  return { page, worker };
}

/** On the stream's own clock, from the newest chunk. */
function recordedUntilS(page: Page) {
  return page.evaluate(async () => {
    const answer = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await answer(indexedDB.open('sinew'));
    const stores = db.transaction(['trials', 'chunks']);
    const id = await answer(stores.objectStore('trials').index('status').getKey('recording'));
    const own = IDBKeyRange.bound([id, 0], [id, Infinity]);
    const newest = await answer(stores.objectStore('chunks').openCursor(own, 'prev'));
    db.close();
    return newest?.value.signals.emg.timesS.at(-1) ?? NaN;
  });
}

test('an hour of live recording leaves memory flat', async ({ page, browser }) => {
  await connectSimulator(page, await visitWithModel(page), { speed: 200, fatigue: false });
  await openLive(page);
  await page.getByLabel('Simulated effort').fill('30');
  await button(page, 'Record').click();
  await page.getByText('● Recording').waitFor();
  await expect.poll(() => recordedUntilS(page)).not.toBeNaN();
  const startS = await recordedUntilS(page);
  async function memoryAfter(minutes: number) {
    await expect
      .poll(() => recordedUntilS(page), { timeout: 1_100_000 })
      .toBeGreaterThan(startS + 60 * minutes);
    const { page: pageMb, worker } = await memoryMb(browser);
    // TensorFlow.js keeps its engine on the global object. An update in progress holds a few more tensors.
    const live = page.workers().find((candidate) => candidate.url().includes('/live-'))!;
    const counts = [];
    for (let i = 0; i < 10; i++) counts.push(await live.evaluate<number>('_tfengine.memory().numTensors'));
    const tensors = Math.min(...counts);
    console.log(
      `After ${minutes} minutes: page ${pageMb.toFixed(1)} MB, live worker ${worker.toFixed(1)} MB, ${tensors} tensors`,
    );
    return { totalMb: pageMb + worker, tensors };
  }
  const [early, , late] = [await memoryAfter(10), await memoryAfter(35), await memoryAfter(60)];
  expect(late.totalMb / early.totalMb).toBeLessThan(1.1);
  expect(late.tensors).toBe(early.tensors);
});
