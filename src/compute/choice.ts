import { gpuKind, useBackend, type Backend } from './backend';

export type BackendPreference = Backend | 'auto';

/** How long a job takes on a back end, once its shaders and code are compiled. Infinity if it fails there. */
async function timeOn(backend: Backend, trial: () => Promise<unknown>): Promise<number> {
  if ((await useBackend(backend)) !== backend) return Infinity;
  try {
    await trial();
    const startMs = performance.now();
    await trial();
    return performance.now() - startMs;
  } catch (error) {
    if (backend === 'wasm') throw error;
    return Infinity;
  }
}

/**
 * Switches to the preferred back end. Left to choose, it runs `trial`, a small sample of the job, on both
 * and takes the faster. A software adapter is never tried.
 */
export async function chooseBackend(
  preference: BackendPreference,
  trial: () => Promise<unknown>,
): Promise<Backend> {
  if (preference !== 'auto') return useBackend(preference);
  if ((await gpuKind()) !== 'hardware') return useBackend('wasm');
  const [wasmMs, gpuMs] = [await timeOn('wasm', trial), await timeOn('webgpu', trial)];
  return useBackend(gpuMs < wasmMs ? 'webgpu' : 'wasm');
}
