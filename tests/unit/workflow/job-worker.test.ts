import { expect, test, vi } from 'vitest';
import { JobWorker } from '../../../src/workflow/platform/jobs/job-worker';

test('a queued job hears its cancel at once, never runs, and leaves the running one alone', async () => {
  const worker = { addEventListener: vi.fn(), postMessage: vi.fn(), terminate: vi.fn() };
  const jobs = new JobWorker(() => worker);
  let finish;
  const running = jobs.run(() => new Promise((resolve) => (finish = resolve)));
  const [cancel, queuedWork] = [new AbortController(), vi.fn()];
  const queued = jobs.run(queuedWork, cancel.signal);
  cancel.abort();
  await expect(queued).rejects.toMatchObject({ name: 'AbortError' });
  finish('done');
  expect([await running, await jobs.run(async () => 'next')]).toEqual(['done', 'next']);
  expect([queuedWork.mock.calls, worker.terminate.mock.calls]).toEqual([[], []]);
});
