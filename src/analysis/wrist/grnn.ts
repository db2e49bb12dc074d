/** A generalised regression network is its training patterns: inputs, and the output that each stands for. */
export interface Patterns {
  inputs: number[][];
  outputs: number[];
}

export interface Response {
  /** The kernel-weighted mean of the outputs. */
  output: number;
  /** The logarithm of the mean kernel weight: how like these patterns the input is. */
  logDensity: number;
}

const NEGLIGIBLE_WEIGHT = 1e-9;

/** The mean squared difference from each pattern, so that one smoothing suits any number of inputs. */
export function distancesTo({ inputs }: Patterns, input: number[]): Float64Array {
  const distances = new Float64Array(inputs.length);
  for (let p = 0; p < inputs.length; p++) {
    const pattern = inputs[p];
    let sum = 0;
    for (let i = 0; i < input.length; i++) sum += (pattern[i] - input[i]) ** 2;
    distances[p] = sum / input.length;
  }
  return distances;
}

/**
 * The responses at `smoothing` and at `count - 1` narrower ones, each 1/√2 of the one before. A weight at the
 * next smoothing is the square of the last, so a whole search costs one exponential a pattern.
 */
export function respond(
  { outputs }: Patterns,
  distances: Float64Array,
  smoothing: number,
  count = 1,
): Response[] {
  // Weights are relative to the nearest pattern's, or a distant input would make them all zero.
  const nearest = distances.reduce((least, distance) => Math.min(least, distance));
  const [weights, sums] = [new Float64Array(count), new Float64Array(count)];
  const sharpness = 1 / (2 * smoothing ** 2);
  for (let p = 0; p < distances.length; p++) {
    let weight = Math.exp((nearest - distances[p]) * sharpness);
    for (let k = 0; k < count && weight > NEGLIGIBLE_WEIGHT; k++, weight *= weight) {
      weights[k] += weight;
      sums[k] += weight * outputs[p];
    }
  }
  return Array.from(weights, (weight, k) => ({
    output: sums[k] / weight,
    logDensity: Math.log(weight / distances.length) - nearest * sharpness * 2 ** k,
  }));
}

/** The first stage: each class's share of the vote, from its own patterns' response. */
export function votesOf(responses: Response[]): number[] {
  const highest = Math.max(...responses.map(({ logDensity }) => logDensity));
  const weights = responses.map(({ logDensity }) => Math.exp(logDensity - highest));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
