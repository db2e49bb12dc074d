import { sum } from '../../signal/statistics';
import { forcefulPart, handedOver, stretched, type Handover } from './handover';
import type { Outputs } from './loaded-fit';

/** The parts' outputs as one, a row for each frame and a column for each horizon. */
export interface Blended {
  forceN: Float32Array;
  /** What the model itself says of its spread. 1 where it says nothing. */
  ownSpread: Float32Array;
  disagreementN: Float32Array;
  /** For each row of a model that hands over, the EMG's amplitude against the calibration's strongest. */
  strengths?: Float32Array;
}

/** `weights` has a list for each part, with a weight for each horizon. */
export function blend(
  parts: Outputs[],
  weights: number[][],
  handover?: Handover & { strengths: Float32Array },
): Blended {
  const horizons = weights[0].length;
  const linear = parts.length - 1;
  const [forceN, ownSpread, disagreementN] = [0, 1, 2].map(() => new Float32Array(parts[0].length / 2));
  for (let row = 0; row < forceN.length / horizons; row++) {
    const start = 2 * row * horizons;
    const presentN = sum(parts.map((outputs, part) => weights[part][0] * outputs[start]));
    const strength = handover ? forcefulPart(handover.strengths[row], presentN, handover) : 0;
    const taken = handover ? handedOver(strength, handover) : 0;
    for (let horizon = 0; horizon < horizons; horizon++) {
      const [i, at] = [row * horizons + horizon, start + horizon];
      const shares = weights.map((own, part) => (1 - taken) * own[horizon] + (part === linear ? taken : 0));
      const forcesN = parts.map((outputs, part) =>
        handover && part !== linear ? stretched(outputs[at], strength, handover) : outputs[at],
      );
      parts.forEach((outputs, part) => {
        forceN[i] += shares[part] * forcesN[part];
        ownSpread[i] += shares[part] * Math.max(outputs[at + horizons], 0.05);
      });
      forcesN.forEach((ownN, part) => (disagreementN[i] += shares[part] * Math.abs(ownN - forceN[i])));
    }
  }
  return { forceN, ownSpread, disagreementN, strengths: handover?.strengths };
}

/** Weighs each part at each horizon by its left-out squared error to the power of −`sharpness`. A few trials support no finer fit. */
export function fitWeights(
  leftOut: Outputs[],
  targetsN: Float32Array,
  horizons: number,
  rows: Int32Array,
  { priors, sharpness }: { priors: number[]; sharpness: number },
): number[][] {
  const merits = leftOut.map((outputs, part) =>
    Array.from({ length: horizons }, (_, horizon) => {
      let squares = 1e-12;
      for (const row of rows)
        squares += (outputs[2 * row * horizons + horizon] - targetsN[row * horizons + horizon] || 0) ** 2;
      return priors[part] / squares ** sharpness;
    }),
  );
  return merits.map((own) => own.map((merit, horizon) => merit / sum(merits.map((part) => part[horizon]))));
}
