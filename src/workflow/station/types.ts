import type { Cue } from '../../devices/source';
import type { PredictorOptions } from '../../models/inference/predictor';
import type { ForceModel } from '../../models/types';
import type { Reason } from '../../recording/refusal';
import type { Acquisition } from '../../recording/types';
import type { ChannelProblem } from '../../signal/quality/monitor';
import type { Trial } from '../../storage/records';
import type { ModelTerms, StationUpdate, TrialFields } from './worker/messages';

export interface StationState {
  /** `stalled` within half a second of the last EMG sample. */
  phase: 'idle' | 'connecting' | 'streaming' | 'stalled' | 'reconnecting';
  acquisition?: Acquisition;
  /** Force samples are arriving. */
  forceAttached: boolean;
  channelProblems: ChannelProblem[];
  /** Why the link or the recording stopped. */
  problem?: string;
  /** Why the EMG cannot be measured or learned from now: it is absent or has stopped, or a channel is unusable. */
  obstacle?: Reason;
  /** Why there is no estimate now. A model may do without a channel, so that is for its status to say. */
  estimateObstacle?: Reason;
  /** Why nothing can be recorded with the force that arrives: it lacks a tare, a unit or a lever. */
  forceObstacle?: Reason;
  /** Why the open visit cannot use the EMG yet: its signal was last checked for another visit. */
  placementObstacle?: Reason;
  recording: boolean;
  /** What broke the open trial: a full disk or, in a prompted one, any loss of data. */
  interruption?: Reason;
  /** The source is the simulated subject, who follows cues. */
  steerable: boolean;
}

/** The page's handle on the devices and the live worker. It outlives changes of view. */
export interface Station {
  /** Reactive. */
  readonly state: StationState;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (update: StationUpdate) => void): () => void;
  cue(cue: Cue): void;
  startTrial(fields: TrialFields): Promise<void>;
  /** Ends the trial as complete, or as spoiled by `problem` or by a break in the link. */
  endTrial(problem?: string): Promise<Trial>;
  /** Refuses a model that was trained on another layout. Undefined stops predicting, and a model that is not stored gives previews. */
  useModel(model: string | ForceModel | undefined, terms?: ModelTerms): Promise<void>;
  configure(options: Partial<PredictorOptions>): void;
  disconnect(): Promise<void>;
}
