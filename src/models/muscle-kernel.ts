import * as tf from '@tensorflow/tfjs-core';
import { dense } from '../compute/ops/dense';
import type { EstimatorSettings } from './estimator';

export interface KernelSettings extends Pick<EstimatorSettings, 'features' | 'window'> {
  /** Of each term, beside 1 for the muscles' gains. */
  variances: { scales: number; shape: number; posture: number; offset: number };
  /** What each coordinate of a Gaussian kernel is multiplied by. */
  sharpness: { shape: number; level: number; place: number; speed: number };
  /** Below this size, a shape is mostly noise. */
  quiet: number;
  /** The most that the joint's speed counts. */
  fastest: number;
}

/** Frames of muscle features, a column each. A frame's scales have a length, the effort's size, and a direction, its shape. */
interface Points {
  /** One column for each channel. */
  activations: Float64Array[];
  sizes: Float64Array;
  /** What turns the scales into the shape. */
  toShapes: Float64Array;
  levels: Float64Array;
  places: Float64Array;
  speeds: Float64Array;
}

/**
 * How alike the force is expected to be in any frame and in each of some known ones. Every term grows with the
 * effort, so estimates go on growing past the calibration. Only a window's oldest step counts.
 */
export class MuscleKernel {
  /** Of one window. */
  readonly length: number;
  private readonly hasPosture: boolean;
  private readonly columnsEach: number;
  private readonly scaleColumns: number[] = [];
  private readonly known: Points;
  private readonly values: Float64Array;
  private readonly scales: tf.Tensor;
  private readonly zeros: tf.Tensor;

  constructor(
    windows: Float32Array,
    count: number,
    private readonly channelCount: number,
    private readonly settings: KernelSettings,
  ) {
    this.length = windows.length / count;
    this.hasPosture = settings.features.some((feature) => feature.kind === 'muscle' && feature.rangeDeg);
    this.columnsEach = this.length / settings.window.steps / channelCount;
    for (let slot = 0; slot < channelCount; slot++) {
      for (let column = 1; column < this.columnsEach - (this.hasPosture ? 2 : 0); column++)
        this.scaleColumns.push(slot * this.columnsEach + column);
    }
    this.known = this.pointsOf(windows);
    this.values = new Float64Array(count);
    const scales = new Float32Array(windows.length);
    for (const column of this.scaleColumns) {
      for (let row = 0; row < count; row++)
        scales[column * count + row] = windows[row * this.length + column] / this.scaleColumns.length;
    }
    this.scales = tf.keep(tf.tensor2d(scales, [this.length, count]));
    this.zeros = tf.keep(tf.zeros([count]));
  }

  /** The mean product of each window's scales with each known frame's. It is most of the work. */
  products(windows: tf.Tensor): tf.Tensor {
    return dense(tf.reshape(windows, [-1, this.length]), this.scales, this.zeros);
  }

  /** Gives each window's kernel values in turn, in one array that is overwritten. */
  forEachRow(
    windows: Float32Array,
    products: Float32Array,
    take: (values: Float64Array, row: number, size: number) => void,
  ): void {
    const points = this.pointsOf(windows);
    const { values } = this;
    points.sizes.forEach((size, row) => {
      this.fill(values, points, row, products.subarray(row * values.length));
      take(values, row, size);
    });
  }

  dispose(): void {
    tf.dispose([this.scales, this.zeros]);
  }

  /** Term by term, in plain loops: this is where the prior spends its time. */
  private fill(values: Float64Array, a: Points, row: number, products: Float32Array): void {
    const { scales, shape, posture, offset } = this.settings.variances;
    const { activations, sizes, toShapes, levels, places, speeds } = this.known;
    values.fill(0);
    for (let slot = 0; slot < activations.length; slot++) {
      const [own, theirs] = [a.activations[slot][row], activations[slot]];
      for (let j = 0; j < values.length; j++) values[j] += own * theirs[j];
    }
    for (let j = 0; this.hasPosture && j < values.length; j++) {
      const apart = (a.places[row] - places[j]) ** 2 + (a.speeds[row] - speeds[j]) ** 2;
      values[j] += (posture * values[j] + offset) * Math.exp(-apart / 2);
    }
    const [size, toShape, level] = [a.sizes[row], a.toShapes[row], a.levels[row]];
    const ownSquare = (toShape * size) ** 2;
    for (let j = 0; j < values.length; j++) {
      const there = toShapes[j] * sizes[j];
      const rise = level - levels[j];
      const apart = ownSquare + there * there - 2 * toShape * toShapes[j] * products[j] + rise * rise;
      values[j] += scales * products[j] + shape * size * sizes[j] * Math.exp(-apart / 2) + offset;
    }
  }

  private pointsOf(windows: Float32Array): Points {
    const { sharpness, quiet, fastest } = this.settings;
    const { channelCount, columnsEach, scaleColumns, length } = this;
    const each = (valueAt: (start: number) => number): Float64Array =>
      new Float64Array(windows.length / length).map((_, row) => valueAt(row * length));
    const sizes = each((start) =>
      Math.sqrt(scaleColumns.reduce((sum, at) => sum + windows[start + at] ** 2, 0) / scaleColumns.length),
    );
    return {
      activations: Array.from({ length: channelCount }, (_, slot) =>
        each((start) => windows[start + slot * columnsEach] / Math.sqrt(channelCount)),
      ),
      sizes,
      toShapes: sizes.map((size) => sharpness.shape / (size + quiet)),
      levels: sizes.map((size) => sharpness.level * Math.log(size + quiet)),
      places: each((start) => sharpness.place * windows[start + columnsEach - 2]),
      speeds: each((start) =>
        Math.min(fastest, Math.max(-fastest, sharpness.speed * windows[start + columnsEach - 1])),
      ),
    };
  }
}
