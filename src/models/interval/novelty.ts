import { quantile } from '../../signal/statistics';
import { FRAME_S, pickRows, spreadRows, type Frames } from '../features/frames';
import { fitScaling } from '../training/scaling';
import type { NoveltyReference } from '../types';

const SMOOTHING = 1 - Math.exp(-FRAME_S / 0.2);
const POINTS = 300;
/** In standard deviations of a channel's activity. */
const LEAST_REACH = 0.5;
const REACH_MARGIN = 1.5;

/** Each channel's features, averaged and smoothed: the square root of its amplitude, in effect. */
export class ActivityMeter {
  private readonly activity: Float32Array;

  constructor(channelCount: number) {
    this.activity = new Float32Array(channelCount);
  }

  /** Takes every frame in turn. The next call overwrites the result. */
  next({ values, width, ages }: Frames, row: number): Float32Array {
    const { activity } = this;
    const columns = width / activity.length;
    const smoothing = Math.max(SMOOTHING, 1 / (ages[row] + 1));
    for (let slot = 0; slot < activity.length; slot++) {
      let sum = 0;
      for (let i = 0; i < columns; i++) sum += values[row * width + slot * columns + i];
      activity[slot] += smoothing * (sum / columns - activity[slot]);
    }
    return activity;
  }
}

/** A row for each frame, a column for each channel. */
export function activityOf(frames: Frames, channelCount: number): Float32Array {
  const meter = new ActivityMeter(channelCount);
  const all = new Float32Array(frames.ages.length * channelCount);
  frames.ages.forEach((_, row) => all.set(meter.next(frames, row), row * channelCount));
  return all;
}

function nearest(
  points: Float32Array,
  deviations: number[],
  activity: Float32Array,
  skip?: (point: number) => boolean,
): number {
  const width = deviations.length;
  let least = Infinity;
  for (let point = 0; point * width < points.length; point++) {
    if (skip?.(point)) continue;
    let sum = 0;
    for (let slot = 0; slot < width; slot++)
      sum += ((activity[slot] - points[point * width + slot]) / deviations[slot]) ** 2;
    least = Math.min(least, sum);
  }
  return Math.sqrt(least);
}

/** The threshold distance is set by how far each fold's activity lies from that of the others. */
export function fitNoveltyReference(
  frames: Frames,
  channelCount: number,
  rows: Int32Array,
  folds: Int32Array,
  measuredN: Float32Array,
): Omit<NoveltyReference, 'features'> {
  const all = activityOf(frames, channelCount);
  const chosen = spreadRows(rows, POINTS);
  const activity = pickRows(all, channelCount, chosen);
  const { deviations } = fitScaling(all, channelCount, rows, 0.2);
  const distances = Array.from(chosen, (row) =>
    nearest(
      activity,
      deviations,
      all.subarray(row * channelCount),
      (point) => folds[chosen[point]] === folds[row],
    ),
  );
  const reach = Math.max(LEAST_REACH, REACH_MARGIN * quantile(distances.filter(Number.isFinite), 0.98) || 0);
  return { activity, forceN: pickRows(measuredN, 1, chosen), deviations, reach };
}

/** Above 1, the activity is unlike anything in the calibration. */
export function noveltyOf(
  { activity: points, deviations, reach }: NoveltyReference,
  activity: Float32Array,
): number {
  return nearest(points, deviations, activity) / reach;
}
