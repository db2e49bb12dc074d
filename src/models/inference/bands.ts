import type { Reason } from '../../recording/refusal';
import type { Series } from '../../recording/types';
import type { Band, Estimate } from '../estimate';
import { IntentJudge } from './intent';
import type { Batch } from './pipeline';
import { StatusJudge } from './status';
import type { ForceModel } from '../types';
import { AdaptiveWidth, RecentForce, type Tracking } from '../interval/adaptive';
import { allowanceN } from '../interval/allowance';
import { bandAround, conformalHalfWidthN, gaussianHalfWidthN, normalZ } from '../interval/conformal';
import { CueMeter } from '../interval/cues';
import { ActivityMeter, noveltyOf } from '../interval/novelty';

export interface IntervalOptions {
  /** The share of measurements that the interval should hold. */
  level: number;
  /** `gaussian` is the Informer paper's interval. It does not adapt. */
  interval: 'conformal' | 'gaussian';
  /** Why the model may not be used. While it is set, every estimate is `unusable`. */
  obstacle?: Reason;
}

const NO_BAND: Band = { forceN: NaN, lowerN: NaN, upperN: NaN };

/** Turns a model's outputs into estimates with their intervals, frame after frame. */
export class Bands {
  private readonly cues: CueMeter;
  private readonly activity: ActivityMeter;
  private readonly widths: AdaptiveWidth[];
  private readonly force = new RecentForce();
  private readonly judge: StatusJudge;
  private readonly intent: IntentJudge;
  private nowS = -Infinity;

  constructor(private readonly model: ForceModel) {
    this.judge = new StatusJudge(model);
    this.intent = new IntentJudge(model);
    this.cues = new CueMeter(model.horizonsMs.length, model.restN);
    this.activity = new ActivityMeter(model.channels.length);
    this.widths = model.horizonsMs.map((horizonMs) => new AdaptiveWidth(horizonMs, model));
  }

  get tracking(): Tracking | undefined {
    return this.widths[0].tracking(this.nowS);
  }

  measure(forceN: Series): void {
    this.force.add(forceN, this.nowS);
  }

  forget(): void {
    for (const width of this.widths) width.forget();
  }

  around(
    { blended, frames, rows, conditions }: Batch,
    { level, interval, obstacle }: IntervalOptions,
  ): Estimate[] {
    const { horizonsMs, intervals, familiar, rules, restN } = this.model;
    return Array.from(rows, (row, index) => {
      const timeS = (this.nowS = frames.timesS[row]);
      const cues = this.cues.next(blended, index, frames.ages[row]);
      const activity = this.activity.next(frames, row);
      const novelty = frames.ages[row] < rules.noveltyFromFrame ? 0 : noveltyOf(familiar, activity);
      const standing = this.judge.next({
        age: frames.ages[row],
        condition: conditions[index],
        novelty,
        forceN: blended.forceN[index * horizonsMs.length],
        obstacle,
      });
      const strength = blended.strengths?.[index];
      const addedN =
        normalZ(level) *
        allowanceN(this.model, conditions[index], blended.forceN[index * horizonsMs.length], strength);
      const [present, ...ahead] = this.widths.map((width, horizon) => {
        const i = index * horizonsMs.length + horizon;
        width.settle(this.force.series, timeS, level, interval === 'conformal');
        if (standing.status === 'unusable') return NO_BAND;
        const halfWidthN =
          interval === 'gaussian'
            ? gaussianHalfWidthN(intervals[horizon], blended.ownSpread[i], level)
            : conformalHalfWidthN(intervals[horizon], cues[horizon], level) *
              width.scale *
              Math.max(1, novelty);
        const band = bandAround(blended.forceN[i], Math.hypot(halfWidthN, addedN), this.model);
        width.expect(timeS, band);
        return band;
      });
      const forecasts = ahead.map((band, i) => ({ horizonMs: horizonsMs[i + 1], ...band }));
      const estimate = { timeS, ...present, forecasts, restN, ...standing };
      return { ...estimate, intent: this.intent.next(estimate, frames.ages[row]) };
    });
  }
}
