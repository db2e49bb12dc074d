import * as tf from '@tensorflow/tfjs-core';
import { beforeAll, expect, test } from 'vitest';
import { useBackend } from '../../../src/compute/backend';
import { dense } from '../../../src/compute/ops/dense';
import { add } from '../../../src/compute/ops/elementwise';
import { Program } from '../../../src/compute/simd/program';

const SHAPE = [1, 2];
let layer;

beforeAll(async () => {
  await useBackend('wasm');
  const [weights, bias] = [tf.tensor2d([1, -2, 3, 4], [2, 2]), tf.tensor1d([0.5, 0])];
  layer = (x) => dense(x, weights, bias, { relu: true });
});

test('a program gives what its computation gives, input after input', () => {
  const program = Program.of((x) => tf.reshape(add(x, layer(x)), [-1]), SHAPE)!;
  expect([...program.run(Float32Array.of(1, 0, 0, 1))]).toEqual([2.5, 0, 3.5, 5]);
  // Growing the heap must not cut it off from its buffers.
  tf.zeros([20e6]).dispose();
  expect([...program.run(Float32Array.of(-1, 0))]).toEqual([-1, 2]);
  program.dispose();
});

test.each([
  ['first', (x) => layer(tf.square(x))],
  ['in the middle', (x) => layer(tf.square(layer(x)))],
  ['last', (x) => tf.square(layer(x))],
  ['in a scope of its own', (x) => tf.tidy(() => layer(tf.square(x)))],
])('there is none with a stock operation %s', (_, compute) => {
  expect(Program.of(compute, SHAPE)).toBeUndefined();
});

test('nothing is left behind, whether it is recorded, refused or fails', () => {
  const count = () => [tf.memory().numTensors, tf.backend().numDataIds()];
  const before = count();
  Program.of(layer, SHAPE)!.dispose();
  Program.of((x) => tf.square(layer(x)), SHAPE);
  expect(() => Program.of((x) => layer(tf.reshape(layer(x), [2, 1])), SHAPE)).toThrow('takes 2 inputs');
  expect(count()).toEqual(before);
});
