import { addScaled, at, clear, copy, exp, get, set } from './vector';

export function gatherRows(table: usize, indexes: usize, y: usize, count: i32, width: i32): void {
  for (let i = 0; i < count; i++) {
    inline.always(copy(at(y, i * width), at(table, load<i32>(at(indexes, i)) * width), width));
  }
}

/** Copies each window of `taps` steps into a row of `windows`; backwards, adds the rows back into x. */
// prettier-ignore
export function unfold(
  x: usize, windows: usize, batch: i32, steps: i32, width: i32, taps: i32, stride: i32, backwards: bool,
): void {
  if (backwards) clear(x, batch * steps * width);
  for (let b = 0; b < batch; b++) {
    for (let last = (steps - 1) % stride; last < steps; last += stride) {
      const missing = max(0, taps - 1 - last) * width;
      const source = at(x, (b * steps + max(0, last + 1 - taps)) * width);
      if (backwards) {
        inline.always(addScaled(source, at(windows, missing), 1, taps * width - missing));
      } else {
        for (let i = 0; i < missing; i++) set(windows, i, 0);
        inline.always(copy(at(windows, missing), source, taps * width - missing));
      }
      windows = at(windows, taps * width);
    }
  }
}

function largestTap(windows: usize, first: i32, taps: i32, width: i32): i32 {
  let best = first;
  for (let tap = 1; tap < taps; tap++) {
    best = select<i32>(first + tap * width, best, get(windows, first + tap * width) > get(windows, best));
  }
  return best;
}

export function eluOfMax(windows: usize, y: usize, rows: i32, taps: i32, width: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let c = 0; c < width; c++) {
      const value = get(windows, largestTap(windows, row * taps * width + c, taps, width));
      set(y, row * width + c, value > 0 ? value : exp(value) - 1);
    }
  }
}

// prettier-ignore
export function eluOfMaxGradient(windows: usize, y: usize, dy: usize, dx: usize, rows: i32, taps: i32, width: i32): void {
  clear(dx, rows * taps * width);
  for (let row = 0; row < rows; row++) {
    for (let c = 0; c < width; c++) {
      const slope = min<f32>(1, get(y, row * width + c) + 1);
      set(dx, largestTap(windows, row * taps * width + c, taps, width), slope * get(dy, row * width + c));
    }
  }
}
