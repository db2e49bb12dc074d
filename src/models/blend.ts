/** A row for each frame asked for: the force at each horizon, then its relative spread at each. */
export type Outputs = Float32Array;

/** The parts' outputs as one, a row for each frame and a column for each horizon. */
export interface Blended {
  forceN: Float32Array;
  /** What the model itself says of its spread. 1 where it says nothing. */
  ownSpread: Float32Array;
  disagreementN: Float32Array;
  /** For each row of a released model, the EMG's amplitude against the calibration's strongest. */
  strengths?: Float32Array;
}

/** A part's say in one row, at one horizon. */
export interface Say {
  share: number;
  forceN: number;
}

/** `saysOf` gets each part's force, and gives what it counts for. */
export function blend(
  parts: Outputs[],
  horizons: number,
  saysOf: (forcesN: number[], row: number, horizon: number) => Say[],
): Blended {
  const [forceN, ownSpread, disagreementN] = [0, 1, 2].map(() => new Float32Array(parts[0].length / 2));
  for (let i = 0; i < forceN.length; i++) {
    const [row, horizon] = [Math.floor(i / horizons), i % horizons];
    const at = i + row * horizons;
    const says = saysOf(
      parts.map((outputs) => outputs[at]),
      row,
      horizon,
    );
    says.forEach((say, part) => {
      forceN[i] += say.share * say.forceN;
      ownSpread[i] += say.share * Math.max(parts[part][at + horizons], 0.05);
    });
    for (const say of says) disagreementN[i] += say.share * Math.abs(say.forceN - forceN[i]);
  }
  return { forceN, ownSpread, disagreementN };
}

/** A network flattens past the calibrated forces, so there it grows as the first part does. */
export function blendParts(parts: Outputs[], weights: number[][], [lowN, highN]: [number, number]): Blended {
  return blend(parts, weights[0].length, (forcesN, _, horizon) => {
    const beyondN = forcesN[0] - Math.min(highN, Math.max(lowN, forcesN[0]));
    return forcesN.map((forceN, part) => ({
      share: weights[part][horizon],
      forceN: part > 0 ? forceN + beyondN : forceN,
    }));
  });
}
