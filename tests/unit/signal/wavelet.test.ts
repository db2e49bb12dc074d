import { describe, test } from 'vitest';
import { decompose, denoise, reconstruct } from '../../../src/signal/wavelet';
import { samples, wavelets } from '../../reference/values.json';
import { expectClose } from '../../support/numbers';

describe.each(wavelets)('db3 at $levels levels on $length samples', ({ levels, length, ...wanted }) => {
  const signal = samples.slice(0, length);

  test('decomposes as PyWavelets does', () => {
    const { approximation, details } = decompose(signal, levels);
    expectClose([approximation, ...details].flat(), [wanted.approximation, ...wanted.details].flat(), 1e-5);
  });

  test('denoises as PyWavelets does', () => expectClose(denoise(signal, levels), wanted.denoised, 1e-5));

  test('is undone by reconstruction', () =>
    expectClose(reconstruct(decompose(signal, levels)), signal, 1e-9));
});
