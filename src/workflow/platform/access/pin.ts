import { Refusal } from '../../../recording/refusal';

// Kept beside the records and not among them, so that it never travels in a backup.
const KEY = 'sinew-pin';
const FREE_TRIES = 5;
const WAIT_MS = 30_000;

interface StoredPin {
  version: 1;
  salt: string;
  hash: string;
  wrongTries: number;
  lastTryAt: number;
}

async function hashOf(pin: string, salt: string): Promise<string> {
  const text = new TextEncoder();
  const key = await crypto.subtle.importKey('raw', text.encode(pin), 'PBKDF2', false, ['deriveBits']);
  const derivation = { name: 'PBKDF2', hash: 'SHA-256', salt: text.encode(salt), iterations: 100_000 };
  return btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.deriveBits(derivation, key, 256))));
}

function store(pin: StoredPin): void {
  localStorage.setItem(KEY, JSON.stringify(pin));
}

export function hasPin(): boolean {
  return localStorage.getItem(KEY) !== null;
}

export async function setPin(pin: string, present = ''): Promise<void> {
  if (!/^\d{4,12}$/.test(pin)) throw new Refusal('A PIN is 4 to 12 digits; enter another.', 'bad-entry');
  await checkPin(present);
  const salt = crypto.randomUUID();
  store({ version: 1, salt, hash: await hashOf(pin, salt), wrongTries: 0, lastTryAt: 0 });
}

/** Refuses a wrong PIN. With none set, anything passes. */
export async function checkPin(pin: string): Promise<void> {
  const stored = JSON.parse(localStorage.getItem(KEY) ?? 'null') as StoredPin | null;
  if (!stored) return;
  if (stored.wrongTries >= FREE_TRIES && Math.abs(Date.now() - stored.lastTryAt) < WAIT_MS) {
    throw new Refusal('Too many wrong PINs; wait half a minute and try again.', 'wrong-pin');
  }
  const right = (await hashOf(pin, stored.salt)) === stored.hash;
  store({ ...stored, wrongTries: right ? 0 : stored.wrongTries + 1, lastTryAt: Date.now() });
  if (!right) throw new Refusal('That PIN is wrong; try again.', 'wrong-pin');
}

export async function removePin(pin: string): Promise<void> {
  await checkPin(pin);
  localStorage.removeItem(KEY);
}
