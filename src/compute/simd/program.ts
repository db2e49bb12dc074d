import * as tf from '@tensorflow/tfjs-core';
import { blank, heap, record, type KernelCall } from './kernels';

/**
 * A computation at one fixed shape, as a list of kernel calls on buffers that stay put. On small inputs, making and
 * freeing tensors costs more than the arithmetic, and a program does neither.
 */
export class Program {
  private constructor(
    private readonly calls: KernelCall[],
    private readonly buffers: tf.Tensor[],
    private readonly input: tf.Tensor,
    private readonly output: tf.Tensor,
  ) {}

  /** On WASM only. Undefined where `compute` needs a stock operation, which cannot be recorded. */
  static of(compute: (input: tf.Tensor) => tf.Tensor, shape: number[]): Program | undefined {
    const ends: tf.Tensor[] = [];
    const { calls, buffers } = record(() => {
      const input = blank(shape);
      heap(input).fill(0);
      ends.push(input, compute(input));
    });
    const [input, output] = ends;
    const program = new Program(calls, buffers, input, output);
    // What a stock operation made is freed by now.
    const touched = [output, ...calls.flatMap(({ tensors }) => tensors)];
    if (touched.every(({ dataId }) => tf.backend().refCount(dataId) > 0)) return program;
    program.dispose();
    return undefined;
  }

  /** `inputs` holds any number of inputs, end to end, and the result their outputs. */
  run(inputs: Float32Array): Float32Array {
    const [input, output] = [heap(this.input), heap(this.output)];
    const count = inputs.length / input.length;
    const outputs = new Float32Array(count * output.length);
    for (let i = 0; i < count; i++) {
      input.set(inputs.subarray(i * input.length, (i + 1) * input.length));
      for (const { kernel, values } of this.calls) kernel(...values);
      outputs.set(output, i * output.length);
    }
    return outputs;
  }

  dispose(): void {
    tf.dispose(this.buffers);
  }
}
