import { expect, type Page } from '@playwright/test';
import { quantile } from '../../src/signal/statistics';
import { play } from '../e2e/support/fakes';
import { connectModule, openLive } from '../e2e/support/fakes/live';
import { inDatabase } from '../e2e/support/database';
import { connectSimulator } from '../e2e/support/simulator';
import { chooseStick, plugInStick } from '../e2e/support/stick';
import { addSubjectAndVisit } from '../e2e/support/subjects';
import { button, calibrate } from '../e2e/support/visit';
import { bench, fill } from './clinic';

/** How late a 10 ms timer comes: for `forMs`, or else while every file of the folder is read again. */
function delaysMs(page: Page, forMs?: number) {
  return page.evaluate(async (forMs) => {
    const proved = () => localStorage.getItem('sinew-folder-proved-at');
    const [before, startMs, delays] = [proved(), performance.now(), [] as number[]];
    if (!forMs) {
      const { now } = Date;
      Date.now = () => now() + 2 * 86_400_000;
      Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
      delete document.hidden;
    }
    while (forMs ? performance.now() - startMs < forMs : proved() === before) {
      const setMs = performance.now();
      await new Promise((resolve) => setTimeout(resolve, 10));
      delays.push(performance.now() - setMs - 10);
    }
    return { delays, tookMs: performance.now() - startMs };
  }, forMs);
}

function recordedTimesS(page: Page, visitId: string) {
  return inDatabase(
    page,
    async ({ db, done }, visitId) => {
      const trials = await done(
        db.transaction('trials').objectStore('trials').index('visitId').getAll(visitId),
      );
      const { id } = trials.find(({ purpose }) => purpose === 'live');
      const own = IDBKeyRange.bound([id, 0], [id, Infinity]);
      const chunks = await done(db.transaction('chunks').objectStore('chunks').getAll(own));
      return chunks.flatMap(({ signals }) => [...signals.emg.timesS]);
    },
    visitId,
  );
}

bench(
  'verifying a folder of 500 visits holds up neither the page nor a recording',
  async ({ openProfile }) => {
    const page = await openProfile();
    await plugInStick(page);
    const visitId = await addSubjectAndVisit(page, 'Recorded');
    await connectSimulator(page, visitId, { speed: 40 });
    await calibrate(page);
    await page.goto('./');
    await fill(page, 50, 2);
    await chooseStick(page);
    await page.getByText('Last proved restorable').waitFor({ timeout: 900_000 });
    await connectModule(page, visitId);
    await openLive(page);
    await button(page, 'Record').click();
    // The backup at the last start must have ended.
    await page.evaluate(() => navigator.locks.request('sinew-folder-backup', () => undefined));

    const [idle, verifying] = [await delaysMs(page, 15_000), await delaysMs(page)];
    await button(page, 'Stop recording').click();
    await page.getByText('✓ Saved').waitFor();
    await play(page, []);
    const timesS = await recordedTimesS(page, visitId);
    const lost = Math.round(1000 * (timesS.at(-1) - timesS[0])) + 1 - timesS.length;
    const [usual, during] = [idle, verifying].map(({ delays, tookMs }) => {
      const [p99, worst] = [quantile(delays, 0.99), Math.max(...delays)];
      console.log(
        `${(tookMs / 1000).toFixed(1)} s: timers late by p99 ${p99.toFixed(0)} ms, worst ${worst.toFixed(0)} ms`,
      );
      return p99;
    });
    console.log(
      `While verifying, p99 is ${(during / usual).toFixed(2)} times the usual; ${lost} of ${timesS.length} samples lost`,
    );
    expect(lost).toBe(0);
    expect(during / usual).toBeLessThan(3);
  },
);
