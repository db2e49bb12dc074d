import * as tf from '@tensorflow/tfjs-core';
import { blank, onWasm, simd } from '../simd/kernels';
import { differentiable } from './differentiable';

export interface AttentionOptions {
  heads: number;
  /** No step attends to a later one. */
  masked?: boolean;
  /**
   * ProbSparse attention: only `factor × ln(queries)` queries attend, chosen by max minus mean of their
   * scores on `factor × ln(keys)` keys. The others take the mean value.
   */
  sparseFactor?: number;
}

const byHead = (x: tf.Tensor, heads: number): tf.Tensor =>
  tf.transpose(tf.reshape(x, [...x.shape.slice(0, 2), heads, -1]), [0, 2, 1, 3]);

const sizesOf = (q: tf.Tensor, k: tf.Tensor): number[] => [...q.shape.slice(0, 2), ...k.shape.slice(1)];

/** 1 for each query that attends, else 0: `[batch, heads, queries]`. */
function activeQueries(q: tf.Tensor, k: tf.Tensor, { heads, sparseFactor }: AttentionOptions): tf.Tensor {
  const [batch, queries, keys, width] = sizesOf(q, k);
  const shape = [batch, heads, queries];
  if (sparseFactor === undefined) return tf.ones(shape);
  const fewOf = (count: number): number => Math.min(count, Math.ceil(sparseFactor * Math.log(count + 1)));
  const [samples, kept] = [fewOf(keys), fewOf(queries)];
  if (onWasm()) {
    const active = blank(shape);
    simd('activeQueries', q, k, blank([queries]), active, batch, queries, keys, width, heads, samples, kept);
    return active;
  }
  // Ranking has no gradient, so the tape is told to pass none back.
  return tf.customGrad(() => {
    const spaced = Array.from({ length: samples }, (_, s) => Math.floor(((s + 1) * keys) / samples) - 1);
    const scores = tf.matMul(byHead(q, heads), byHead(tf.gather(k, spaced, 1), heads), false, true);
    const measure = tf.sub(tf.max(scores, 3), tf.mean(scores, 3));
    const above = tf.cast(tf.greater(tf.expandDims(measure, 2), tf.expandDims(measure, 3)), 'float32');
    return { value: tf.cast(tf.less(tf.sum(above, 3), kept), 'float32'), gradFunc: () => tf.zeros(q.shape) };
  })(q);
}

/** Multi-head scaled dot-product attention over `[batch, steps, width]`. */
export function attention(q: tf.Tensor, k: tf.Tensor, v: tf.Tensor, options: AttentionOptions): tf.Tensor {
  const { heads, masked = false } = options;
  const [batch, queries, keys, width] = sizesOf(q, k);
  const active = activeQueries(q, k, options);
  if (!onWasm()) {
    const scale = tf.mul(tf.expandDims(active, 3), Math.sqrt(heads / width));
    let scores = tf.mul(tf.matMul(byHead(q, heads), byHead(k, heads), false, true), scale);
    if (masked) {
      const ahead = Array.from({ length: queries * keys }, (_, n) => (n % keys > n / keys ? -1e9 : 0));
      scores = tf.add(scores, tf.tensor2d(ahead, [queries, keys]));
    }
    return tf.reshape(tf.transpose(tf.matMul(tf.softmax(scores), byHead(v, heads)), [0, 2, 1, 3]), q.shape);
  }

  const sizes = [batch, queries, keys, width, heads];
  const [weights, y] = [blank([batch, heads, queries, keys]), blank(q.shape)];
  simd('attend', q, k, v, active, blank([width * keys]), weights, y, ...sizes, masked);
  return differentiable([q, k, v], y, [q, k, v, active, weights], (dy, kept) => {
    const gradients = [q, k, v].map((input) => blank(input.shape));
    simd('attendGradient', ...kept, dy, blank([(width + queries) * keys]), ...gradients, ...sizes);
    return gradients;
  });
}
