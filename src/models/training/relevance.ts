import { extent, mean, rms } from '../../signal/statistics';
import type { Scaling } from '../estimator';

const BINS = 8;

/**
 * For each column, the share of its variance that the force explains (the correlation ratio), relative to
 * the best column. Unlike a correlation, it credits a muscle that works in both directions.
 */
function relevanceOf(values: Float32Array, forces: Float32Array): number[] {
  const width = values.length / forces.length;
  const [low, high] = extent(forces);
  const binOf = Uint8Array.from(forces, (force) => Math.min(BINS - 1, (BINS * (force - low)) / (high - low)));
  const shares = Array.from({ length: width }, (_, column) => {
    const own = forces.map((_, row) => values[row * width + column]);
    const centre = mean(own);
    const [sums, counts] = [new Float64Array(BINS), new Float64Array(BINS)];
    let total = 1e-12;
    own.forEach((value, row) => {
      sums[binOf[row]] += value - centre;
      counts[binOf[row]]++;
      total += (value - centre) ** 2;
    });
    return sums.reduce((explained, sum, bin) => explained + (sum * sum) / (counts[bin] || 1), 0) / total;
  });
  const best = Math.max(...shares) || 1;
  return shares.map((share) => share / best);
}

/** Shrinks the features that say little about the force, and keeps the overall size. */
export function byRelevance(
  scaling: Scaling,
  values: Float32Array,
  forces: Float32Array,
  power: number,
): Scaling {
  const gains = relevanceOf(values, forces).map((share) => Math.max(share, 0.01) ** power);
  const size = rms(gains);
  return { ...scaling, deviations: scaling.deviations.map((deviation, i) => (deviation * size) / gains[i]) };
}
