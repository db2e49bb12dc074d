import { addScaled, at, copy, get, set } from './vector';

export function add(a: usize, b: usize, y: usize, count: i32): void {
  copy(y, a, count);
  addScaled(y, b, 1, count);
}

export function withSquares(x: usize, y: usize, rows: i32, width: i32, scale: f32): void {
  for (let row = 0; row < rows; row++, x = at(x, width), y = at(y, 2 * width)) {
    copy(y, x, width);
    for (let i = 0; i < width; i++) set(y, width + i, get(x, i) * get(x, i) * scale);
  }
}
