import { get, set } from './vector';

/** Stores the weighted Huber loss, and its gradient with respect to y. */
// prettier-ignore
export function huber(y: usize, target: usize, weight: usize, loss: usize, dy: usize, count: i32, knee: f32): void {
  let sum: f32 = 0;
  for (let i = 0; i < count; i++) {
    const error = get(y, i) - get(target, i);
    const slope = max(-knee, min(knee, error));
    sum += get(weight, i) * slope * (error - slope / 2);
    set(dy, i, get(weight, i) * slope);
  }
  set(loss, 0, sum);
}

// prettier-ignore
export function adamStep(
  w: usize, gradient: usize, mean: usize, square: usize, count: i32,
  rate: f32, keep: f32, meanDecay: f32, squareDecay: f32, epsilon: f32,
): void {
  for (let i = 0; i < count; i++) {
    const g = get(gradient, i);
    // The tiny terms keep an idle weight's averages out of the slow subnormal range.
    const m = meanDecay * get(mean, i) + (1 - meanDecay) * g + <f32>1e-30;
    const s = squareDecay * get(square, i) + (1 - squareDecay) * g * g + <f32>1e-30;
    set(mean, i, m);
    set(square, i, s);
    set(w, i, keep * get(w, i) - (rate * m) / (sqrt<f32>(s) + epsilon));
  }
}
