import * as tf from '@tensorflow/tfjs-core';
import { read } from '../../compute/backend';
import { solvePositive } from '../../compute/cholesky';
import { dot } from '../../signal/statistics';
import type { Estimator, EstimatorSettings } from '../estimator';
import { spreadRows, windowsOf } from '../features/frames';
import { MuscleKernel, type KernelSettings } from '../muscle-kernel';
import { wantedOf } from '../training/targets';

interface PriorSettings extends EstimatorSettings, KernelSettings {
  rows: number;
  /** A frame's noise is `variance` × (`atRest` + size)², up to the size `most`. */
  noise: { variance: number; atRest: number; most: number };
  /** How far an earlier visit may differ from today, as a share of the kernel. */
  earlierVisit: number;
}

interface Prior {
  channelCount: number;
  /** The windows that it learned from, and for each horizon a weight for each. */
  windows: Float32Array;
  weights: Float64Array[];
}

/** A row stands for the frames round it, and so is less noisy. Past this many, they are other efforts. */
const MOST_FRAMES_A_ROW = 12;

const CUTS_HZ = [60, 120, 200, 300];

/** A slow device has all its band below the usual cuts. */
export const priorCutsHz = (rateHz: number): number[] => (rateHz > 320 ? CUTS_HZ : [35, 65]);

const PRIOR: PriorSettings = {
  features: [
    {
      kind: 'muscle',
      cutsHz: CUTS_HZ,
      floor: 0.1,
      power: 0.645,
      twitchMs: 60,
      scalesMs: [30, 80, 200, 500],
    },
  ],
  window: { steps: 1, spacing: 1 },
  unscaled: true,
  variances: { scales: 0.5, shape: 0.9, posture: 0.8, offset: 0.01 },
  sharpness: { shape: 4, level: 0.156, place: 3, speed: 12 },
  quiet: 0.075,
  fastest: 2,
  rows: 700,
  noise: { variance: 0.15, atRest: 0.25, most: 1.2 },
  earlierVisit: 0.3,
};

/** A known load hides every waver of the force, which would teach the model to be slow. So its frames count for less. */
export const PRIOR_FOR_LOADS: PriorSettings = { ...PRIOR, noise: { ...PRIOR.noise, variance: 3 } };

/** A Gaussian process that starts from what all muscles share, and learns only what is personal. */
export const musclePrior: Estimator<PriorSettings, Prior> = {
  presets: { tuned: PRIOR, published: PRIOR },

  async fit(examples, settings, { onProgress }) {
    const { frames, rows, channelCount, earlier, horizonsMs } = examples;
    // Neighbouring frames are near copies, and the cost grows with the cube of their number.
    const chosen = spreadRows(rows, Math.min(settings.rows, rows.length >> 1));
    const windows = windowsOf(frames, chosen, settings.window);
    const kernel = new MuscleKernel(windows, chosen.length, channelCount, settings);
    const products = await read(() =>
      kernel.products(tf.tensor2d(windows, [chosen.length, kernel.length])),
    ).finally(() => kernel.dispose());
    const { variance, atRest, most } = settings.noise;
    const framesEach = Math.min(MOST_FRAMES_A_ROW, rows.length / chosen.length);
    const covariance = new Float64Array(chosen.length ** 2);
    kernel.forEachRow(windows, products, (values, i, size) => {
      if (earlier[chosen[i]])
        chosen.forEach((row, j) => (values[j] *= 1 + settings.earlierVisit * earlier[row]));
      values[i] += (variance / framesEach) * (atRest + Math.min(size, most)) ** 2;
      covariance.set(values, i * chosen.length);
    });
    const wanted = wantedOf(examples, chosen);
    const sides = horizonsMs.map((_, horizon) =>
      Float64Array.from(chosen, (_, i) => wanted[i * horizonsMs.length + horizon]),
    );
    const weights = solvePositive(covariance, sides);
    onProgress(1);
    return { channelCount, windows, weights };
  },

  load({ channelCount, windows, weights }, settings) {
    const { length: count } = weights[0];
    const kernel = new MuscleKernel(windows, count, channelCount, settings);
    return {
      predict: (given) => kernel.products(given),
      finish(products, given) {
        const outputs = new Float32Array((products.length / count) * weights.length);
        kernel.forEachRow(given, products, (values, row) =>
          weights.forEach((own, horizon) => (outputs[row * weights.length + horizon] = dot(values, own))),
        );
        return outputs;
      },
      dispose: () => kernel.dispose(),
    };
  },
};
