import type { Backend } from '../../../compute/backend';
import { backendPreference } from './backend-preference';

export type BackendChoice = Record<'training' | 'live', Backend>;

interface Measurer {
  /** Undefined without a real GPU. */
  gpuName(): Promise<string | undefined>;
  race(): Promise<BackendChoice>;
}

// It describes this computer, so it stays out of the records. The key carries the format's version.
const KEY = 'sinew-backend-race-1';
const ON_WASM: BackendChoice = { training: 'wasm', live: 'wasm' };

let measuring: Promise<void> | undefined;

function remembered(): BackendChoice & { gpu?: string } {
  return JSON.parse(globalThis.localStorage?.getItem(KEY) ?? 'null') ?? ON_WASM;
}

/** WASM, until this computer's GPU has been measured and has won. */
export function backendFor(job: keyof BackendChoice): Backend {
  const preference = backendPreference();
  return preference === 'auto' ? remembered()[job] : preference;
}

async function measure({ gpuName, race }: Measurer): Promise<void> {
  const gpu = await gpuName();
  if (gpu !== remembered().gpu)
    localStorage.setItem(KEY, JSON.stringify({ ...(gpu ? await race() : ON_WASM), gpu }));
}

/** Races the back ends, unless that has been done for this GPU. */
export function measureBackends(measurer: Measurer): Promise<void> {
  if (backendPreference() !== 'auto') return Promise.resolve();
  return (measuring ??= measure(measurer).finally(() => (measuring = undefined)));
}
