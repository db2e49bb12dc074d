import { beforeEach, expect, test, vi } from 'vitest';
import { fasterBackend } from '../../../src/compute/choice';
import { backendFor, measureBackends } from '../../../src/workflow/platform/jobs/backend-choice';

let nowMs = 0;
beforeEach(() => {
  vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  const kept = new Map();
  vi.stubGlobal('localStorage', { getItem: (key) => kept.get(key) ?? null, setItem: kept.set.bind(kept) });
});

test.each([
  [1, 'webgpu'],
  [9.5, 'wasm'],
  [30, 'wasm'],
  [NaN, 'wasm'],
])('a GPU that takes %d ms against 10 gives %s, however long it takes to compile', async (gpuMs, wanted) => {
  const job = async (backend, brief) => {
    if (backend === 'webgpu' && Number.isNaN(gpuMs)) throw new Error('The shader does not compile.');
    nowMs += backend === 'wasm' ? 10 : brief ? 5000 : gpuMs;
  };
  expect(await fasterBackend(job)).toBe(wanted);
});

test('a computer is measured once, also when asked twice at the same time, and again with another GPU', async () => {
  const race = vi.fn(async () => ({ training: 'webgpu', live: 'wasm' }));
  const measure = (gpu) => measureBackends({ gpuName: async () => gpu, race });
  expect(backendFor('training')).toBe('wasm');
  await Promise.all([measure('maker one'), measure('maker one')]);
  await measure('maker one');
  expect([race.mock.calls.length, backendFor('training'), backendFor('live')]).toEqual([1, 'webgpu', 'wasm']);
  await measure('maker two');
  expect(race).toHaveBeenCalledTimes(2);
  await measure(undefined);
  expect([race.mock.calls.length, backendFor('training')]).toEqual([2, 'wasm']);
});

test('the clinician’s choice wins over the measurement', () => {
  localStorage.setItem('sinew-backend', 'webgpu');
  expect([backendFor('training'), backendFor('live')]).toEqual(['webgpu', 'webgpu']);
});
