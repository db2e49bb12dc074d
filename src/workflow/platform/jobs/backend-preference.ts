import type { BackendPreference } from '../../../compute/choice';

// It describes this computer, so it stays out of the records and their backups.
const KEY = 'sinew-backend';

export function backendPreference(): BackendPreference {
  const saved = localStorage.getItem(KEY);
  return saved === 'wasm' || saved === 'webgpu' ? saved : 'auto';
}

export function preferBackend(preference: BackendPreference): void {
  localStorage.setItem(KEY, preference);
}
