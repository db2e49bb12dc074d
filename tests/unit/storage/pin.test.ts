import { beforeEach, expect, test, vi } from 'vitest';
import { checkPin, hasPin, removePin, setPin } from '../../../src/workflow/platform/access/pin';

const items = new Map<string, string>();
vi.stubGlobal('localStorage', {
  getItem: (key: string) => items.get(key) ?? null,
  setItem: (key: string, value: string) => items.set(key, value),
  removeItem: (key: string) => items.delete(key),
});
beforeEach(() => items.clear());

test('a PIN is digits, is not stored as typed, and is needed to change or remove it', async () => {
  await expect(setPin('12a4')).rejects.toThrow('4 to 12 digits');
  await setPin('204816326412');
  expect([...items.values()].join()).not.toContain('204816326412');
  await expect(setPin('1111', '0000')).rejects.toThrow('wrong');
  await expect(removePin('0000')).rejects.toThrow('wrong');
  await removePin('204816326412');
  expect(hasPin()).toBe(false);
});

test('after five wrong tries even the right PIN must wait', async () => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(1e12);
  await setPin('2468');
  for (let tries = 0; tries < 5; tries++) await expect(checkPin('0000')).rejects.toThrow('That PIN is wrong');
  await expect(checkPin('2468')).rejects.toThrow('wait');
  now.mockReturnValue(1e12 + 31_000);
  await expect(checkPin('2468')).resolves.toBeUndefined();
});
