import * as tf from '@tensorflow/tfjs-core';
import { awaitGpu } from '../../compute/backend';
import { huberLoss } from '../../compute/ops/huber';
import { gatherRows } from '../../compute/ops/steps';
import { adamW, momentum, type Optimiser } from '../../compute/optimisers';
import { onWasm } from '../../compute/simd/kernels';
import { Refusal } from '../../recording/refusal';
import type { Estimator, Examples, FitControl, Regressor, EstimatorSettings } from '../estimator';
import { windowRows } from '../features/frames';
import { Layers, type Weight } from './layers';

export interface Training {
  /** Given both, the longer. */
  length: { steps?: number; epochs?: number };
  batch: number;
  rate: number;
  /** AdamW follows one cycle of the rate; momentum divides it by 1 + decay × epoch. */
  optimiser: { kind: 'adamw'; weightDecay: number } | { kind: 'momentum'; factor: number; decay: number };
  /** In standard deviations of force. Errors past it count linearly. */
  huberKnee: number;
  /** The deviation of noise added to the inputs, so that a short calibration is not learned by heart. */
  inputNoise?: number;
  /** How much each forecast counts beside the present force. */
  forecastWeight?: number;
}

export interface NetworkSettings extends EstimatorSettings {
  width: number;
  depth: number;
  training: Training;
}

export type Forward<S> = (net: Layers, windows: tf.Tensor, settings: S, horizonsMs: number[]) => tf.Tensor;

const NOISE_ROWS = 512;
const WARM_UP_SHARE = 0.2;
const MOST_QUEUED_STEPS = 10;

export function plainTraining(steps: number, rate = 0.005): Training {
  return {
    length: { steps },
    batch: 64,
    rate,
    optimiser: { kind: 'adamw', weightDecay: 0.01 },
    huberKnee: 0.3,
  };
}

export function quickTraining(steps: number, rate?: number): Training {
  return { ...plainTraining(steps, rate), inputNoise: 0.3 };
}

function stepCount({ length: { steps = 0, epochs = 0 }, batch }: Training, rowCount: number): number {
  return Math.max(steps, epochs * Math.ceil(rowCount / batch));
}

function rateAt({ optimiser, rate }: Training, share: number, epoch: number): number {
  if (optimiser.kind === 'momentum') return rate / (1 + optimiser.decay * epoch);
  if (share < WARM_UP_SHARE) return (rate * share) / WARM_UP_SHARE;
  return rate * Math.cos(((Math.PI / 2) * (share - WARM_UP_SHARE)) / (1 - WARM_UP_SHARE)) ** 2;
}

function assertFinite(values: ArrayLike<number>): void {
  if (Array.prototype.every.call(values, Number.isFinite)) return;
  throw new Refusal(
    'Training became unstable; exclude trials with spikes or lost contact, or choose another model.',
    'unstable-training',
  );
}

/** Everything stays on the back end until the last step: only row numbers are sent to it. */
export async function trainNetwork<S extends NetworkSettings>(
  forward: Forward<S>,
  { frames, rows, targets, horizonsMs }: Examples,
  settings: S,
  { random, onProgress }: FitControl,
): Promise<Weight[]> {
  const { training, window } = settings;
  const { inputNoise = 0, forecastWeight = 0.15 } = training;
  const count = frames.timesS.length;
  const outputs = targets.length / count;
  const weightOf = (target: number, index: number): number =>
    Number.isNaN(target) ? 0 : (index % outputs === 0 ? 1 : forecastWeight) / training.batch;
  const tables = [frames.values, targets.map((target) => target || 0), targets.map(weightOf)];
  const [features, wanted, weights] = tables.map((values) =>
    tf.tensor2d(values, [count, values.length / count]),
  );
  const noise = tf.tensor2d(
    new Float32Array(NOISE_ROWS * frames.width).map(() => inputNoise * random.normal()),
    [NOISE_ROWS, frames.width],
  );
  const net = new Layers([], random);
  let optimiser: Optimiser | undefined;

  const loss = (): tf.Scalar => {
    const batch = new Int32Array(training.batch).map(() => rows[random.below(rows.length)]);
    const steps = tf.tensor2d(windowRows(frames, batch, window), [batch.length, window.steps], 'int32');
    const ends = tf.tensor1d(batch, 'int32');
    const draws = tf.tensor(
      new Int32Array(steps.size).map(() => random.below(NOISE_ROWS)),
      steps.shape,
      'int32',
    );
    const windows = tf.add(gatherRows(features, steps), gatherRows(noise, draws));
    const predicted = forward(net.rewind(), windows, settings, horizonsMs);
    return huberLoss(predicted, gatherRows(wanted, ends), gatherRows(weights, ends), training.huberKnee);
  };

  try {
    // A first pass makes the weights.
    tf.tidy(() => void loss());
    const { step: update } = (optimiser =
      training.optimiser.kind === 'adamw'
        ? adamW(net.variables, training.optimiser.weightDecay)
        : momentum(net.variables, training.optimiser.factor));
    const steps = stepCount(training, rows.length);
    for (let step = 0; step < steps; step++) {
      tf.tidy(() => {
        const { value, grads } = tf.variableGrads(loss, net.variables);
        // Reading is free on WASM, and spares the rest of a long run that has already failed.
        if (onWasm()) assertFinite(value.dataSync());
        update(
          grads,
          rateAt(training, (step + 0.5) / steps, Math.floor((step * training.batch) / rows.length)),
        );
      });
      if (step % MOST_QUEUED_STEPS === 0) await awaitGpu();
      onProgress((step + 1) / steps);
    }
    const trained = await net.save();
    for (const { values } of trained) assertFinite(values);
    return trained;
  } finally {
    optimiser?.dispose();
    net.dispose();
    tf.dispose([features, wanted, weights, noise]);
  }
}

export function loadNetwork<S>(
  forward: Forward<S>,
  weights: Weight[],
  settings: S,
  horizonsMs: number[],
): Regressor {
  const net = new Layers(weights);
  return {
    predict: (windows) => forward(net.rewind(), windows, settings, horizonsMs),
    dispose: () => net.dispose(),
  };
}

/** An estimator that is nothing but a network on its features. */
export function networkEstimator<S extends NetworkSettings>(
  forward: Forward<S>,
  presets: Estimator<S>['presets'],
): Estimator<S, Weight[]> {
  return {
    presets,
    fit: (examples, settings, control) => trainNetwork(forward, examples, settings, control),
    load: (weights, settings, horizonsMs) => loadNetwork(forward, weights, settings, horizonsMs),
  };
}
