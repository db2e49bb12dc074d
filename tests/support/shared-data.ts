import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const root = process.env.SINEW_DATA ?? resolve(import.meta.dirname, '../../../shared');

/** Other people's recordings are read in place. Tests that need them skip without them, but never in CI. */
export const sharedDataMissing = !process.env.CI && !existsSync(resolve(root, 'recordings'));

export const sharedPath = (...parts) => resolve(root, ...parts);
