import { multiplyAdd, transpose } from './matrix';
import { addScaled, at, clear, copy, dot, expInPlace, get, get4, set, set4 } from './vector';

/** to = values where gate > 0, else 0 */
export function passPositive(to: usize, values: usize, gate: usize, count: i32): void {
  let i = 0;
  for (; i + 4 <= count; i += 4)
    set4(to, i, v128.and(get4(values, i), f32x4.gt(get4(gate, i), f32x4.splat(0))));
  for (; i < count; i++) set(to, i, get(gate, i) > 0 ? get(values, i) : 0);
}

// prettier-ignore
export function dense(x: usize, w: usize, bias: usize, y: usize, rows: i32, inputs: i32, units: i32): void {
  for (let i = 0; i < rows; i++) inline.always(copy(at(y, i * units), bias, units));
  multiplyAdd(x, inputs, 1, w, units, y, units, rows, units, inputs);
}

// prettier-ignore
export function denseWeightGradient(x: usize, dy: usize, dw: usize, db: usize, rows: i32, inputs: i32, units: i32): void {
  clear(dw, inputs * units);
  multiplyAdd(x, 1, inputs, dy, units, dw, units, inputs, units, rows);
  clear(db, units);
  for (let i = 0; i < rows; i++) inline.always(addScaled(db, at(dy, i * units), 1, units));
}

// prettier-ignore
export function denseInputGradient(w: usize, dy: usize, scratch: usize, dx: usize, rows: i32, inputs: i32, units: i32): void {
  transpose(scratch, w, units, inputs, units);
  clear(dx, rows * inputs);
  multiplyAdd(dy, units, 1, scratch, inputs, dx, inputs, rows, inputs, units);
}

/** y = exp(y − gamma × |x|²), row by row */
// prettier-ignore
export function finishGaussian(x: usize, y: usize, rows: i32, inputs: i32, units: i32, gamma: f32): void {
  for (let i = 0; i < rows; i++) {
    const row = at(y, i * units);
    const shift = gamma * dot(at(x, i * inputs), at(x, i * inputs), inputs);
    for (let j = 0; j < units; j++) set(row, j, get(row, j) - shift);
    expInPlace(row, units);
  }
}
