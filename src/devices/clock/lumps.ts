import { PAUSE_S } from '../../recording/signals';
import { extent } from '../../signal/statistics';

const LUMPS_IN_A_ROW = 4;
/** A busy page makes lumps too, but not this regularly. */
const MOST_RATIO = 1.3;
/** Reads this close are one delivery, and no request and its reply. */
const TOGETHER_S = 0.004;
const LONGEST_S = 1.2;

/** Notices a link that holds frames back and delivers them together, as some USB adapters do. */
export class Lumps {
  private intervalsS: number[] = [];
  private lump = { atS: -Infinity, frames: 0 };
  private lastS = -Infinity;

  /** How far apart the lumps come, if frames come in lumps. */
  get apartS(): number | undefined {
    if (this.intervalsS.length < LUMPS_IN_A_ROW) return undefined;
    const [shortestS, longestS] = extent(this.intervalsS);
    return longestS < Math.min(LONGEST_S, MOST_RATIO * shortestS) ? longestS : undefined;
  }

  add(frames: number, nowS: number): void {
    const { lump } = this;
    if (nowS - this.lastS > PAUSE_S) {
      this.intervalsS = lump.frames > 1 ? [...this.intervalsS, nowS - lump.atS].slice(-LUMPS_IN_A_ROW) : [];
      this.lump = { atS: nowS, frames };
    } else if (nowS - lump.atS > PAUSE_S) this.intervalsS = [];
    else lump.frames = nowS - this.lastS < TOGETHER_S ? lump.frames + frames : Math.max(lump.frames, frames);
    this.lastS = nowS;
  }
}
