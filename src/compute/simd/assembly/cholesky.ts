// Unlike the other kernels, these take float64: a covariance is too near singular for less.

function at(pointer: usize, index: i32): usize {
  return pointer + ((<usize>index) << 3);
}

function dot(a: usize, b: usize, count: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    low = f64x2.add(low, f64x2.mul(v128.load(at(a, i)), v128.load(at(b, i))));
    high = f64x2.add(high, f64x2.mul(v128.load(at(a, i), 16), v128.load(at(b, i), 16)));
  }
  low = f64x2.add(low, high);
  let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  for (; i < count; i++) sum += load<f64>(at(a, i)) * load<f64>(at(b, i));
  return sum;
}

/** Solves the factor's first `count` rows for x, in place. */
function substitute(factor: usize, size: i32, x: usize, count: i32): void {
  for (let j = 0; j < count; j++) {
    const row = at(factor, j * size);
    store<f64>(at(x, j), (load<f64>(at(x, j)) - inline.always(dot(x, row, j))) / load<f64>(at(row, j)));
  }
}

/** Turns the matrix's lower triangle into its Cholesky factor, and each right-hand side into its solution. */
export function solvePositive(matrix: usize, size: i32, sides: usize, count: i32): void {
  for (let i = 0; i < size; i++) {
    const row = at(matrix, i * size);
    substitute(matrix, size, row, i);
    store<f64>(at(row, i), sqrt(load<f64>(at(row, i)) - dot(row, row, i)));
  }
  for (let x = sides; x < at(sides, count * size); x = at(x, size)) {
    substitute(matrix, size, x, size);
    for (let i = size - 1; i >= 0; i--) {
      const row = at(matrix, i * size);
      const value = load<f64>(at(x, i)) / load<f64>(at(row, i));
      store<f64>(at(x, i), value);
      for (let k = 0; k < i; k++) store<f64>(at(x, k), load<f64>(at(x, k)) - value * load<f64>(at(row, k)));
    }
  }
}
