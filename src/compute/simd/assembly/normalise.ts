import { at, get, get4, set, set4 } from './vector';

// Widths are multiples of four.

function meanOfLanes(sums: v128, width: i32): v128 {
  const pairs = f32x4.add(sums, f32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return f32x4.div(f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 1, 0, 3, 2)), f32x4.splat(<f32>width));
}

export function normalise(x: usize, y: usize, scales: usize, rows: i32, width: i32, epsilon: f32): void {
  for (let row = 0; row < rows; row++, x = at(x, width), y = at(y, width)) {
    let sums = f32x4.splat(0);
    for (let c = 0; c < width; c += 4) sums = f32x4.add(sums, get4(x, c));
    const mean = meanOfLanes(sums, width);
    let squares = f32x4.splat(0);
    for (let c = 0; c < width; c += 4) {
      const offset = f32x4.sub(get4(x, c), mean);
      squares = f32x4.add(squares, f32x4.mul(offset, offset));
    }
    const scale = <f32>1 / sqrt<f32>(f32x4.extract_lane(meanOfLanes(squares, width), 0) + epsilon);
    set(scales, row, scale);
    for (let c = 0; c < width; c += 4) set4(y, c, f32x4.mul(f32x4.sub(get4(x, c), mean), f32x4.splat(scale)));
  }
}

export function normaliseGradient(
  y: usize,
  scales: usize,
  dy: usize,
  dx: usize,
  rows: i32,
  width: i32,
): void {
  for (let row = 0; row < rows; row++, y = at(y, width), dy = at(dy, width), dx = at(dx, width)) {
    let sums = f32x4.splat(0);
    let products = f32x4.splat(0);
    for (let c = 0; c < width; c += 4) {
      sums = f32x4.add(sums, get4(dy, c));
      products = f32x4.add(products, f32x4.mul(get4(dy, c), get4(y, c)));
    }
    const mean = meanOfLanes(sums, width);
    const along = meanOfLanes(products, width);
    for (let c = 0; c < width; c += 4) {
      const centred = f32x4.sub(f32x4.sub(get4(dy, c), mean), f32x4.mul(get4(y, c), along));
      set4(dx, c, f32x4.mul(centred, f32x4.splat(get(scales, row))));
    }
  }
}
