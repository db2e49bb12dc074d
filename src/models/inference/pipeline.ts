import type { Signals } from '../../recording/types';
import { inBatches, joinFrames, slideFrames, type Frames } from '../features/frames';
import { featureSetsOf } from '../features/part-frames';
import { FeatureStream } from '../features/stream';
import { SignalGuard, type SignalCondition } from '../guard/guard';
import type { ForceModel } from '../types';
import type { Blended } from '../blend';
import { Ensemble, MIV_GAINS } from './ensemble';

const INFLUENCE_EVERY_S = 0.25;

export interface SubjectContext {
  /** The task's angle, for a model that uses one, where no sensor measures it. */
  jointAngleDeg?: number;
  /** The subject is being prompted to rest, so the noise floor is taken afresh. */
  resting?: boolean;
}

/** The model's outputs for some rows of frames. */
export interface Batch {
  /** Of the features that novelty is judged by. */
  frames: Frames;
  rows: Int32Array;
  /** These two have an entry for each of `rows`. */
  blended: Blended;
  conditions: SignalCondition[];
  /** The impact on the last row of each channel of the layout, where it was due. */
  influenceN?: number[];
}

/** Everything of a running model that lives on the back end: filters, features and fits. */
export class Pipeline {
  private readonly guard: SignalGuard;
  private readonly stream: FeatureStream;
  private readonly ensemble: Ensemble;
  /** For each feature set, with as much of the past as the windows need. */
  private frames: Frames[];
  private influenceAtS = -Infinity;

  constructor(
    private readonly model: ForceModel,
    private readonly withInfluence: boolean,
  ) {
    this.guard = new SignalGuard(model);
    this.stream = new FeatureStream(
      model,
      [
        ...featureSetsOf(model.parts, withInfluence ? MIV_GAINS : [1]),
        { features: model.familiar.features, gain: 1 },
      ],
      this.guard,
    );
    this.frames = this.stream.widths.map((width) => joinFrames([], width));
    this.ensemble = new Ensemble(model);
  }

  /** What the prompts say of the subject, from the next samples on. */
  setContext({ resting = false, jointAngleDeg }: SubjectContext): void {
    this.guard.resting = resting;
    this.stream.joint.statedDeg = jointAngleDeg;
  }

  /** Brings the filters and windows up to date, and returns the condition of each new frame. */
  async take(signals: Signals, last = false): Promise<SignalCondition[]> {
    const fresh = await this.stream.push(signals, last);
    const conditions = this.guard.takeConditions();
    if (conditions.length === 0) return conditions;
    const kept = Math.max(
      ...this.model.parts.map(({ settings: { window } }) => window.steps * window.spacing),
    );
    this.frames = slideFrames(this.frames, fresh, kept);
    return conditions;
  }

  async push(signals: Signals, last = false): Promise<Batch[]> {
    const conditions = await this.take(signals, last);
    const { frames } = this;
    const { timesS } = frames[0];
    const first = timesS.length - conditions.length;
    const batches = inBatches(Int32Array.from(conditions, (_, i) => first + i)).map(
      async (rows, index, all) => {
        const due = index === all.length - 1 && this.isInfluenceDue(timesS[timesS.length - 1]);
        const { blended, impactsN } = await this.ensemble.predict(
          frames,
          rows,
          due ? rows.slice(-1) : undefined,
        );
        const { layout, channels } = this.model;
        return {
          frames: frames[frames.length - 1],
          rows,
          blended,
          conditions: Array.from(rows, (row) => conditions[row - first]),
          influenceN: due
            ? layout.channels.map((_, channel) => impactsN[channels.indexOf(channel)]?.[0] ?? 0)
            : undefined,
        };
      },
    );
    return Promise.all(batches);
  }

  dispose(): void {
    this.stream.dispose();
    this.ensemble.dispose();
  }

  private isInfluenceDue(timeS: number): boolean {
    if (!this.withInfluence || timeS - this.influenceAtS < INFLUENCE_EVERY_S) return false;
    this.influenceAtS = timeS;
    return true;
  }
}
