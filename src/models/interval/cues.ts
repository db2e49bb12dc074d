import { FRAME_S } from '../features/frames';
import type { Blended } from '../blend';

const RECENT = 1 - Math.exp(-FRAME_S / 0.3);

/** The cue that is the size of the estimate. */
export const SIZE_CUE = 1;

/** Predictors of an estimate's error that are known when it is made. None is negative. */
export class CueMeter {
  private recentN = 0;
  private readonly disagreementN: number[];

  constructor(
    private readonly horizons: number,
    private readonly restN: number,
  ) {
    this.disagreementN = Array<number>(horizons).fill(0);
  }

  /** Takes every frame in turn, and returns the cues of each horizon. The first cue is constant. */
  next({ forceN, ownSpread, disagreementN }: Blended, row: number, age: number): number[][] {
    const start = row * this.horizons;
    const smoothing = Math.max(RECENT, 1 / (age + 1));
    this.recentN += smoothing * (forceN[start] - this.recentN);
    const changeN = Math.abs(forceN[start] - this.recentN);
    return this.disagreementN.map((before, horizon) => {
      const i = start + horizon;
      const lately = (this.disagreementN[horizon] += smoothing * (disagreementN[i] - before));
      return [1, Math.abs(forceN[i] - this.restN), changeN, lately, ownSpread[i]];
    });
  }
}
