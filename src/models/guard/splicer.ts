import type { EmgSamples } from '../../recording/types';
import { hasSteadyClock, type FrontEnd } from '../features/front-end';

/** A longer step between two samples is a loss, and not the clock's jitter. */
const SHORTEST_GAP_S = 0.012;
const FADE_S = 0.02;
/** At a lower rate, neighbouring samples differ as much as those across a gap. */
const LEAST_RATE_HZ = 500;

/** Joins the signal smoothly across lost packets, where a step would click in the high bands like an effort. */
export class Splicer {
  private readonly fade: number;
  private readonly channels: { slot: number; last: number; shift: number }[];
  private lastS = NaN;

  constructor(frontEnd: FrontEnd) {
    const { layout, channels } = frontEnd;
    const suited = layout.rateHz >= LEAST_RATE_HZ && hasSteadyClock(frontEnd);
    this.fade = Math.exp(-1 / layout.rateHz / FADE_S);
    this.channels = channels.flatMap((channel, slot) =>
      suited && layout.channels[channel].form === 'raw' ? { slot, last: 0, shift: 0 } : [],
    );
  }

  /** Takes every frame in turn, and changes it in place. `age` counts the frames since the last pause. Returns whether it had a gap. */
  splice({ timesS, channels }: EmgSamples, age: number): boolean {
    if (timesS.length === 0) return false;
    let spliced = false;
    const beforeS = age === 0 ? NaN : this.lastS;
    this.lastS = timesS[timesS.length - 1];
    for (const own of this.channels) {
      const samples = channels[own.slot];
      if (age === 0) own.shift = 0;
      for (let i = 0; i < samples.length; i++) {
        const afterGap = timesS[i] - (i > 0 ? timesS[i - 1] : beforeS) > SHORTEST_GAP_S;
        spliced ||= afterGap;
        own.shift = afterGap ? own.last - samples[i] : own.shift * this.fade;
        own.last = samples[i] += own.shift;
      }
    }
    return spliced;
  }
}
