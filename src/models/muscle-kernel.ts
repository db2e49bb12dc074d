import * as tf from '@tensorflow/tfjs-core';
import { dense } from '../compute/ops/dense';
import { dot } from '../signal/statistics';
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

/** One frame of muscle features. Its scales have a length, the effort's size, and a direction, its shape. */
interface Point {
  activations: Float64Array;
  size: number;
  /** What turns the scales into the shape. */
  toShape: number;
  level: number;
  place: number;
  speed: number;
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
  private readonly known: Point[];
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
    this.known = Array.from({ length: count }, (_, row) => this.pointAt(windows, row));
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
    const values = new Float64Array(this.known.length);
    for (let row = 0; row * this.length < windows.length; row++) {
      const point = this.pointAt(windows, row);
      this.fill(values, point, products.subarray(row * values.length));
      take(values, row, point.size);
    }
  }

  dispose(): void {
    tf.dispose([this.scales, this.zeros]);
  }

  private fill(values: Float64Array, a: Point, products: Float32Array): void {
    const { scales, shape, posture, offset } = this.settings.variances;
    const { known, hasPosture } = this;
    for (let j = 0; j < known.length; j++) {
      const b = known[j];
      const gains = dot(a.activations, b.activations);
      const [here, there, level] = [a.toShape * a.size, b.toShape * b.size, a.level - b.level];
      const apart = here * here + there * there - 2 * a.toShape * b.toShape * products[j] + level * level;
      values[j] = gains + scales * products[j] + shape * a.size * b.size * Math.exp(-apart / 2) + offset;
      if (!hasPosture) continue;
      const [place, speed] = [a.place - b.place, a.speed - b.speed];
      values[j] += (posture * gains + offset) * Math.exp(-(place * place + speed * speed) / 2);
    }
  }

  private pointAt(windows: Float32Array, row: number): Point {
    const { sharpness, quiet, fastest } = this.settings;
    const { channelCount, columnsEach, scaleColumns } = this;
    const values = windows.subarray(row * this.length);
    const size = Math.sqrt(
      scaleColumns.reduce((sum, column) => sum + values[column] ** 2, 0) / scaleColumns.length,
    );
    return {
      activations: new Float64Array(channelCount).map(
        (_, slot) => values[slot * columnsEach] / Math.sqrt(channelCount),
      ),
      size,
      toShape: sharpness.shape / (size + quiet),
      level: sharpness.level * Math.log(size + quiet),
      place: sharpness.place * values[columnsEach - 2],
      speed: Math.min(fastest, Math.max(-fastest, sharpness.speed * values[columnsEach - 1])),
    };
  }
}
