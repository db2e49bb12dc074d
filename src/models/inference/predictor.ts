import { blameGpu, gpuHasFailed, useBackend, type Backend } from '../../compute/backend';
import { joinSignals } from '../../recording/signals';
import type { EmgLayout, Signals } from '../../recording/types';
import type { Estimate } from '../estimate';
import { FRAME_S } from '../features/frames';
import { assertSameLayout } from '../features/layout-check';
import type { Tracking } from '../interval/adaptive';
import { Bands, type IntervalOptions } from './bands';
import type { ForceModel } from '../types';
import { Pipeline, type Batch, type SubjectContext } from './pipeline';

export interface PredictorOptions extends IntervalOptions, SubjectContext {
  /** Also work out each muscle's present influence. */
  influence: boolean;
}

export interface Prediction {
  estimates: Estimate[];
  tracking?: Tracking;
  /** Signed, one for each channel of the layout. */
  influenceN?: number[];
}

/** Enough of the past to bring a new pipeline to where the old one was. */
const REMEMBERED_S = 5;

/** One model opens at a time, so that none has the back end switched under it. */
let opening: Promise<unknown> = Promise.resolve();

/** Runs a few silent frames, so that shaders and code are compiled before the first real one. */
async function rehearse(model: ForceModel, frames: number): Promise<void> {
  const { rateHz, channels } = model.layout;
  const count = Math.ceil(FRAME_S * rateHz);
  const pipeline = new Pipeline(model, true);
  try {
    for (let frame = 0; frame < frames; frame++) {
      const timesS = new Float64Array(count).map((_, i) => (frame + (i + 1) / count) * FRAME_S);
      await pipeline.push({ emg: { timesS, channels: channels.map(() => new Float32Array(count)) } });
    }
  } finally {
    pipeline.dispose();
  }
}

/** A model at work on a stream. However the stream is cut, the estimates are the same. */
export class Predictor {
  private readonly bands: Bands;
  private pipeline: Pipeline;
  private past: Signals[] = [];
  private influenceN: number[] | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly model: ForceModel,
    private options: PredictorOptions,
    public backend: Backend,
  ) {
    this.bands = new Bands(model);
    this.pipeline = new Pipeline(model, options.influence);
  }

  static async open(
    model: ForceModel,
    layout: EmgLayout,
    options: Partial<PredictorOptions> = {},
    wanted: Backend = 'wasm',
  ): Promise<Predictor> {
    assertSameLayout(model, layout);
    const opened = opening.then(async () => {
      const backend = await useBackend(wanted);
      await rehearse(model, 4);
      return new Predictor(
        model,
        { level: 0.95, interval: 'conformal', influence: false, ...options },
        backend,
      );
    });
    opening = opened.catch(() => undefined);
    return opened;
  }

  /** Measured force in `signals` adapts the interval, and never the estimate. `last` closes the open frame. */
  push(signals: Signals, last = false): Promise<Prediction> {
    // The caller may hand its buffers to another thread before their turn comes.
    const copy = joinSignals([signals]);
    return this.inTurn(() => this.predict(copy, last));
  }

  configure(change: Partial<PredictorOptions>): void {
    void this.inTurn(async () => {
      const before = this.options;
      const { level, interval, influence } = (this.options = { ...before, ...change });
      if (level !== before.level || interval !== before.interval) this.bands.forget();
      if (influence !== before.influence) await this.restart();
    });
  }

  dispose(): Promise<void> {
    return this.inTurn(async () => this.pipeline.dispose());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async predict({ emg, forceN, angleDeg }: Signals, last: boolean): Promise<Prediction> {
    if (forceN) this.bands.measure(forceN);
    const batches = await this.survivingGpuLoss({ emg, angleDeg }, last);
    const estimates = batches.flatMap((batch) => this.bands.around(batch, this.options));
    this.influenceN = batches.at(-1)?.influenceN ?? this.influenceN;
    this.remember({ emg, angleDeg });
    return { estimates, tracking: this.bands.tracking, influenceN: this.influenceN };
  }

  private async survivingGpuLoss(signals: Signals, last: boolean): Promise<Batch[]> {
    this.pipeline.setContext(this.options);
    try {
      const batches = await this.pipeline.push(signals, last);
      if (!gpuHasFailed()) return batches;
    } catch (error) {
      if (!(await blameGpu())) throw error;
    }
    await this.restart();
    return this.pipeline.push(signals, last);
  }

  private remember(signals: Signals): void {
    const { timesS } = signals.emg;
    if (timesS.length === 0) return;
    this.past.push(signals);
    while (timesS[0] - (this.past[0].emg.timesS.at(-1) ?? 0) > REMEMBERED_S) this.past.shift();
  }

  private async restart(): Promise<void> {
    this.pipeline.dispose();
    this.backend = await useBackend(this.backend);
    this.pipeline = new Pipeline(this.model, this.options.influence);
    this.influenceN = undefined;
    this.pipeline.setContext({ jointAngleDeg: this.options.jointAngleDeg });
    if (this.past.length > 0) await this.pipeline.take(joinSignals(this.past));
  }
}
