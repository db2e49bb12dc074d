import type { StationState } from '../station-types';

/** Why the stream cannot be worked with at this moment, if it cannot. */
export function obstacleIn(state: StationState, needsForce = false): string | undefined {
  if (state.phase === 'idle') return state.problem ?? 'No EMG device is connected.';
  if (state.phase === 'connecting') return 'The EMG device is still connecting.';
  if (state.phase !== 'streaming')
    return state.problem ?? 'The EMG signal has stopped; check the cable or link.';
  const unusable = state.channelProblems.find((problem) => problem.severity === 'unusable');
  if (unusable) return unusable.message;
  if (needsForce && !state.forceAttached) return 'No force is being measured; attach the force sensor.';
  return undefined;
}
