import { expect } from 'vitest';

export function expectClose(given: ArrayLike<number>, wanted: ArrayLike<number>, tolerance: number) {
  expect(given.length).toBe(wanted.length);
  expect(given.length).toBeGreaterThan(0);
  const worst = Array.from(given).reduce((most, value, i) => Math.max(most, Math.abs(value - wanted[i])), 0);
  expect(worst).toBeLessThanOrEqual(tolerance);
}
