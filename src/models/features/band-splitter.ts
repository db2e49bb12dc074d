import * as tf from '@tensorflow/tfjs-core';
import { read } from '../../compute/backend';
import { FilterBank } from '../../compute/ops/filter-bank';
import { bandPass, mainsComb, type Section } from '../../signal/filter-design';
import type { BandHz } from './extractor';
import type { FrontEnd } from './front-end';

/** Steeper bands ring for longer, which blurs quick changes of effort. */
export const BAND_ORDER = 2;

/** Filters each used channel into each band, on the back end, with one read-back a call. */
export class BandSplitter {
  private readonly bank: FilterBank;
  /** The first sample of each channel. Measuring from it keeps an offset from ringing the filters. */
  private offsets: number[] | undefined;

  constructor(
    private readonly frontEnd: FrontEnd,
    readonly bandsHz: BandHz[],
  ) {
    this.bank = new FilterBank(
      frontEnd.channels.flatMap((_, slot) =>
        bandsHz.map((bandHz) => ({ channel: slot, sections: this.filterFor(slot, bandHz) })),
      ),
    );
  }

  /** For each channel, its samples in each band. */
  async split(channels: Float32Array[]): Promise<Float32Array[][]> {
    const offsets = (this.offsets ??= channels.map((values, slot) =>
      this.isEnvelope(slot) ? 0 : values[0],
    ));
    const count = channels[0].length;
    const rows = new Float32Array(count * channels.length);
    channels.forEach((values, slot) => {
      const gain = this.frontEnd.gains[slot];
      for (let i = 0; i < count; i++) rows[i * channels.length + slot] = gain * (values[i] - offsets[slot]);
    });
    const lanes = await read(() => this.bank.apply(tf.tensor2d(rows, [count, channels.length])));
    let lane = 0;
    return channels.map(() => this.bandsHz.map(() => lanes.subarray(lane * count, ++lane * count)));
  }

  reset(): void {
    this.bank.reset();
    this.offsets = undefined;
  }

  dispose(): void {
    this.bank.dispose();
  }

  private isEnvelope(slot: number): boolean {
    return this.frontEnd.layout.channels[this.frontEnd.channels[slot]].form === 'envelope';
  }

  private filterFor(slot: number, [lowHz, highHz]: BandHz): Section[] {
    if (this.isEnvelope(slot)) return [];
    const { layout, mainsHz } = this.frontEnd;
    const notches = mainsHz ? mainsComb(mainsHz, layout.rateHz) : [];
    return [...bandPass(lowHz, highHz, layout.rateHz, BAND_ORDER), ...notches];
  }
}
