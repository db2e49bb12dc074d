import type { Trace } from '../models/estimate';
import { correlation, extent, mean, standardDeviation } from '../signal/statistics';
import type { Scores } from './report';

/** Scores the rows that have both a measured force and an estimate. `level` is the one that the intervals were made for. */
export function score(traces: Trace[], level = 0.95): Scores {
  const column = (name: Exclude<keyof Trace, 'status' | 'intent'>): number[] =>
    traces.flatMap((trace) =>
      Array.from(trace[name]).filter((_, row) => !Number.isNaN(trace.measuredN[row] + trace.forceN[row])),
    );
  const [measuredN, forceN, lowerN, upperN] = (['measuredN', 'forceN', 'lowerN', 'upperN'] as const).map(
    column,
  );
  const [lowN, highN] = extent(measuredN);
  const errorsN = forceN.map((value, i) => Math.abs(value - measuredN[i]));
  const outsideN = measuredN.map((value, i) => Math.max(0, lowerN[i] - value, value - upperN[i]));
  const mseN2 = mean(errorsN.map((error) => error * error));
  const meanWidthN = mean(upperN.map((value, i) => value - lowerN[i]));
  return {
    mseN2,
    rmsErrorN: Math.sqrt(mseN2),
    meanAbsoluteErrorN: mean(errorsN),
    nrmsePercent: (100 * Math.sqrt(mseN2)) / (highN - lowN),
    r2: 1 - mseN2 / standardDeviation(measuredN) ** 2,
    correlation: correlation(forceN, measuredN),
    coverage: mean(outsideN.map((distance) => +(distance === 0))),
    meanWidthN,
    winklerPercent: (100 * (meanWidthN + (2 / (1 - level)) * mean(outsideN))) / (highN - lowN),
  };
}
