import { mean, rms } from '../../signal/statistics';
import type { Measure } from '../../signal/window-measures';
import type { WristFrame } from './frames';

/** One input for each channel: a measure, pooled over the frames at some lags. */
export interface Term {
  measure: Measure;
  lags: number[];
  log?: boolean;
}

// Frames are 250 ms long and 50 ms apart, so lags 0 and 5 together are the last 500 ms.
const [QUARTER_SECOND, HALF_SECOND] = [[0], [0, 5]];
const FUSED: Measure[] = ['rms', 'mav', 'medianHz'];

const steadyMedian: Term = { measure: 'medianHz', lags: [0, 3, 6, 9] };
const logged = (measure: Measure, lags: number[]): Term => ({ measure, lags, log: true });

/** Training picks one of a set's candidates. The paper gives no window, so both lengths are tried. */
export const FEATURE_SETS = {
  rms: [QUARTER_SECOND, HALF_SECOND].map((lags): Term[] => [{ measure: 'rms', lags }]),
  published: [QUARTER_SECOND, HALF_SECOND].map((lags) => FUSED.map((measure): Term => ({ measure, lags }))),
  tuned: [
    // The recent course of the amplitude tells a moving wrist; a longer average suits a held one.
    [...[0, 3, 6, 9].map((lag) => logged('rms', [lag])), steadyMedian],
    [logged('rms', [0, 5, 9]), logged('mav', [0, 5, 9]), steadyMedian],
    // The spectrum follows a muscle's length whatever the load, and its mean is steadier than its median.
    [
      [0, 3],
      [6, 9],
    ].flatMap((lags): Term[] => [logged('rms', lags), { measure: 'meanHz', lags }]),
  ],
};
export type WristFeatureSet = keyof typeof FEATURE_SETS;

export function featuresOf({ history }: WristFrame, terms: Term[]): number[] {
  return terms.flatMap(({ measure, lags, log }) =>
    history[0].map((_, c) => {
      const pooled = (measure === 'rms' ? rms : mean)(lags.map((lag) => history[lag][c][measure]));
      return log ? Math.log(pooled) : pooled;
    }),
  );
}
