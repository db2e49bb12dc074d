import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import { beforeEach, describe, expect, test } from 'vitest';
import { useBackend } from '../../../src/compute/backend';
import { attention } from '../../../src/compute/ops/attention';
import { dense } from '../../../src/compute/ops/dense';
import { add, withSquares } from '../../../src/compute/ops/elementwise';
import { huberLoss } from '../../../src/compute/ops/huber';
import { lstm } from '../../../src/compute/ops/lstm';
import { normalise } from '../../../src/compute/ops/normalise';
import { meanAbsolute, shrink } from '../../../src/compute/ops/shrink';
import { eluMaxPool, lastSteps, unfold } from '../../../src/compute/ops/steps';
import { adamW, momentum } from '../../../src/compute/optimisers';
import { seededRandom } from '../../../src/recording/random';
import { expectClose } from '../../support/numbers';

function noise(shape, seed) {
  const random = seededRandom(seed);
  return tf.tensor(new Float32Array(tf.util.sizeFromShape(shape)).map(random.normal), shape);
}

const STEPS = [2, 7, 8];
// Each operation, then the shapes of its inputs. Odd sizes reach the kernels' remainder paths.
const OPS = {
  dense: [dense, [9, 5], [5, 13], [13]],
  'dense on one wide row': [dense, [1, 3], [3, 37], [37]],
  'dense with ReLU': [(x, w, b) => dense(x, w, b, { relu: true }), STEPS, [8, 8], [8]],
  sum: [add, [3, 5], [3, 5]],
  'sum with itself': [(x) => add(x, x), [3, 5]],
  unfold: [(x) => unfold(x, 3, 1), STEPS],
  'unfold with a stride': [(x) => unfold(x, 3, 2), STEPS],
  'last steps': [(x) => lastSteps(x, 2), STEPS],
  'mean magnitude': [meanAbsolute, STEPS],
  'soft threshold': [(x, level, logit) => shrink(x, tf.abs(level), logit), STEPS, [2, 8], [2, 8]],
  distilling: [eluMaxPool, STEPS],
  normalisation: [normalise, STEPS],
  LSTM: [(drive, recurrent) => lstm(drive, recurrent, false), [3, 4, 16], [4, 16]],
  'reversed LSTM': [(drive, recurrent) => lstm(drive, recurrent, true), [3, 4, 16], [4, 16]],
  attention: [(q, k, v) => attention(q, k, v, { heads: 2 }), [2, 3, 8], STEPS, STEPS],
  'masked attention': [(q, k, v) => attention(q, k, v, { heads: 2, masked: true }), STEPS, STEPS, STEPS],
  'ProbSparse attention': [
    (q, k, v) => attention(q, k, v, { heads: 2, sparseFactor: 1 }),
    STEPS,
    STEPS,
    STEPS,
  ],
  'Huber loss': [(y) => huberLoss(y, noise([5, 3], 20), tf.abs(noise([5, 3], 21)), 0.7), [5, 3]],
};

beforeEach(async () => {
  await useBackend('wasm');
  await tf.setBackend('wasm');
});

describe.each(Object.entries(OPS))('%s', (_, [op, ...shapes]) => {
  // No input from these seeds lies within a step of a kink, where a finite difference means nothing.
  const inputs = () => shapes.map((shape, i) => noise(shape, i + 51));
  const loss = (...tensors) => {
    const y = op(...tensors);
    return tf.sum(tf.mul(y, noise(y.shape, 9)));
  };
  const gradients = () =>
    tf
      .grads(loss)(inputs())
      .flatMap((gradient) => [...gradient.dataSync()]);

  test('has the gradient that finite differences give', () => {
    const STEP = 1e-3;
    const tensors = inputs();
    const slopes = tensors.flatMap((tensor, input) =>
      Array.from({ length: tensor.size }, (_, element) => {
        const lossWith = (change) =>
          tf.tidy(() => {
            const values = tensor.dataSync().map((value, i) => value + (i === element ? change : 0));
            return loss(...tensors.with(input, tf.tensor(values, tensor.shape))).dataSync()[0];
          });
        return (lossWith(STEP) - lossWith(-STEP)) / (2 * STEP);
      }),
    );
    expectClose(gradients(), slopes, 0.02);
  });

  test('gives what the stock operations give, which are those that WebGPU runs', async () => {
    const both = () => [...op(...inputs()).dataSync(), ...gradients()];
    const fused = both();
    await tf.setBackend('cpu');
    expectClose(fused, both(), 1e-4);
  });
});

test('squares follow each row, on either back end', async () => {
  for (const backend of ['wasm', 'cpu']) {
    await tf.setBackend(backend);
    expect([...withSquares(tf.tensor2d([1, -2, 3, 4], [2, 2]), 0.5).dataSync()]).toEqual([
      1, -2, 0.5, 2, 3, 4, 4.5, 8,
    ]);
  }
});

describe('ProbSparse attention', () => {
  const run = (options) =>
    attention(noise([1, 20, 8], 1), noise([1, 20, 8], 2), noise([1, 20, 8], 3), {
      heads: 1,
      ...options,
    }).arraySync()[0];

  test('equals full attention when it keeps every query', () => {
    expect(run({ sparseFactor: 100 })).toEqual(run({}));
  });

  test('otherwise answers a few queries in full and the rest with the mean value', () => {
    const [sparse, full] = [run({ sparseFactor: 1 }), run({})];
    const lazy = sparse.filter((row, query) => Math.abs(row[0] - full[query][0]) > 1e-6);
    expect(lazy).toHaveLength(20 - Math.ceil(Math.log(21)));
    for (const row of lazy) expectClose(row, tf.mean(noise([1, 20, 8], 3), 1).dataSync(), 1e-5);
  });
});

test.each([
  ['AdamW', (variables) => adamW(variables, 0), () => tf.train.adam(0.1, 0.9, 0.99, 1e-8)],
  ['momentum', (variables) => momentum(variables, 0.9), () => tf.train.momentum(0.1, 0.9)],
])('%s takes the steps of the stock optimiser', (_, makeOurs, makeStock) => {
  const [a, b] = [tf.variable(noise([7], 1)), tf.variable(noise([7], 1))];
  const [ours, stock] = [makeOurs([a]), makeStock()];
  for (let step = 0; step < 5; step++) {
    ours.step({ [a.name]: noise([7], step + 2) }, 0.1);
    stock.applyGradients({ [b.name]: noise([7], step + 2) });
  }
  expectClose(a.dataSync(), b.dataSync(), 1e-5);
});
