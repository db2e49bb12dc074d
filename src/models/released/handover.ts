/** Networks flatten past the efforts that they saw, so a blend hands over to its last, linear part. */
export interface Handover {
  /** For each of the linear part's features. Their weighted squares add up to 1 in the calibration's strongest efforts. */
  weights: number[];
  /** The strength at which it begins. Parts that scale strong efforts down need none. */
  from?: number;
  /** Meanwhile the other parts' force, measured from rest, grows as a power of the strength. From format 3. */
  stretch?: { restN: number; reachN: number; exponent: number; span: number };
}

/** As shares of the reach, which is from rest to the calibration's farthest force. */
const FORCEFUL = { from: 0.25, to: 0.4 };
/** After this much more strength, a handover with no stretch is complete. */
const SHORT_SPAN = 0.3;

/** The EMG's amplitude in the newest step of each window, where 1 is the calibration's strongest. */
export function strengthsOf(windows: Float32Array, count: number, { weights }: Handover): Float32Array {
  const length = windows.length / count;
  return new Float32Array(count).map((_, row) =>
    weights.reduce(
      (sum, weight, column) => sum + weight * windows[(row + 1) * length - weights.length + column] ** 2,
      0,
    ),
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
