import { joinSignals, viewOfEmg, unbrokenRuns } from '../../recording/signals';
import type { EmgSamples, Signals } from '../../recording/types';
import type { MainsHz } from '../../signal/filter-design';
import { HumCanceller } from '../../signal/hum/canceller';
import { MAINS_HZ } from '../../signal/hum/lines';
import { BandSplitter } from './band-splitter';
import type { BandHz, Extractor, Joint } from './extractor';
import { extractorFor, type Feature } from './feature';
import { FRAME_S, joinFrames, type Frames } from './frames';
import type { FrontEnd } from './front-end';
import { JointTracker } from './posture';

/** A sample belongs to the first frame at or after it. The margin forgives rounding in a file's times. */
const frameOf = (timeS: number): number => Math.ceil(timeS / FRAME_S - 1e-6);

/** The features of one part of a model, taken of the signal times `gain`. */
export interface FeatureSet {
  features: Feature[];
  gain: number;
}

/** Watches a stream, and may change its samples in place. Each method takes every frame in turn. */
export interface FrameGuard {
  /** The bands that it needs besides the features'. */
  readonly bandsHz: BandHz[];
  /** Takes the used channels as they came. Returns whether it has begun to cancel hum, or other hum than before. */
  screen(frame: EmgSamples): boolean;
  /** Takes them once they are free of hum, before they are filtered. `age` counts the frames since the last pause. */
  splice(frame: EmgSamples, age: number, faintHumHz?: MainsHz): void;
  /** Takes each used channel in each of `bandsHz`, the features' bands included. */
  repair(bands: Float32Array[][], bandsHz: BandHz[], joint: Joint): void;
}

interface Run {
  /** For each feature set, its extractors' functions. */
  extract: ReturnType<Extractor['start']>[][];
  age: number;
  hum?: HumCanceller;
}

/**
 * The causal path from raw samples to feature frames, with one filter bank for all feature sets. However the
 * samples are cut, the frames are the same.
 */
export class FeatureStream {
  readonly widths: number[];
  /** Parts often share their features, which are then extracted once. */
  private readonly sets: FeatureSet[];
  /** For each set that was asked for, its index in `sets`. */
  private readonly asked: number[];
  readonly joint = new JointTracker();
  /** For each feature set, an extractor for each channel and feature, with the indexes of its bands. */
  private readonly extractors: { extractor: Extractor; slot: number; bands: number[] }[][];
  private readonly splitter: BandSplitter;
  private run: Run | undefined;
  /** Samples of the frame that is still open. */
  private pending: EmgSamples | undefined;

  constructor(
    private readonly frontEnd: FrontEnd,
    wantedSets: FeatureSet[],
    private readonly guard?: FrameGuard,
  ) {
    const keys = wantedSets.map((set) => JSON.stringify(set));
    const distinct = [...new Set(keys)];
    this.sets = distinct.map((key) => wantedSets[keys.indexOf(key)]);
    this.asked = keys.map((key) => distinct.indexOf(key));
    const bandsHz = [...(guard?.bandsHz ?? [])];
    const indexOf = (wanted: BandHz): number => {
      const index = bandsHz.findIndex((band) => String(band) === String(wanted));
      return index < 0 ? bandsHz.push(wanted) - 1 : index;
    };
    this.extractors = this.sets.map(({ features }) =>
      frontEnd.channels.flatMap((_, slot) =>
        features
          .map((feature) => extractorFor(feature, frontEnd, slot))
          .map((extractor) => ({ extractor, slot, bands: extractor.bandsHz.map(indexOf) })),
      ),
    );
    this.widths = this.asked.map((set) => this.widthOf(set));
    this.splitter = new BandSplitter(frontEnd, bandsHz);
  }

