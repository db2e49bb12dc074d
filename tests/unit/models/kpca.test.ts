import * as tf from '@tensorflow/tfjs-core';
import { beforeAll, expect, test } from 'vitest';
import { useBackend } from '../../../src/compute/backend';
import { cumulativeContribution, fitKpca, loadKernelMap } from '../../../src/models/kpca';
import { kpca as reference } from '../../reference/values.json';
import { expectClose } from '../../support/numbers';

beforeAll(() => useBackend('wasm'));

const fit = (keptShare) =>
  fitKpca(Float32Array.from(reference.landmarks), 3, { gamma: reference.gamma, keptShare });
const project = (kpca, points) =>
  tf
    .transpose(
      loadKernelMap(kpca).apply(tf.tensor2d(points, [points.length / kpca.dimensions, kpca.dimensions])),
    )
    .arraySync();

test('eigenvalues and the components of new points match scikit-learn, signs too', async () => {
  const kpca = await fit(0.99);
  expectClose(kpca.eigenvalues.slice(0, 20), reference.eigenvalues.slice(0, 20), 1e-4);
  expectClose(project(kpca, reference.points).slice(0, 8).flat(), reference.components.flat(), 1e-4);
});

test('it keeps the fewest components that reach the share', async () => {
  const { bias, eigenvalues } = await fit(0.85);
  const shares = cumulativeContribution(eigenvalues);
  expect(shares[bias.length - 1]).toBeGreaterThanOrEqual(0.85);
  expect(shares[bias.length - 2]).toBeLessThan(0.85);
});

test('the first component separates two rings', async () => {
  const ring = (radius) =>
    Array.from({ length: 40 }, (_, i) =>
      [Math.cos, Math.sin].map((wave) => radius * wave((i * Math.PI) / 20)),
    ).flat();
  const kpca = await fitKpca(Float32Array.from([...ring(0.2), ...ring(1)]), 2, { gamma: 5, keptShare: 0.9 });
  const sides = [0.25, 0.95].map((radius) => [...new Set(project(kpca, ring(radius))[0].map(Math.sign))]);
  expect(sides.flat().sort()).toEqual([-1, 1]);
});
