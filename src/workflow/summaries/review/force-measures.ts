import { measureEffort } from '../../../analysis/outcomes/effort';
import { heldLevels } from '../../../analysis/outcomes/held-levels';
import { STATUSES, type Trace } from '../../../models/estimate';
import { FRAME_S } from '../../../models/features/frames';
import { indexAt, unbrokenRuns } from '../../../recording/signals';
import type { Series } from '../../../recording/types';
import { extent, mean, standardDeviation } from '../../../signal/statistics';
import type { Span } from './outline';

export interface Steadiness {
  /** The coefficient of variation: lower is steadier. */
  cvPercent: number;
  levelN: number;
}

export interface EstimatedPeak {
  forceN: number;
  lowerN: number;
  upperN: number;
}

/** What a model makes of one trial. */
export interface EstimatedMeasures {
  peak?: EstimatedPeak;
  /** Over the whole trial, rests included, as a magnitude. */
  meanN?: number;
  /** Without the moments in which the filters settle. */
  outsideS: number;
  unusableS: number;
}

const SETTLING_S = 0.6;
/** Half as long as a peak must be held. */
const DOUBTFUL_S = 0.25;
/** A hold lasts from the first to the last moment above half its peak, less the rise and the fall. */
const [RISE_S, FALL_S, SHORTEST_HOLD_S] = [1.5, 0.75, 2];

/** Of one prompted hold. Undefined when too little of it was held. */
export function steadinessOf(forceN: Series): Steadiness | undefined {
  const { timesS, values } = forceN;
  const halfN = measureEffort(forceN).peakN / 2;
  const held = (value: number): boolean => Math.abs(value) > halfN;
  const [fromS, toS] = [timesS[values.findIndex(held)] + RISE_S, timesS[values.findLastIndex(held)] - FALL_S];
  if (!(toS - fromS >= SHORTEST_HOLD_S)) return undefined;
  const plateau = values.subarray(indexAt(timesS, fromS), indexAt(timesS, toS));
  const levelN = Math.abs(mean(plateau));
  return levelN > 0 ? { cvPercent: (100 * standardDeviation(plateau)) / levelN, levelN } : undefined;
}

/** The rows that have a number. */
function usableRows({ forceN }: Trace): number[] {
  return Array.from(forceN.keys()).filter((row) => Number.isFinite(forceN[row]));
}

/** The peak as a magnitude, with the interval that the estimate had there. */
function estimatedPeakOf(trace: Trace): EstimatedPeak | undefined {
  const { timesS, forceN, lowerN, upperN } = trace;
  const rows = usableRows(trace);
  const levelsN = heldLevels({
    timesS: Float64Array.from(rows, (row) => timesS[row]),
    values: Float32Array.from(rows, (row) => forceN[row]),
  });
  if (levelsN.length === 0) return undefined;
  const peakN = Math.max(...extent(levelsN).map(Math.abs));
  const miss = (at: number): number => Math.abs(Math.abs(forceN[at]) - peakN);
  const at = rows.reduce((best, row) => (miss(row) < miss(best) ? row : best));
  const [belowN, aboveN] = [forceN[at] - lowerN[at], upperN[at] - forceN[at]];
  const [lessN, moreN] = forceN[at] < 0 ? [aboveN, belowN] : [belowN, aboveN];
  return { forceN: peakN, lowerN: Math.max(0, peakN - lessN), upperN: peakN + moreN };
}

/** Where the estimate lay outside the calibration, on the trace's clock. */
export function outsideSpans({ timesS, status }: Trace): Span[] {
  const outsideS = timesS.filter((_, row) => status && STATUSES[status[row]] === 'outside');
  return unbrokenRuns(outsideS, 1.5 * FRAME_S).map(([from, to]) => ({
    fromS: outsideS[from] - FRAME_S,
    toS: outsideS[to - 1],
  }));
}

/** Forces count from `restN`, the model's own rest. */
export function estimatedMeasuresOf(given: Trace, restN: number): EstimatedMeasures {
  const [forceN, lowerN, upperN] = [given.forceN, given.lowerN, given.upperN].map((valuesN) =>
    valuesN.map((valueN) => valueN - restN),
  );
  const trace = { ...given, forceN, lowerN, upperN };
  const { timesS } = trace;
  const rows = usableRows(trace);
  const usableS = rows.map((row) => timesS[row]);
  const startsS = unbrokenRuns(usableS, 1.5 * FRAME_S).map(([from]) => usableS[from]);
  const settledS = ({ fromS, toS }: Span): number =>
    Math.max(0, toS - Math.max(fromS, (startsS.findLast((startS) => startS <= toS) ?? 0) + SETTLING_S));
  return {
    peak: estimatedPeakOf(trace),
    meanN: rows.length > 0 ? Math.abs(mean(rows.map((row) => forceN[row]))) : undefined,
    outsideS: outsideSpans(trace).reduce((sum, span) => sum + settledS(span), 0),
    unusableS: (timesS.length - rows.length) * FRAME_S,
  };
}

/** A model reads low outside its calibration, so the true peak may lie in any such stretch. */
export const isDoubtful = ({ outsideS }: EstimatedMeasures): boolean => outsideS >= DOUBTFUL_S;
