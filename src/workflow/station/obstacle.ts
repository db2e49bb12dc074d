import { hasEmg } from '../../recording/force-alone';
import type { StationState } from './types';

/** Where the force shown to the subject comes from. */
export type Feedback = 'measured' | 'estimated' | 'none';

const NO_FORCE = 'No force is being measured; attach the force sensor.';

/** Why the stream cannot be worked with at this moment, if it cannot. */
export function obstacleIn(state: StationState, feedback: Feedback, needsEmg = true): string | undefined {
  if (!needsEmg) {
    if (state.phase !== 'streaming' && state.phase !== 'idle') return state.obstacle;
    return state.forceAttached ? undefined : NO_FORCE;
  }
  if (state.acquisition && !hasEmg(state.acquisition.layout))
    return 'This needs EMG, and only force is connected.';
  if (state.placementObstacle) return state.placementObstacle;
  // An estimate may do without a channel, but a trial to learn from needs them all.
  if (feedback === 'estimated') return state.estimateObstacle;
  if (state.obstacle) return state.obstacle;
  if (feedback === 'measured' && !state.forceAttached) return NO_FORCE;
  return undefined;
}
