import type { Estimator } from '../estimator';
import type { ClassicFeature } from '../features/classic';
import { drsn } from '../network/drsn';
import { networkEstimator, quickTraining, type NetworkSettings } from '../network/train';

/** The DRSN on one hand-made feature, which the KPCA-DRSN paper sets against its learned ones. */
export function singleFeature(measure: ClassicFeature['measure']): Estimator {
  const settings = (smoothingMs: number, spacing: number): NetworkSettings => ({
    features: [{ kind: 'classic', measure, smoothingMs }],
    window: { steps: 16, spacing },
    width: 16,
    depth: 2,
    training: quickTraining(300),
  });
  return networkEstimator(drsn, { tuned: settings(50, 3), published: settings(20, 1) });
}
