import * as tf from '@tensorflow/tfjs-core';
import { describe, expect, test } from 'vitest';
import { useBackend } from '../../../src/compute/backend';
import { FilterBank } from '../../../src/compute/ops/filter-bank';
import { seededRandom } from '../../../src/recording/random';
import { CausalFilter } from '../../../src/signal/causal-filter';
import { emgFilter } from '../../../src/signal/filter-design';
import { detectMains } from '../../../src/signal/mains';
import { filters, samples } from '../../reference/values.json';
import { expectClose } from '../../support/numbers';

describe.each(filters)(
  'the EMG filter at $rateHz Hz with $mainsHz Hz mains',
  ({ rateHz, mainsHz, output }) => {
    const sections = emgFilter(rateHz, mainsHz);

    test('matches SciPy', () => expectClose(new CausalFilter(sections).push(samples), output, 1e-5));

    test('matches SciPy in the filter bank, across calls', async () => {
      await useBackend('wasm');
      const bank = new FilterBank([{ channel: 0, sections }]);
      const filtered = [samples.slice(0, 37), samples.slice(37)].flatMap(
        (part) => bank.apply(tf.tensor2d(part, [part.length, 1])).arraySync()[0],
      );
      expectClose(filtered, output, 1e-4);
    });
  },
);

test.each([50, 60, undefined])('hum at %s Hz is told apart', (mainsHz) => {
  const random = seededRandom(1);
  const signal = new Float32Array(10_000).map(
    (_, i) => random.normal() + 0.4 * Math.sin((2 * Math.PI * (mainsHz ?? 0) * i) / 1000),
  );
  expect(detectMains([signal], 1000)).toBe(mainsHz);
});
