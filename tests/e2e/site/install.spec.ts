import { expect } from '@playwright/test';
import { wholeBrowser } from '../support/browser';
import { install, test } from './host';

test.use(wholeBrowser());

test('the app is installable, and its policy bars other origins and inline code', async ({ page, host }) => {
  await install(page, host.url);
  await page.reload();
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

  // The test's own server, under another name, is another origin.
  const breaches = await page.evaluate(
    async (elsewhere) => {
      const barred = new Set<string>();
      document.addEventListener('securitypolicyviolation', (event) => barred.add(event.effectiveDirective));
      await fetch(elsewhere, { mode: 'no-cors' }).catch(() => undefined);
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'void 0' }));
      await new Promise((resolve) =>
        document.addEventListener('securitypolicyviolation', () => barred.size > 1 && resolve(0)),
      );
      return [...barred];
    },
    host.url.replace('localhost', '127.0.0.1'),
  );
  expect(breaches.sort()).toEqual(['connect-src', 'script-src-elem']);
});
