import { vi } from 'vitest';

// Runs the training and review workers' own code in this thread. Import it before anything that uses them.

const api = vi.hoisted((): Record<string, (...values: never[]) => Promise<unknown>> => ({}));

vi.mock('comlink', () => ({ proxy: (value) => value }));
vi.mock('../../../workers/expose', () => ({ expose: (exposed) => Object.assign(api, exposed) }));
vi.mock('../../../src/workflow/platform/jobs/backend-preference', () => ({
  backendPreference: () => 'wasm',
}));
vi.mock('../../../src/workflow/platform/jobs/job-worker', async (original) => ({
  ...(await original<object>()),
  JobWorker: class {
    run = async (job) => job(api);
  },
}));
vi.stubGlobal('navigator', { hardwareConcurrency: 1, locks: navigator.locks });
await import('../../../workers/training');
await import('../../../workers/review');

/** Spy on a method to stand in for it. */
export const workerApi = api;
