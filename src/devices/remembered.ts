// What belongs to this computer's devices, not to the records. The key carries the format's version, so
// another version's values are neither misread nor overwritten.
const PREFIX = 'sinew-devices-1 ';

export function recall<Value>(key: string): Value | undefined {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value ?? null));
  } catch {
    // A full or forbidden store costs only the convenience.
  }
}
