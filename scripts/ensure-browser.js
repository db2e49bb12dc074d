import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from './find-browser.js';

const succeeds = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;

const fromDebian = () =>
  process.getuid?.() === 0 &&
  existsSync('/etc/debian_version') &&
  succeeds('apt-get update -qq && apt-get install -y -qq chromium chromium-headless-shell');

const ready =
  findBrowser() ||
  existsSync(chromium.executablePath()) ||
  fromDebian() ||
  succeeds('npx playwright install chromium');

if (!ready) {
  console.error('No Chrome or Chromium was found or could be installed. Install one, or set CHROME_PATH.');
  process.exit(1);
}
