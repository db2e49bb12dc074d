import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const INSTALLS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env.LOCALAPPDATA ?? '', 'Google/Chrome/Application/chrome.exe'),
];

function onPath(commands) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

/** The path of an installed Chrome or Chromium. Undefined leaves Playwright to use its own. */
export function findBrowser() {
  return process.env.CHROME_PATH ?? [...onPath(COMMANDS), ...INSTALLS].find(existsSync);
}

/** The same engine without the browser's own windows, where it is installed. It opens a test's page in half the time. */
export function findLightBrowser() {
  return process.env.CHROME_PATH ?? onPath(['chromium-headless-shell']).find(existsSync) ?? findBrowser();
}
