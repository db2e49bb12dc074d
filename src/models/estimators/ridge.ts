import * as tf from '@tensorflow/tfjs-core';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { read } from '../../compute/backend';
import { dense } from '../../compute/ops/dense';
import { withSquares } from '../../compute/ops/elementwise';
import { TUNED_INPUTS, type Estimator, type EstimatorSettings } from '../estimator';
import { bands } from '../features/feature';
import { spreadRows, windowsOf } from '../features/frames';
import { wantedOf } from '../training/targets';

interface RidgeSettings extends EstimatorSettings {
  /** Also fit each input's square. */
  quadratic: boolean;
  /** For each row. */
  penalty: number;
}

const MOST_ROWS = 3000;

/** One row of terms for each window. */
function terms(windows: tf.Tensor, { quadratic }: RidgeSettings): tf.Tensor {
  const linear = tf.reshape(windows, [windows.shape[0], -1]);
  return quadratic ? withSquares(linear, 0.25) : linear;
}

const times = (a: tf.Tensor, b: tf.Tensor): tf.Tensor => dense(a, b, tf.zeros(b.shape.slice(1)));

/** Ridge regression on lagged amplitudes. Its fitted data is the weights, a row for each term and then the intercept. */
export const ridge: Estimator<RidgeSettings, number[][]> = {
  presets: {
    tuned: {
      features: [bands(60, 400)],
      window: { steps: 4, spacing: 4 },
      ...TUNED_INPUTS,
      quadratic: true,
      penalty: 0.05,
    },
    published: {
      features: [{ kind: 'classic', measure: 'mav', smoothingMs: 30 }],
      window: { steps: 15, spacing: 2 },
      quadratic: true,
      penalty: 0.01,
    },
  },

  async fit(examples, settings, { onProgress }) {
    const { frames, rows, horizonsMs } = examples;
    const chosen = spreadRows(rows, MOST_ROWS);
    const outputs = horizonsMs.length;
    const windows = windowsOf(frames, chosen, settings.window);
    const wanted = wantedOf(examples, chosen);
    let size = 0;
    const products = await read(() => {
      const inputs = tf.tensor2d(windows, [chosen.length, windows.length / chosen.length]);
      const x = tf.concat([terms(inputs, settings), tf.ones([chosen.length, 1])], 1);
      size = x.size / chosen.length;
      return times(tf.transpose(x), tf.concat([x, tf.tensor2d(wanted, [chosen.length, outputs])], 1));
    });
    const both = Matrix.from1DArray(size, size + outputs, products);
    const gram = both.subMatrix(0, size - 1, 0, size - 1);
    const symmetric = gram
      .add(gram.transpose())
      .div(2)
      .add(Matrix.eye(size, size, settings.penalty * chosen.length));
    const weights = new CholeskyDecomposition(symmetric).solve(
      both.subMatrix(0, size - 1, size, size + outputs - 1),
    );
    onProgress(1);
    return weights.to2DArray();
  },

  load(fitted, settings) {
    const [weights, intercept] = [tf.tensor2d(fitted.slice(0, -1)), tf.tensor1d(fitted[fitted.length - 1])];
    return {
      predict: (windows) => dense(terms(windows, settings), weights, intercept),
      dispose: () => tf.dispose([weights, intercept]),
    };
  },
};
