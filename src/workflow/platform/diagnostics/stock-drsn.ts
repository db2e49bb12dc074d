import * as tf from '@tensorflow/tfjs';
import { input, layers, model, type LayersModel, type Shape, type SymbolicTensor } from '@tensorflow/tfjs';
import type { NetworkSettings } from '../../../models/network/train';

/** An operation that the stock layers lack, written in stock operations. */
class Custom extends layers.Layer {
  static className = 'Custom';

  constructor(
    private readonly compute: (inputs: tf.Tensor[]) => tf.Tensor,
    private readonly shape: Shape,
  ) {
    super();
  }

  override call(inputs: tf.Tensor | tf.Tensor[]): tf.Tensor {
    return tf.tidy(() => this.compute([inputs].flat()));
  }

  override computeOutputShape(): Shape {
    return this.shape;
  }
}

const through = (layer: layers.Layer, ...inputs: SymbolicTensor[]): SymbolicTensor =>
  layer.apply(inputs.length > 1 ? inputs : inputs[0]) as SymbolicTensor;

function softThreshold([x, level, share]: tf.Tensor[]): tf.Tensor {
  return tf.mul(tf.sign(x), tf.relu(tf.sub(tf.abs(x), tf.expandDims(tf.mul(level, share), 1))));
}

/** The DRSN, layer for layer, in stock TensorFlow.js. It exists only to be timed against ours. */
export function stockDrsn(
  { window, width, depth }: NetworkSettings,
  inputs: number,
  outputs: number,
): LayersModel {
  const conv = (
    x: SymbolicTensor,
    kernelSize: number,
    strides: number,
    activation?: 'relu',
  ): SymbolicTensor =>
    through(layers.conv1d({ filters: width, kernelSize, strides, activation, padding: 'same' }), x);
  const dense = (x: SymbolicTensor, units: number, activation?: 'relu' | 'sigmoid'): SymbolicTensor =>
    through(layers.dense({ units, activation }), x);

  const windows = input({ shape: [window.steps, inputs] });
  let x = conv(windows, 3, 1, 'relu');
  for (let unit = 0; unit < depth; unit++) {
    const residual = conv(conv(x, 3, 2, 'relu'), 3, 1);
    const level = through(new Custom(([values]) => tf.mean(tf.abs(values), 1), [null, width]), residual);
    const share = dense(dense(level, width, 'relu'), width, 'sigmoid');
    x = through(
      layers.add(),
      through(new Custom(softThreshold, residual.shape), residual, level, share),
      conv(x, 1, 2),
    );
  }
  const network = model({
    inputs: windows,
    outputs: dense(dense(through(layers.flatten(), x), 2 * width, 'relu'), outputs),
  });
  network.compile({
    optimizer: 'adam',
    loss: (wanted: tf.Tensor, given: tf.Tensor) => tf.losses.huberLoss(wanted, given),
  });
  return network;
}
