import { mean, quantile } from '../../signal/statistics';

/**
 * Networks and kernels flatten past the efforts that they saw, and a linear model does not. So a blend hands over
 * to its last, linear part as the EMG outgrows the calibration.
 */
export interface Handover {
  /** For each of the linear part's features. Their weighted squares add up to 1 in the calibration's strongest efforts. */
  weights: number[];
  /** The strength at which it begins. Parts that scale strong efforts down need none. */
  from?: number;
  /** From model format 3. */
  stretch?: Stretch;
}

/** Meanwhile the other parts' force, measured from rest, grows as a power of the strength. */
interface Stretch {
  restN: number;
  /** From rest to the calibration's farthest force. */
  reachN: number;
  exponent: number;
  /** The handover is complete after this much more strength. */
  span: number;
}

const STRONGEST = 0.99;
/** The span of a handover with no stretch. */
const SHORT_SPAN = 0.3;
/** As shares of the reach. */
const FORCEFUL = { from: 0.25, to: 0.4 };

function strengthAt(values: Float32Array, start: number, weights: number[]): number {
  return weights.reduce((sum, weight, column) => sum + weight * values[start + column] ** 2, 0);
}

/** Each channel counts by its own usual amplitude, so that a weak electrode counts too. */
export function fitStrength(
  values: Float32Array,
  width: number,
  channelCount: number,
  rows: Int32Array,
): number[] {
  const squares = Array.from({ length: width }, (_, column) =>
    mean(Array.from(rows, (row) => values[row * width + column] ** 2)),
  );
  const each = width / channelCount;
  const weights = squares.map((_, column) => {
    const first = column - (column % each);
    return 1 / (mean(squares.slice(first, first + each)) || Infinity);
  });
  const strongest = quantile(
    Array.from(rows, (row) => strengthAt(values, row * width, weights)),
    STRONGEST,
  );
  return weights.map((weight) => weight / strongest);
}

/** The EMG's amplitude in the newest step of each window, where 1 is the calibration's strongest. */
export function strengthsOf(windows: Float32Array, count: number, weights: number[]): Float32Array {
  const length = windows.length / count;
  return new Float32Array(count).map((_, row) =>
    strengthAt(windows, (row + 1) * length - weights.length, weights),
  );
}

const withinUnit = (share: number): number => Math.min(1, Math.max(0, share));

/** Strong EMG with little force is co-contraction, and no stronger effort. So strength past 1 counts by the blend's own force. */
export function forcefulPart(strength: number, forceN: number, { stretch }: Handover): number {
  if (!stretch || strength <= 1) return strength;
  const share = Math.abs(forceN - stretch.restN) / stretch.reachN;
  return 1 + (strength - 1) * withinUnit((share - FORCEFUL.from) / (FORCEFUL.to - FORCEFUL.from));
}

/** The share of the blend that the linear part has taken over. */
export function handedOver(strength: number, { from = Infinity, stretch }: Handover): number {
  return withinUnit((strength - from) / (stretch?.span ?? SHORT_SPAN));
}

/** A flattening part's force, carried on past the calibration. */
export function stretched(forceN: number, strength: number, { stretch }: Handover): number {
  if (!stretch || strength <= 1) return forceN;
  return stretch.restN + (forceN - stretch.restN) * strength ** stretch.exponent;
}
