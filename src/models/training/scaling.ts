import { mean, standardDeviation } from '../../signal/statistics';
import type { Scaling } from '../estimator';

/** A deviation is at least `floor` times the mean, so that a column that barely moves is not magnified. */
export function fitScaling(values: Float32Array, width: number, rows: Int32Array, floor = 0): Scaling {
  const columns = Array.from({ length: width }, (_, column) => {
    const picked = new Float32Array(rows.length);
    for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i] * width + column];
    return picked;
  });
  const means = columns.map(mean);
  return {
    means,
    deviations: columns.map((column, i) => Math.max(standardDeviation(column), floor * means[i]) || 1),
  };
}

export function standardise(values: Float32Array, { means, deviations }: Scaling): Float32Array {
  const scaled = new Float32Array(values.length);
  for (let start = 0; start < values.length; start += means.length) {
    for (let column = 0; column < means.length; column++) {
      scaled[start + column] = (values[start + column] - means[column]) / deviations[column];
    }
  }
  return scaled;
}