  /** The new frames of each feature set. A frame closes when a later sample arrives, or when `last` says that none will. */
  async push({ emg, angleDeg }: Signals, last = false): Promise<Frames[]> {
    // Always a copy, since samples are cleaned in place.
    const samples = joinSignals(this.pending ? [{ emg: this.pending }, { emg }] : [{ emg }]).emg;
    const { timesS } = samples;
    if (angleDeg) this.joint.add(angleDeg, timesS[0] ?? angleDeg.timesS[0]);
    const byRun: Frames[][] = [];
    this.pending = undefined;
    for (const [from, to] of unbrokenRuns(timesS)) {
      const open = to === timesS.length && !last;
      const endFrame = frameOf(timesS[to - 1]) + (open ? 0 : 1);
      let closed = to;
      while (closed > from && frameOf(timesS[closed - 1]) >= endFrame) closed--;
      const used = { timesS, channels: this.frontEnd.channels.map((channel) => samples.channels[channel]) };
      if (closed > from) byRun.push(await this.framesOf(viewOfEmg(used, from, closed), endFrame));
      if (open) this.pending = viewOfEmg(samples, closed, to);
      else this.run = undefined;
    }
    const bySet = this.sets.map((_, set) =>
      joinFrames(
        byRun.map((frames) => frames[set]),
        this.widthOf(set),
      ),
    );
    return this.asked.map((set) => bySet[set]);
  }

  dispose(): void {
    this.splitter.dispose();
  }

  private widthOf(set: number): number {
    return this.extractors[set].reduce((sum, { extractor }) => sum + extractor.width, 0);
  }

  private startRun(): Run {
    this.splitter.reset();
    const extract = this.extractors.map((ofSet, set) =>
      ofSet.map(({ extractor }) => extractor.start(this.sets[set].gain)),
    );
    return { extract, age: 0, hum: this.faintHumCanceller() };
  }

  private faintHumCanceller(): HumCanceller | undefined {
    const { faintHum, gains, layout } = this.frontEnd;
    const material = faintHum?.map((amplitude, slot) => MAINS_HZ.map(() => amplitude / gains[slot]));
    return material && new HumCanceller(layout.rateHz, material);
  }

  private async framesOf(samples: EmgSamples, endFrame: number): Promise<Frames[]> {
    const { timesS, channels } = samples;
    const run = (this.run ??= this.startRun());
    const firstFrame = frameOf(timesS[0]);
    let end = 0;
    const spans = Array.from({ length: endFrame - firstFrame }, (_, row) => {
      const start = end;
      while (end < timesS.length && frameOf(timesS[end]) <= firstFrame + row) end++;
      return [start, end];
    });
    const shared = {
      timesS: Float64Array.from(spans, (_, row) => (firstFrame + row) * FRAME_S),
      ages: Int32Array.from(spans, () => run.age++),
    };
    spans.forEach(([start, stop], row) => {
      const frame = viewOfEmg(samples, start, stop);
      // Otherwise both would subtract the hum that the guard has just found.
      if (this.guard?.screen(frame)) run.hum = this.faintHumCanceller();
      run.hum?.cancel(frame);
      this.guard?.splice(frame, shared.ages[row], run.hum?.mainsHz);
    });
    const split = await this.splitter.split(channels);
    const frames = this.sets.map((_, set) => {
      const width = this.widthOf(set);
      return { ...shared, width, values: new Float32Array(spans.length * width) };
    });
    spans.forEach(([start, stop], row) => {
      const inFrame = split.map((bands) => bands.map((values) => values.subarray(start, stop)));
      const joint = this.joint.at(shared.timesS[row]);
      this.guard?.repair(inFrame, this.splitter.bandsHz, joint);
      frames.forEach(({ values, width }, set) => {
        let column = row * width;
        this.extractors[set].forEach(({ extractor, slot, bands }, index) => {
          values.set(
            run.extract[set][index](
              bands.map((band) => inFrame[slot][band]),
              joint,
            ),
            column,
          );
          column += extractor.width;
        });
      });
    });
    return frames;
  }
}
