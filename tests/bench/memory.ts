import { execFileSync } from 'node:child_process';
import type { Browser } from '@playwright/test';

/** Watches the browser's page processes, workers included. `peakMb` is the most added since the start. */
export async function watchMemory(browser: Browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const residentMb = () =>
    execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' })
      .split('\n')
      .reduce((sum, kb) => sum + Number(kb) / 1000, 0);
  const startMb = residentMb();
  let mostMb = startMb;
  const peakMb = () => (mostMb = Math.max(mostMb, residentMb())) - startMb;
  const timer = setInterval(peakMb, 200);
  return { peakMb, stop: () => clearInterval(timer) };
}
