import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import * as tf from '@tensorflow/tfjs-core';
import binary from './binary';

type Kernel = (...values: number[]) => void;

export interface KernelCall {
  kernel: Kernel;
  values: number[];
  tensors: tf.Tensor[];
}

/** Kernel calls in their order, and the tensors that were made for them to fill. */
interface Recorded {
  calls: KernelCall[];
  buffers: tf.Tensor[];
}

let recorded: Recorded | undefined;
let backend: BackendWasm;
let kernels: Record<string, Kernel>;
let compiled: WebAssembly.Module | undefined;

/** The exports of ./assembly, at work in `memory`. */
export function kernelsOn(memory: WebAssembly.Memory): Record<string, Kernel> {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Record<string, Kernel>;
}

/** Links our kernels to the WASM back end's memory, so that they work on its tensors with no copy. */
export function linkKernels(): void {
  if (backend === tf.backend()) return;
  backend = tf.backend() as BackendWasm;
  kernels = kernelsOn((backend.wasm as unknown as { asm: { memory: WebAssembly.Memory } }).asm.memory);
}

export function onWasm(): boolean {
  return tf.getBackend() === 'wasm';
}

/** An uninitialised tensor for a kernel to fill. */
export function blank(shape: number[]): tf.Tensor {
  const tensor = tf.engine().makeTensorFromTensorInfo(backend.makeOutput(shape, 'float32'), backend);
  recorded?.buffers.push(tf.keep(tensor));
  return tensor;
}

/** A tensor's own memory. Making another tensor may grow the heap, which empties the view. */
export function heap({ dataId, size }: tf.Tensor): Float32Array {
  return new Float32Array(backend.wasm.HEAPU8.buffer, backend.getMemoryOffset(dataId), size);
}

/** Calls an export of ./assembly, passing each tensor as its address. */
export function simd(name: string, ...given: (tf.Tensor | number | boolean)[]): void {
  const kernel = kernels[name];
  const values = given.map((value) =>
    typeof value === 'object' ? backend.getMemoryOffset(value.dataId) : +value,
  );
  kernel(...values);
  recorded?.calls.push({ kernel, values, tensors: given.filter((value) => typeof value === 'object') });
}

/** Runs `compute` in a tidy scope, which its blank tensors outlive. */
export function record(compute: () => void): Recorded {
  const recording: Recorded = (recorded = { calls: [], buffers: [] });
  try {
    tf.tidy(compute);
    return recording;
  } catch (error) {
    tf.dispose(recording.buffers);
    throw error;
  } finally {
    recorded = undefined;
  }
}

/** Vector kernels take four channels at a time and would otherwise write past the end of a row. */
export function vectorWidth(tensor: tf.Tensor, axis = -1): number {
  const width = tensor.shape.at(axis) ?? 1;
  if (width % 4 !== 0) throw new Error(`A layer is ${width} wide, but widths must be multiples of 4.`);
  return width;
}
