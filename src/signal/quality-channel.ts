import type { EmgChannel } from '../recording/types';
import { CausalFilter } from './causal-filter';
import { bandPass, emgFilter, mainsComb, type MainsHz } from './filter-design';
import { clippedShare, humShare } from './quality-measures';
import { extent, rms, standardDeviation } from './statistics';

export type Fault = 'flat' | 'loose' | 'saturated' | 'clipping' | 'hum' | 'motion' | 'weak' | 'duplicate';

/** Whole cycles of both 50 and 60 Hz, and short enough to report a fault within half a second. */
const WINDOW_S = 0.3;
/** The notches ring for about this many inspections after a start. */
const SETTLING = 10;
/** Hum counts once it has lasted this many inspections, which a firing motor unit's line does not. */
const STEADY = 8;

function slide(window: Float32Array, samples: Float32Array): void {
  const kept = samples.subarray(-window.length);
  window.copyWithin(0, kept.length);
  window.set(kept, window.length - kept.length);
}

/** Keeps the last moments of one channel, and what it has been like at its quietest and loudest. */
export class ChannelWatch {
  /** The EMG band without mains. */
  readonly clean: Float32Array;
  mainsHz: MainsHz = 50;
  private readonly raw: Float32Array;
  /** Below the EMG band, where moving cables and skin show. */
  private readonly slow: Float32Array;
  private readonly cleanFilter: CausalFilter;
  private readonly slowFilter: CausalFilter;
  private count = 0;
  private inspections = 0;
  private humming = 0;
  private quietest = { raw: Infinity, clean: Infinity };
  private loudest = 0;
  private usualSlow: number | undefined;

  constructor(
    private readonly channel: EmgChannel,
    private readonly rateHz: number,
  ) {
    const window = (): Float32Array => new Float32Array(Math.round(WINDOW_S * rateHz));
    [this.raw, this.clean, this.slow] = [window(), window(), window()];
    this.cleanFilter = new CausalFilter([...emgFilter(rateHz, 50), ...mainsComb(60, rateHz)]);
    this.slowFilter = new CausalFilter(bandPass(1, 10, rateHz, 2));
  }

  /** The strongest activity so far over the resting noise. Undefined until both are known. */
  get snrDb(): number | undefined {
    return this.loudest > 0 ? 20 * Math.log10(this.loudest / this.quietest.clean) : undefined;
  }

  push(samples: Float32Array): void {
    this.count += samples.length;
    slide(this.raw, samples);
    if (this.channel.form === 'envelope') return;
    slide(this.clean, this.cleanFilter.push(samples));
    slide(this.slow, this.slowFilter.push(samples));
  }

  /** After a pause the filters start afresh; what is known about the channel stays. */
  restart(): void {
    this.cleanFilter.reset();
    this.slowFilter.reset();
    this.inspections = 0;
  }

  /** The worst fault that the present window shows. */
  inspect(): Fault | undefined {
    if (this.count < this.raw.length) return undefined;
    const fault = this.channel.form === 'envelope' ? this.inspectEnvelope() : this.inspectRaw();
    if (fault === 'flat' || fault === 'loose' || fault === 'saturated') this.inspections = 0;
    return fault;
  }

  /** An envelope may rest at exactly zero, so only its ceiling and a stuck level are faults. */
  private inspectEnvelope(): Fault | undefined {
    const [low, high] = extent(this.raw);
    const ceiling = this.channel.range?.[1] ?? Infinity;
    if (low >= ceiling) return 'saturated';
    if (high >= ceiling) return 'clipping';
    this.loudest = Math.max(this.loudest, high);
    this.quietest.clean = Math.min(this.quietest.clean, Math.max(high, this.loudest / 1000) || Infinity);
    return low === high && high > 0 && high === this.loudest ? 'flat' : undefined;
  }

  private inspectRaw(): Fault | undefined {
    const { raw, quietest } = this;
    const [low, high] = extent(raw);
    const clipped = clippedShare(raw, this.channel.range);
    const spread = standardDeviation(raw);
    if (low === high) return 'flat';
    if (clipped > 0.4) return 'saturated';

    const [at50, at60] = [humShare(raw, 50, this.rateHz), humShare(raw, 60, this.rateHz)];
    const hum = Math.max(at50, at60);
    if (hum > 0.5) this.mainsHz = at50 > at60 ? 50 : 60;
    this.humming = hum > 0.5 ? this.humming + 1 : 0;
    // An electrode that lifts off becomes an aerial.
    if (hum > 0.9 && spread > 20 * quietest.raw) return 'loose';
    if (++this.inspections <= SETTLING) return undefined;

    const [level, slow] = [rms(this.clean), rms(this.slow)];
    quietest.raw = Math.min(quietest.raw, spread);
    quietest.clean = Math.min(quietest.clean, level);
    const moving = slow > 3 * level && slow > 5 * (this.usualSlow ??= slow);
    this.usualSlow = 0.98 * (this.usualSlow ?? slow) + 0.02 * slow;
    if (moving) return 'motion';
    this.loudest = Math.max(this.loudest, level);
    if (clipped > 0.02) return 'clipping';
    return this.humming >= STEADY ? 'hum' : undefined;
  }
}
