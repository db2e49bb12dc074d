import { hasEmg } from '../../recording/force-alone';
import type { Reason } from '../../recording/refusal';
import type { ChannelProblem } from '../../signal/quality/monitor';
import type { StationState } from './types';

/** Where the force shown to the subject comes from. */
export type Feedback = 'measured' | 'estimated' | 'none';

const NO_FORCE: Reason = {
  code: 'no-force',
  message: 'No force is being measured; attach the force sensor.',
};

export const channelReason = ({ fault, message }: ChannelProblem): Reason => ({
  code: `electrode-${fault}`,
  message,
});

/** Why the stream cannot be worked with at this moment, if it cannot. */
export function obstacleIn(state: StationState, feedback: Feedback, needsEmg = true): Reason | undefined {
  if (!needsEmg) {
    if (state.phase !== 'streaming' && state.phase !== 'idle') return state.obstacle;
    return state.forceAttached ? state.forceObstacle : NO_FORCE;
  }
  if (state.acquisition && !hasEmg(state.acquisition.layout))
    return { code: 'no-emg', message: 'This needs EMG, and only force is connected.' };
  if (state.placementObstacle) return state.placementObstacle;
  // An estimate may do without a channel, but a trial to learn from needs them all.
  if (feedback === 'estimated') return state.estimateObstacle;
  if (state.obstacle) return state.obstacle;
  if (feedback === 'measured' && !state.forceAttached) return NO_FORCE;
  return state.forceObstacle;
}
