import { joinArrays, PAUSE_S, unbrokenRuns } from '../recording/signals';
import type { EmgLayout, EmgSamples } from '../recording/types';
import { CausalFilter } from './causal-filter';
import type { Section } from './filter-design';

export interface EmgWindow {
  /** The time of its last sample. */
  timeS: number;
  channels: Float32Array[];
}

/** A window that took this many times its proper duration has lost too many samples to measure. */
const LONGEST_STRETCH = 1.25;

/** Filters a stream and cuts it into windows, the same ones for any chunking. None spans a pause. */
export class SlidingWindows {
  private readonly filters: CausalFilter[];
  private readonly length: number;
  private readonly hop: number;
  private timesS = new Float64Array();
  private channels: Float32Array[] = [];
  private lastS = NaN;

  constructor(
    private readonly layout: EmgLayout,
    sections: Section[],
    windowS: number,
    hopS = windowS,
  ) {
    this.filters = layout.channels.map(() => new CausalFilter(sections));
    this.length = Math.round(windowS * layout.rateHz);
    this.hop = Math.round(hopS * layout.rateHz);
  }

  push({ timesS, channels }: EmgSamples): EmgWindow[] {
    return unbrokenRuns(timesS).flatMap(([from, to]) => {
      if (!(Math.abs(timesS[from] - this.lastS) <= PAUSE_S)) this.restart();
      this.lastS = timesS[to - 1];
      this.timesS = joinArrays(Float64Array, [this.timesS, timesS.subarray(from, to)]);
      this.channels = this.filters.map((filter, c) =>
        joinArrays(Float32Array, [this.channels[c], filter.push(channels[c].subarray(from, to))]),
      );
      return this.cut();
    });
  }

  private restart(): void {
    for (const filter of this.filters) filter.reset();
    this.timesS = new Float64Array();
    this.channels = this.filters.map(() => new Float32Array());
  }

  private cut(): EmgWindow[] {
    const { timesS, channels, length } = this;
    const windows: EmgWindow[] = [];
    let from = 0;
    for (; from + length <= timesS.length; from += this.hop) {
      const timeS = timesS[from + length - 1];
      if (timeS - timesS[from] > (LONGEST_STRETCH * length) / this.layout.rateHz) continue;
      windows.push({ timeS, channels: channels.map((values) => values.subarray(from, from + length)) });
    }
    this.timesS = timesS.subarray(from);
    this.channels = channels.map((values) => values.subarray(from));
    return windows;
  }
}
