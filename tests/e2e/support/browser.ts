import { quietFlags } from '../../../playwright.config';
import { findBrowser } from '../../../scripts/find-browser.js';

/** For `test.use`, where a test needs what the light browser lacks, such as a profile's settings or installing. */
export const wholeBrowser = (...flags: string[]) => ({
  launchOptions: { executablePath: findBrowser(), args: [...quietFlags, ...flags] },
});
