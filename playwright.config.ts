import { defineConfig } from '@playwright/test';
import { findLightBrowser } from './scripts/find-browser.js';

const port = Number(process.env.SINEW_TEST_PORT ?? 4190);

export const quietFlags = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];

export default defineConfig({
  testDir: 'tests/e2e',
  timeout: 240_000,
  expect: { timeout: 20_000 },
  workers: 2,
  retries: 0,
  reporter: 'list',
  use: {
    // A sub-path, so that every test also shows that the build needs no root.
    baseURL: `http://localhost:${port}/clinic/sinew/`,
    viewport: { width: 1366, height: 768 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: findLightBrowser(), args: quietFlags },
  },
  webServer: {
    command: `npx vite preview --base /clinic/sinew/ --port ${port} --strictPort`,
    cwd: import.meta.dirname,
    port,
  },
});
