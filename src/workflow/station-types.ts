import type { Prediction, PredictorOptions } from '../models/predictor';
import type { Acquisition, Signals, Task } from '../recording/types';
import type { Trial } from '../storage/records';
import type { NewTrial } from '../storage/samples';

/** What the subject is being asked to do. Only the simulated subject listens. */
export interface Cue {
  task: Task;
  /** From 0 to 1 of the subject's maximum. */
  effort: number;
  wrist?: { angleDeg: number; loadN: number };
}

export interface ChannelProblem {
  channel: number;
  /** An `unusable` channel stops the estimate; a `warning` does not. */
  severity: 'unusable' | 'warning';
  /** Cause and remedy, in plain words. */
  message: string;
}

export interface StationState {
  /** `stalled` within half a second of the last EMG sample. */
  phase: 'idle' | 'connecting' | 'streaming' | 'stalled' | 'reconnecting';
  acquisition?: Acquisition;
  /** Force samples are arriving. */
  forceAttached: boolean;
  channelProblems: ChannelProblem[];
  /** Why the link or the recording stopped. */
  problem?: string;
  recording: boolean;
}

/** One step of the stream: what arrived, and what the model made of it. */
export interface StationUpdate {
  signals: Signals;
  /** Absent with no model, and while the EMG is unusable. */
  prediction?: Prediction;
}

/** The page's handle on the devices and the live worker. It outlives changes of view. */
export interface Station {
  /** Reactive. */
  readonly state: StationState;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (update: StationUpdate) => void): () => void;
  cue(cue: Cue): void;
  startTrial(fields: Omit<NewTrial, 'acquisition' | 'startedAt'>): Promise<void>;
  /** Ends the trial as complete, or as spoiled by `problem`. */
  endTrial(problem?: string): Promise<Trial>;
  /** Refuses a model that was trained on another layout. Undefined stops predicting. */
  useModel(modelId: string | undefined): Promise<void>;
  configure(options: Partial<PredictorOptions>): void;
  disconnect(): Promise<void>;
}
