import type { Estimate, Intent } from '../estimate';
import { FRAME_S } from '../features/frames';
import { peakOf } from '../interval/allowance';
import { SETTLING_FRAMES } from '../training/targets';
import type { ForceModel } from '../types';

// Efforts are shares of the calibration's strongest.
/** An effort starts this far above the recent resting level, and ends once it has stayed under `END` for `END_S`. */
const [START, END, END_S] = [0.045, 0.035, 0.08];
/** A start counts as rising for this long, until the estimate has caught up with its forecast. */
const START_S = 0.1;
/** A trend begins where the recent effort leads the earlier by this much, plus a share of itself, and ends at half that. */
const [TREND, TREND_SHARE] = [0.02, 0.1];
const FORECAST_MS = 100;
const [RECENT_S, EARLIER_S, RESTING_S] = [0.06, 0.2, 1];

const towards = (mean: number, value: number, overS: number): number =>
  mean + ((value - mean) * FRAME_S) / overS;

/** The one place that says what the subject means to do. It takes every estimate in turn, and needs no calibration of its own. */
export class IntentJudge {
  private intent: Intent = 'rest';
  /** Since the signal was last absent, since the start, and since the effort was last above `END`. */
  private frames = { sound: 0, started: Infinity, quiet: 0 };
  private resting = 0;
  private recent = 0;
  private earlier = 0;

  constructor(private readonly model: Pick<ForceModel, 'forceRangeN' | 'restN'>) {}

  /** `age` counts the frames since the last pause. */
  next({ forceN, forecasts, status }: Omit<Estimate, 'intent'>, age: number): Intent | undefined {
    const { frames } = this;
    frames.sound = status === 'unusable' ? 0 : Math.min(frames.sound, age) + 1;
    if (status === 'unusable') return undefined;
    const effort = this.effortOf(forceN);
    // The short forecast feels the EMG that force has yet to follow.
    const aheadN = forecasts.find(({ horizonMs }) => horizonMs === FORECAST_MS)?.forceN ?? forceN;
    const coming = Math.max(effort, this.effortOf(aheadN));
    // An effort that is found under way did not start here.
    const settling = frames.sound <= SETTLING_FRAMES / 2;
    if (frames.sound === 1) Object.assign(this, { intent: 'rest', resting: 0 });
    this.recent = settling ? effort : towards(this.recent, effort, RECENT_S);
    this.earlier = settling ? effort : towards(this.earlier, effort, EARLIER_S);
    frames.quiet = coming < END ? frames.quiet + 1 : 0;
    frames.started++;

    if (this.intent === 'rest') {
      if (coming > START + this.resting) {
        frames.started = settling ? Infinity : 0;
        return (this.intent = settling ? 'holding' : 'rising');
      }
      this.resting = Math.min(START, towards(this.resting, effort, RESTING_S));
      return 'rest';
    }
    if (frames.quiet < END_S / FRAME_S) return (this.intent = this.trend());
    // A muscle that has just let go is restless.
    this.resting = END;
    return (this.intent = 'rest');
  }

  private effortOf(forceN: number): number {
    return Math.abs(forceN - this.model.restN) / peakOf(this.model);
  }

  private trend(): Intent {
    const lead = (this.recent - this.earlier) / (TREND + TREND_SHARE * this.earlier);
    if (this.frames.quiet > 0) return 'relaxing';
    if (this.frames.started < START_S / FRAME_S) return 'rising';
    if (lead > (this.intent === 'rising' ? 0.5 : 1)) return 'rising';
    return lead < (this.intent === 'relaxing' ? -0.5 : -1) ? 'relaxing' : 'holding';
  }
}
