import { at, get, get4, set, set4 } from './vector';

function step4(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

// prettier-ignore
function block4x8(a: usize, aRow: i32, aInner: i32, b: usize, bRow: i32, c: usize, cRow: i32, inner: i32): void {
  let c00 = get4(c, 0), c01 = get4(c, 4);
  let c10 = get4(c, cRow), c11 = get4(c, cRow + 4);
  let c20 = get4(c, 2 * cRow), c21 = get4(c, 2 * cRow + 4);
  let c30 = get4(c, 3 * cRow), c31 = get4(c, 3 * cRow + 4);
  for (let k = 0; k < inner; k++, a = at(a, aInner), b = at(b, bRow)) {
    const b0 = v128.load(b), b1 = v128.load(b, 16);
    let row = v128.load32_splat(a);
    c00 = step4(c00, row, b0); c01 = step4(c01, row, b1);
    row = v128.load32_splat(at(a, aRow));
    c10 = step4(c10, row, b0); c11 = step4(c11, row, b1);
    row = v128.load32_splat(at(a, 2 * aRow));
    c20 = step4(c20, row, b0); c21 = step4(c21, row, b1);
    row = v128.load32_splat(at(a, 3 * aRow));
    c30 = step4(c30, row, b0); c31 = step4(c31, row, b1);
  }
  set4(c, 0, c00); set4(c, 4, c01);
  set4(c, cRow, c10); set4(c, cRow + 4, c11);
  set4(c, 2 * cRow, c20); set4(c, 2 * cRow + 4, c21);
  set4(c, 3 * cRow, c30); set4(c, 3 * cRow + 4, c31);
}

/** Four sums at once, since each addition must wait for the one before it. */
// prettier-ignore
function block1x16(a: usize, aInner: i32, b: usize, bRow: i32, c: usize, inner: i32): void {
  let c0 = get4(c, 0), c1 = get4(c, 4), c2 = get4(c, 8), c3 = get4(c, 12);
  for (let k = 0; k < inner; k++, a = at(a, aInner), b = at(b, bRow)) {
    const row = v128.load32_splat(a);
    c0 = step4(c0, row, v128.load(b)); c1 = step4(c1, row, v128.load(b, 16));
    c2 = step4(c2, row, v128.load(b, 32)); c3 = step4(c3, row, v128.load(b, 48));
  }
  set4(c, 0, c0); set4(c, 4, c1); set4(c, 8, c2); set4(c, 12, c3);
}

// prettier-ignore
function restOfRow(a: usize, aInner: i32, b: usize, bRow: i32, c: usize, from: i32, columns: i32, inner: i32): void {
  let j = from;
  for (; j + 16 <= columns; j += 16) block1x16(a, aInner, at(b, j), bRow, at(c, j), inner);
  for (; j + 4 <= columns; j += 4) {
    let sum4 = get4(c, j);
    for (let k = 0; k < inner; k++) sum4 = step4(sum4, v128.load32_splat(at(a, k * aInner)), get4(b, k * bRow + j));
    set4(c, j, sum4);
  }
  for (; j < columns; j++) {
    let sum = get(c, j);
    for (let k = 0; k < inner; k++) sum += get(a, k * aInner) * get(b, k * bRow + j);
    set(c, j, sum);
  }
}

/**
 * c += a × b. Swapping a's two strides transposes it. Every path adds in the same order, so a row's result
 * does not depend on how many rows come with it.
 */
// prettier-ignore
export function multiplyAdd(
  a: usize, aRow: i32, aInner: i32, b: usize, bRow: i32, c: usize, cRow: i32, rows: i32, columns: i32, inner: i32,
): void {
  const blockRows = rows & ~3, blockColumns = columns & ~7;
  for (let i = 0; i < blockRows; i += 4) {
    for (let j = 0; j < blockColumns; j += 8) {
      block4x8(at(a, i * aRow), aRow, aInner, at(b, j), bRow, at(c, i * cRow + j), cRow, inner);
    }
  }
  for (let i = blockColumns == columns ? blockRows : 0; i < rows; i++) {
    restOfRow(at(a, i * aRow), aInner, b, bRow, at(c, i * cRow), i < blockRows ? blockColumns : 0, columns, inner);
  }
}

export function transpose(to: usize, from: usize, fromRow: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) set(to, j * rows + i, get(from, i * fromRow + j));
  }
}
