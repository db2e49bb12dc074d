import { mean, standardDeviation } from '../../signal/statistics';
import type { MeasuredEffort } from './effort';

/** Efforts that vary by more than this are worth another try. */
export const USUAL_VARIATION_PERCENT = 15;

export interface Strength {
  peaksN: number[];
  bestN: number;
  meanN: number;
  /** The peaks' coefficient of variation. Absent for a single effort. */
  variationPercent?: number;
  /** The best of the efforts' rates of force development. */
  riseNPerS?: number;
  /** Of the slowest effort's sensor. */
  rateHz: number;
}

export function strengthOf(efforts: MeasuredEffort[]): Strength {
  const peaksN = efforts.map(({ peakN }) => peakN);
  const rises = efforts.flatMap(({ riseNPerS }) => riseNPerS ?? []);
  const sampleDeviationN = standardDeviation(peaksN) * Math.sqrt(peaksN.length / (peaksN.length - 1));
  return {
    peaksN,
    bestN: Math.max(...peaksN),
    meanN: mean(peaksN),
    variationPercent: peaksN.length > 1 ? (100 * sampleDeviationN) / mean(peaksN) : undefined,
    riseNPerS: rises.length > 0 ? Math.max(...rises) : undefined,
    rateHz: Math.min(...efforts.map(({ rateHz }) => rateHz)),
  };
}
