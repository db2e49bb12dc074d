import type { WebGPUBackend, WebGPUProgram } from '@tensorflow/tfjs-backend-webgpu';
import * as tf from '@tensorflow/tfjs-core';
import type { Section } from '../../signal/filter-design';
import { blank, onWasm, simd } from '../simd/kernels';

/** One filter on one channel. */
export interface Lane {
  channel: number;
  sections: Section[];
}

const PASS: Section = [1, 0, 0, 0, 0];
const WORKGROUP = 32;
/** One dispatch over a whole trial could run long enough for the GPU's watchdog to end it. */
const BLOCK_SAMPLES = 2048;

// A recursive filter cannot be split over time, so each thread runs one lane from start to end.
const SHADER = `
  fn main(lane : i32) {
    let lanes = uniforms.stateShape[1];
    let sections = uniforms.stateShape[0] / 2;
    let samples = uniforms.xShape[0];
    if (lane >= lanes) { return; }
    let memory = samples * lanes + lane;
    for (var s = 0; s < 2 * sections; s++) { result[memory + s * lanes] = state[s * lanes + lane]; }
    for (var i = 0; i < samples; i++) {
      var value = x[i * uniforms.xShape[1] + sources[lane]];
      for (var s = 0; s < sections; s++) {
        let c = 5 * s * lanes + lane;
        let z = memory + 2 * s * lanes;
        let filtered = taps[c] * value + result[z];
        result[z] = taps[c + lanes] * value - taps[c + 3 * lanes] * filtered + result[z + lanes];
        result[z + lanes] = taps[c + 2 * lanes] * value - taps[c + 4 * lanes] * filtered;
        value = filtered;
      }
      result[i * lanes + lane] = value;
    }
  }`;

/** Many cascades of second-order sections at once, with their state kept on the back end between calls. */
export class FilterBank {
  /** Rows in the output: the lanes, padded to a multiple of four. */
  readonly width: number;
  private readonly sections: number;
  private readonly sources: tf.Tensor;
  private readonly taps: tf.Tensor;
  private state: tf.Tensor;

  constructor(lanes: Lane[]) {
    this.width = 4 * Math.ceil(lanes.length / 4);
    this.sections = Math.max(1, ...lanes.map((lane) => lane.sections.length));
    const padded = Array.from({ length: this.width }, (_, index) => lanes[index] ?? lanes[0]);
    const taps = Array.from({ length: 5 * this.sections }, (_, row) =>
      padded.map((lane) => (lane.sections[Math.floor(row / 5)] ?? PASS)[row % 5]),
    );
    this.sources = tf.tensor1d(
      Int32Array.from(padded, (lane) => lane.channel),
      'int32',
    );
    this.taps = tf.tensor2d(taps);
    this.state = tf.zeros([2 * this.sections, this.width]);
  }

  /** `[samples, channels]` in, `[width, samples]` out. Call inside `tf.tidy`. */
  apply(x: tf.Tensor2D): tf.Tensor {
    const [samples] = x.shape;
    if (onWasm()) {
      const y = blank([this.width, samples]);
      const scratch = blank([this.width]);
      simd(
        'filterBank',
        x,
        this.sources,
        this.taps,
        this.state,
        scratch,
        y,
        ...x.shape,
        this.width,
        this.sections,
      );
      return y;
    }
    const sizes = Array.from({ length: Math.ceil(samples / BLOCK_SAMPLES) }, (_, block) =>
      Math.min(BLOCK_SAMPLES, samples - block * BLOCK_SAMPLES),
    );
    const blocks = sizes.length > 1 ? tf.split<tf.Tensor2D>(x, sizes) : [x];
    return tf.transpose(tf.concat(blocks.map((block) => this.dispatch(block))));
  }

  reset(): void {
    this.state.dispose();
    this.state = tf.keep(tf.zeros(this.state.shape));
  }

  dispose(): void {
    tf.dispose([this.sources, this.taps, this.state]);
  }

  private dispatch(x: tf.Tensor2D): tf.Tensor {
    const inputs = [x, this.sources, this.taps, this.state];
    // A shader has one output, so the new state follows the filtered samples in it.
    const outputShape = [x.shape[0] + 2 * this.sections, this.width];
    const program: WebGPUProgram = {
      shaderKey: 'filterBank',
      variableNames: ['x', 'sources', 'taps', 'state'],
      outputShape,
      dispatchLayout: { x: [0, 1] },
      dispatch: [Math.ceil(this.width / WORKGROUP), 1, 1],
      workgroupSize: [WORKGROUP, 1, 1],
      getUserCode: () => SHADER,
    };
    const output = (tf.backend() as WebGPUBackend).runWebGPUProgram(program, inputs, 'float32');
    const both = tf.engine().makeTensorFromTensorInfo(output);
    const [filtered, state] = tf.split(both, [x.shape[0], 2 * this.sections]);
    this.state.dispose();
    this.state = tf.keep(state);
    return filtered;
  }
}
