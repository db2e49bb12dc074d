import { indexAt, PAUSE_S } from '../../../recording/signals';

export interface Span {
  fromS: number;
  toS: number;
}

export type Outline = { x: number; y: number }[];

const COLUMNS = 700;

/**
 * The points that draw a span of a signal: the lowest and highest sample of each column, so that no spike is
 * lost, and NaN at each hole. Times are measured from `originS`.
 */
export function outline(
  timesS: Float64Array,
  values: Float32Array,
  { fromS, toS }: Span,
  originS: number,
  longestHoleS = PAUSE_S,
): Outline {
  const columnS = (toS - fromS) / COLUMNS;
  // One sample beyond each end carries the line to the edge.
  const first = Math.max(0, indexAt(timesS, originS + fromS) - 1);
  const end = Math.min(timesS.length, indexAt(timesS, originS + toS) + 1);
  const points: Outline = [];
  for (let from = first, to = from + 1; from < end; from = to++) {
    let [low, high] = [from, from];
    const missing = Number.isNaN(values[from]);
    for (; to < end && timesS[to] - timesS[from] < columnS && Number.isNaN(values[to]) === missing; to++) {
      if (values[to] < values[low]) low = to;
      if (values[to] > values[high]) high = to;
    }
    for (const at of new Set([Math.min(low, high), Math.max(low, high)]))
      points.push({ x: timesS[at] - originS, y: values[at] });
    if (to < end && timesS[to] - timesS[to - 1] > longestHoleS)
      points.push({ x: timesS[to] - originS, y: NaN });
  }
  return points;
}
