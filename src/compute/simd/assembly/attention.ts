import { multiplyAdd, transpose } from './matrix';
import { at, clear, dot, expInPlace, get, set } from './vector';

// q is [batch, queries, width], k and v are [batch, keys, width], and each head owns a slice of the width.

/** Flags the `kept` queries whose scores on `samples` evenly spaced keys have the largest max minus mean. */
// prettier-ignore
export function activeQueries(
  q: usize, k: usize, scratch: usize, active: usize,
  batch: i32, queries: i32, keys: i32, width: i32, heads: i32, samples: i32, kept: i32,
): void {
  const depth = width / heads;
  for (let n = 0; n < batch * heads; n++) {
    const b = n / heads, offset = (n % heads) * depth;
    for (let i = 0; i < queries; i++) {
      let largest: f32 = -Infinity, sum: f32 = 0;
      for (let s = 1; s <= samples; s++) {
        const key = b * keys + (s * keys) / samples - 1;
        const score = dot(at(q, (b * queries + i) * width + offset), at(k, key * width + offset), depth);
        largest = select<f32>(score, largest, score > largest);
        sum += score;
      }
      set(scratch, i, largest - sum / <f32>samples);
    }
    for (let i = 0; i < queries; i++) {
      let rank = 0;
      for (let j = 0; j < queries; j++) rank += i32(get(scratch, j) > get(scratch, i));
      set(active, n * queries + i, rank < kept ? 1 : 0);
    }
  }
}

function softmax(row: usize, count: i32, scale: f32): void {
  let largest = get(row, 0);
  for (let j = 1; j < count; j++) largest = select<f32>(get(row, j), largest, get(row, j) > largest);
  for (let j = 0; j < count; j++) set(row, j, (get(row, j) - largest) * scale);
  expInPlace(row, count);
  let sum: f32 = 0;
  for (let j = 0; j < count; j++) sum += get(row, j);
  const share = <f32>1 / sum;
  for (let j = 0; j < count; j++) set(row, j, get(row, j) * share);
}

/** A query that is not active is never scored: it takes the mean of the values it may see. */
// prettier-ignore
export function attend(
  q: usize, k: usize, v: usize, active: usize, scratch: usize, weights: usize, y: usize,
  batch: i32, queries: i32, keys: i32, width: i32, heads: i32, masked: bool,
): void {
  const depth = width / heads, scale = <f32>1 / sqrt<f32>(<f32>depth);
  clear(weights, batch * heads * queries * keys);
  clear(y, batch * queries * width);
  for (let n = 0; n < batch * heads; n++, weights = at(weights, queries * keys)) {
    const offset = (n % heads) * depth;
    const ofQueries = (n / heads) * queries * width + offset, ofKeys = (n / heads) * keys * width + offset;
    transpose(scratch, at(k, ofKeys), width, keys, depth);
    for (let i = 0; i < queries; i++) {
      const row = at(weights, i * keys), seen = masked ? i + 1 : keys;
      if (get(active, n * queries + i) > 0) {
        multiplyAdd(at(q, ofQueries + i * width), width, 1, scratch, keys, row, keys, 1, seen, depth);
        softmax(row, seen, scale);
      } else {
        for (let j = 0; j < seen; j++) set(row, j, <f32>1 / <f32>seen);
      }
    }
    multiplyAdd(weights, keys, 1, at(v, ofKeys), width, at(y, ofQueries), width, queries, depth, keys);
  }
}

/** `scratch` holds one head's transposed values, then its score gradient. */
// prettier-ignore
export function attendGradient(
  q: usize, k: usize, v: usize, active: usize, weights: usize, dy: usize, scratch: usize, dq: usize, dk: usize, dv: usize,
  batch: i32, queries: i32, keys: i32, width: i32, heads: i32,
): void {
  const depth = width / heads, dScores = at(scratch, depth * keys);
  clear(dq, batch * queries * width);
  clear(dk, batch * keys * width);
  clear(dv, batch * keys * width);
  for (let n = 0; n < batch * heads; n++, weights = at(weights, queries * keys)) {
    const offset = (n % heads) * depth;
    const ofQueries = (n / heads) * queries * width + offset, ofKeys = (n / heads) * keys * width + offset;
    multiplyAdd(weights, 1, keys, at(dy, ofQueries), width, at(dv, ofKeys), width, keys, depth, queries);
    transpose(scratch, at(v, ofKeys), width, keys, depth);
    clear(dScores, queries * keys);
    multiplyAdd(at(dy, ofQueries), width, 1, scratch, keys, dScores, keys, queries, keys, depth);
    for (let i = 0; i < queries; i++) {
      const row = at(weights, i * keys), dRow = at(dScores, i * keys);
      const expected = dot(row, dRow, keys), scale = get(active, n * queries + i) / sqrt<f32>(<f32>depth);
      for (let j = 0; j < keys; j++) set(dRow, j, scale * get(row, j) * (get(dRow, j) - expected));
    }
    multiplyAdd(dScores, keys, 1, at(k, ofKeys), width, at(dq, ofQueries), width, queries, depth, keys);
    multiplyAdd(dScores, 1, keys, at(q, ofQueries), width, at(dk, ofKeys), width, keys, depth, queries);
  }
}
