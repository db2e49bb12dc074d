const MOST_STARS = 12;
/** Of a star's stretch, the share that must be on target. */
const WINNING_SHARE = 0.5;

export interface Star {
  /** The end of its stretch, from the start of the scored time. */
  dueS: number;
  won: boolean;
}

/** The game's stars, one for each stretch of the scored time. `onTargetAtS` has a time for each frame on target. */
export function starsOf(seconds: number, onTargetAtS: number[], frameS: number): Star[] {
  const count = Math.min(MOST_STARS, Math.round(seconds));
  const stretchS = seconds / count;
  return Array.from({ length: count }, (_, star) => {
    const frames = onTargetAtS.filter((atS) => Math.floor(atS / stretchS) === star).length;
    return { dueS: (star + 1) * stretchS, won: frames * frameS >= WINNING_SHARE * stretchS };
  });
}
