import { indexAt, joinArrays } from '../../recording/signals';
import type { Series } from '../../recording/types';
import type { Band } from '../estimate';
import { FRAME_S } from '../features/frames';
import { forceAt } from '../training/targets';
import type { ForceModel } from '../types';

/** How the estimate has done lately against an attached force sensor. */
export interface Tracking {
  coverage: number;
  rmsErrorN: number;
}

/** How much one frame moves the width's logarithm. Forecasts hear of their misses late, so they move less. */
const STEP = 0.02;
/** Below this share of the calibrated range is rest, which is easy and says nothing of the error in an effort. */
const REST_SHARE = 0.1;
const SCALE_RANGE = [0.5, 20];
/** An estimate whose measurement has not come by then is dropped. */
const MEASUREMENT_TIMEOUT_S = 2;
const MEMORY = Math.exp(-FRAME_S / 20);

/** The force from the last sample before the newest estimate on. Whatever was due earlier has been judged. */
export class RecentForce {
  series: Series = { timesS: new Float64Array(), values: new Float32Array() };

  add(fresh: Series, nowS: number): void {
    const from = Math.max(0, indexAt(this.series.timesS, nowS) - 1);
    this.series = {
      timesS: joinArrays(Float64Array, [this.series.timesS.subarray(from), fresh.timesS]),
      values: joinArrays(Float32Array, [this.series.values.subarray(from), fresh.values]),
    };
  }
}

/**
 * Adaptive conformal inference for one horizon: each miss widens the interval and each hit narrows it a
 * little, so that misses settle at the wanted rate. Without a sensor nothing can show that a narrowed
 * interval still holds, so it goes back to its calibrated width. A widened one stays wide.
 */
export class AdaptiveWidth {
  scale = 1;
  private readonly waiting: { dueS: number; band: Band }[] = [];
  private sums = { weight: 0, hits: 0, squares: 0 };
  private judgedAtS = -Infinity;

  constructor(
    private readonly horizonMs: number,
    private readonly model: Pick<ForceModel, 'forceRangeN' | 'restN'>,
  ) {}

  expect(timeS: number, band: Band): void {
    this.waiting.push({ dueS: timeS + this.horizonMs / 1000, band });
  }

  /** Learns from what was measured before `nowS`, and from nothing later. Unless `adapt`, it only keeps score. */
  settle(force: Series, nowS: number, level: number, adapt: boolean): void {
    const newestS = force.timesS[indexAt(force.timesS, nowS) - 1] ?? -Infinity;
    while (
      this.waiting.length > 0 &&
      this.waiting[0].dueS <= Math.max(newestS, nowS - MEASUREMENT_TIMEOUT_S)
    ) {
      const [{ dueS, band }] = this.waiting.splice(0, 1);
      const measuredN = dueS <= newestS ? forceAt(force, dueS) : NaN;
      if (Number.isNaN(measuredN)) continue;
      const hit = measuredN >= band.lowerN && measuredN <= band.upperN;
      if (adapt && (this.isEffort(measuredN) || this.isEffort(band.forceN))) this.adapt(hit, level);
      this.score(hit, band.forceN - measuredN);
      this.judgedAtS = nowS;
    }
    if (nowS - this.judgedAtS > MEASUREMENT_TIMEOUT_S) this.scale = Math.max(1, this.scale);
  }

  tracking(nowS: number): Tracking | undefined {
    const { weight, hits, squares } = this.sums;
    if (weight === 0 || nowS - this.judgedAtS > MEASUREMENT_TIMEOUT_S) return undefined;
    return { coverage: hits / weight, rmsErrorN: Math.sqrt(squares / weight) };
  }

  /** Starts the running figures afresh, for a new level or kind of interval. */
  forget(): void {
    this.waiting.length = 0;
    this.sums = { weight: 0, hits: 0, squares: 0 };
  }

  private isEffort(forceN: number): boolean {
    const { forceRangeN, restN } = this.model;
    return Math.abs(forceN - restN) > REST_SHARE * (forceRangeN[1] - forceRangeN[0]);
  }

  private adapt(hit: boolean, level: number): void {
    const moved = this.scale * Math.exp((STEP / (1 + this.horizonMs / 500)) * (level - +hit));
    this.scale = Math.min(SCALE_RANGE[1], Math.max(SCALE_RANGE[0], moved));
  }

  private score(hit: boolean, errorN: number): void {
    const { weight, hits, squares } = this.sums;
    this.sums = {
      weight: MEMORY * weight + 1,
      hits: MEMORY * hits + +hit,
      squares: MEMORY * squares + errorN ** 2,
    };
  }
}
