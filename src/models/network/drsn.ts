import * as tf from '@tensorflow/tfjs-core';
import { add } from '../../compute/ops/elementwise';
import { meanAbsolute, shrink } from '../../compute/ops/shrink';
import type { Layers } from './layers';
import type { Forward, NetworkSettings } from './train';

/** Two convolutions, a soft threshold that each channel sets from its own magnitude, and the shortcut. */
function shrinkageUnit(net: Layers, x: tf.Tensor, width: number): tf.Tensor {
  const residual = net.conv(net.conv(x, width, { stride: 2, relu: true }), width);
  const level = meanAbsolute(residual);
  const logit = net.dense(net.dense(level, width, { relu: true }), width);
  return add(shrink(residual, level, logit), net.conv(x, width, { taps: 1, stride: 2 }));
}

/** The deep residual shrinkage network. */
export const drsn: Forward<NetworkSettings> = (net, windows, { width, depth }, horizonsMs) => {
  let x = net.conv(windows, width, { first: true, relu: true });
  for (let unit = 0; unit < depth; unit++) x = shrinkageUnit(net, x, width);
  const hidden = net.dense(tf.reshape(x, [x.shape[0], -1]), 2 * width, { relu: true });
  return net.dense(hidden, horizonsMs.length);
};
