import { viewOfEmg } from '../../recording/signals';
import type { EmgSamples } from '../../recording/types';
import { quantile } from '../statistics';
import { HUM_BLOCK_S, LineMeter, MAINS_HZ, squared, writeWave, type BlockLines, type Phasor } from './lines';

/** Hum must stand this far above chance in each of two blocks, or in the mean of many, as it does under an effort. */
const QUICK = { blocks: 2, significance: 12, mostChange: 0.3, trustedFrom: 200 };
const SLOW = { blocks: 8, significance: 25 };

/** Hum that has just been found. */
export interface FoundHum {
  /** An index into `MAINS_HZ`. */
  mains: number;
  offsetHz: number;
  /** Each channel's latest block. */
  blocks: BlockLines[];
}

/** Listens for a steady line at either mains frequency. */
export class HumDetector {
  private readonly meters: LineMeter[];
  private readonly waves = new Float64Array(2 * MAINS_HZ.length);
  /** Newest first, with an entry for each channel. */
  private history: BlockLines[][] = [];

  constructor(
    private readonly rateHz: number,
    channelCount: number,
  ) {
    this.meters = Array.from({ length: channelCount }, () => new LineMeter(MAINS_HZ.length));
  }

  add({ timesS, channels }: EmgSamples): void {
    for (let i = 0; i < timesS.length; i++) {
      MAINS_HZ.forEach((hz, line) => writeWave(this.waves, line, 2 * Math.PI * hz * timesS[i]));
      for (let c = 0; c < channels.length; c++) this.meters[c].add(channels[c][i], this.waves);
    }
  }

  endBlock(): BlockLines[] {
    const blocks = this.meters.flatMap((meter) => meter.take(HUM_BLOCK_S * this.rateHz) ?? []);
    if (blocks.length > 0) this.history = [blocks, ...this.history.slice(0, SLOW.blocks - 1)];
    return blocks;
  }

  /** `material` is the least amplitude that counts, for each channel at each mains frequency. */
  find(material: number[][]): FoundHum | undefined {
    const [blocks] = this.history;
    for (const [channel, amplitudes] of material.entries()) {
      for (const [mains, least] of amplitudes.entries()) {
        const past = this.history.map((all) => ({
          line: all[channel].lines[mains],
          variance: all[channel].variance,
        }));
        const offsetHz = quickOffsetHz(past, least) ?? (isSteady(past, least) ? 0 : undefined);
        if (offsetHz !== undefined) return { mains, offsetHz, blocks };
      }
    }
    return undefined;
  }
}

type Past = { line: Phasor; variance: number }[];

function quickOffsetHz(past: Past, least: number): number | undefined {
  const clear = ({ line, variance }: Past[number]): boolean =>
    squared(line) > Math.max(least ** 2, QUICK.significance * variance);
  if (past.length < QUICK.blocks || !past.slice(0, QUICK.blocks).every(clear)) return undefined;
  const [{ line: now }, { line: before }] = past;
  if (squared({ re: now.re - before.re, im: now.im - before.im }) > QUICK.mostChange * squared(now))
    return undefined;
  const turn = Math.atan2(now.im * before.re - now.re * before.im, now.re * before.re + now.im * before.im);
  const trust = squared(now) / (squared(now) + QUICK.trustedFrom * past[0].variance);
  return (-trust * turn) / (2 * Math.PI * HUM_BLOCK_S);
}

function isSteady(past: Past, least: number): boolean {
  if (past.length < SLOW.blocks) return false;
  // Half of the blocks count in full, so that one quiet block cannot decide.
  const usual = quantile(
    past.map(({ variance }) => variance),
    0.5,
  );
  const total = { re: 0, im: 0 };
  let weight = 0;
  for (const { line, variance } of past) {
    const own = 1 / Math.max(variance, usual);
    total.re += own * line.re;
    total.im += own * line.im;
    weight += own;
  }
  return squared(total) / weight > SLOW.significance && squared(total) / weight ** 2 > least ** 2;
}

/** Each channel's usual amplitude at each mains frequency, in its quieter blocks. */
export function humAmplitudes(trials: EmgSamples[], rateHz: number): number[][] {
  const detector = new HumDetector(rateHz, trials[0].channels.length);
  const length = Math.ceil(HUM_BLOCK_S * rateHz);
  const blocks = trials.flatMap((trial) =>
    Array.from({ length: trial.timesS.length / length / 3 }, (_, block) => {
      detector.add(viewOfEmg(trial, 3 * block * length, (3 * block + 1) * length));
      return detector.endBlock();
    }),
  );
  return trials[0].channels.map((_, c) =>
    MAINS_HZ.map(
      (_, mains) =>
        quantile(
          blocks.map((block) => Math.sqrt(squared(block[c].lines[mains]))),
          0.15,
        ) || 0,
    ),
  );
}
