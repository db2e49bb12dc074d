import { unbrokenRuns } from '../../recording/signals';
import type { Series } from '../../recording/types';

/** A peak is the best mean over this long, so that a jerk or a knock counts for little. */
export const HELD_S = 0.5;
const LONGEST_HOLE_S = 1;
/** Times are sums of fractions, so a window's end may fall a hair short. */
const SLACK_S = 1e-6;

/** The mean of the half second that starts at each sample, where all of it was recorded. */
export function heldLevels({ timesS, values }: Series): number[] {
  const levels: number[] = [];
  for (const [start, end] of unbrokenRuns(timesS, LONGEST_HOLE_S)) {
    for (let from = start, to = start, sum = 0; from < end; sum -= values[from++]) {
      while (to < end && timesS[to] < timesS[from] + HELD_S - SLACK_S) sum += values[to++];
      if (to === end) break;
      levels.push(sum / (to - from));
    }
  }
  return levels;
}
