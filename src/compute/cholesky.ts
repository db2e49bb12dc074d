/** Column `j` of four rows of the factor at once, which reads row `j` once for all. It makes a fit several times as quick. */
function reduceFourRows(matrix: Float64Array, size: number, first: number, j: number): void {
  const [a, b, c, d, pivot] = [
    first * size,
    (first + 1) * size,
    (first + 2) * size,
    (first + 3) * size,
    j * size,
  ];
  let [sumA, sumB, sumC, sumD] = [matrix[a + j], matrix[b + j], matrix[c + j], matrix[d + j]];
  for (let k = 0; k < j; k++) {
    const value = matrix[pivot + k];
    sumA -= matrix[a + k] * value;
    sumB -= matrix[b + k] * value;
    sumC -= matrix[c + k] * value;
    sumD -= matrix[d + k] * value;
  }
  matrix[a + j] = sumA / matrix[pivot + j];
  matrix[b + j] = sumB / matrix[pivot + j];
  matrix[c + j] = sumC / matrix[pivot + j];
  matrix[d + j] = sumD / matrix[pivot + j];
}

/** Turns the lower triangle into its Cholesky factor. */
function factorise(matrix: Float64Array, size: number): void {
  for (let first = 0; first < size; first += 4) {
    const shared = first + 4 <= size ? first : 0;
    for (let j = 0; j < shared; j++) reduceFourRows(matrix, size, first, j);
    for (let i = first; i < Math.min(size, first + 4); i++) {
      for (let j = shared; j <= i; j++) {
        let sum = matrix[i * size + j];
        for (let k = 0; k < j; k++) sum -= matrix[i * size + k] * matrix[j * size + k];
        matrix[i * size + j] = i === j ? Math.sqrt(sum) : sum / matrix[j * size + j];
      }
    }
  }
}

/**
 * Solves a symmetric, positive definite system for each right-hand side, in place. Only the matrix's lower triangle is
 * read, and it is overwritten.
 */
export function solvePositive(matrix: Float64Array, sides: Float64Array[]): Float64Array[] {
  const size = Math.sqrt(matrix.length);
  factorise(matrix, size);
  for (const x of sides) {
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) x[i] -= matrix[i * size + k] * x[k];
      x[i] /= matrix[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= matrix[i * size + i];
      for (let k = 0; k < i; k++) x[k] -= matrix[i * size + k] * x[i];
    }
  }
  return sides;
}
