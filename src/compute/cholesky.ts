import { kernelsOn } from './simd/kernels';

const PAGE_BYTES = 2 ** 16;

/** Solves a symmetric, positive definite system for each right-hand side. Only the matrix's lower triangle is read. */
export function solvePositive(matrix: Float64Array, sides: Float64Array[]): Float64Array[] {
  const size = Math.sqrt(matrix.length);
  const startOf = (side: number): number => matrix.length + side * size;
  // A memory of its own, since the back end may be the GPU.
  const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * startOf(sides.length)) / PAGE_BYTES) });
  const heap = new Float64Array(memory.buffer);
  heap.set(matrix);
  sides.forEach((values, side) => heap.set(values, startOf(side)));
  kernelsOn(memory).solvePositive(0, size, matrix.byteLength, sides.length);
  return sides.map((_, side) => heap.slice(startOf(side), startOf(side + 1)));
}
