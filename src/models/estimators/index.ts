import type { EstimatorId } from '../catalogue';
import type { Estimator } from '../estimator';
import { cnn } from './cnn';
import { informer } from './informer';
import { kpcaDrsn } from './kpca-drsn';
import { lstm } from './lstm';
import { musclePrior } from './muscle-prior';
import { resnetBilstm } from './resnet-bilstm';
import { ridge } from './ridge';
import { singleFeature } from './single-feature';
import { svr } from './svr';
import { transformer } from './transformer';

export const ESTIMATORS: Record<EstimatorId, Estimator> = {
  'muscle-prior': musclePrior,
  'kpca-drsn': kpcaDrsn,
  informer,
  'resnet-bilstm': resnetBilstm,
  svr,
  ridge,
  cnn,
  lstm,
  transformer,
  mav: singleFeature('mav'),
  var: singleFeature('var'),
  zc: singleFeature('zc'),
  wa: singleFeature('wa'),
};
