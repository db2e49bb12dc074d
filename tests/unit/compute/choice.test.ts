import { beforeEach, expect, test, vi } from 'vitest';
import { chooseBackend } from '../../../src/compute/choice';

const machine = vi.hoisted(() => ({ gpu: 'none', current: 'wasm', nowMs: 0 }));
vi.mock('../../../src/compute/backend', () => ({
  gpuKind: async () => machine.gpu,
  useBackend: async (wanted) => (machine.current = machine.gpu === 'none' ? 'wasm' : wanted),
}));
beforeEach(() => void vi.spyOn(performance, 'now').mockImplementation(() => machine.nowMs));

test.each([
  ['auto', 'hardware', 1, 'webgpu'],
  ['auto', 'hardware', 30, 'wasm'],
  ['auto', 'hardware', NaN, 'wasm'],
  ['auto', 'software', 1, 'wasm'],
  ['webgpu', 'software', 30, 'webgpu'],
  ['webgpu', 'none', 1, 'wasm'],
  ['wasm', 'hardware', 1, 'wasm'],
])('%s with a %s adapter that takes %d ms against 10 gives %s', async (preference, gpu, gpuMs, wanted) => {
  machine.gpu = gpu;
  const trial = async () => {
    if (machine.current === 'webgpu' && Number.isNaN(gpuMs)) throw new Error('The shader does not compile.');
    machine.nowMs += machine.current === 'webgpu' ? gpuMs : 10;
  };
  expect(await chooseBackend(preference, trial)).toBe(wanted);
  expect(machine.current).toBe(wanted);
});
