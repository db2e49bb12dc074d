import type { Series } from '../../recording/types';
import { extent } from '../../signal/statistics';

/** Below this, a force is the sensor's own noise and drift. */
export const LEAST_FORCE_N = 2;

/** A reading is compared with neighbours about this far apart. */
const SPACING_S = 0.04;
/** Of the force's range, for each neighbour on a side: no muscle goes that far and back so soon. */
const GLITCH_SHARE = 0.15;

/** The least time at one value that is clipping, and how much longer it must be for each share of the peak in a sensor's step. */
const [CLIPPED_S, CLIPPED_S_PER_SHARE] = [0.25, 150];
const LEAST_WOBBLES = 5;
/** Of the peak. With two of the sensor's steps, it is more than rounding can bend a smooth curve. */
const WOBBLE_SHARE = 1e-5;

export function rateOf({ timesS }: Series): number {
  return (timesS.length - 1) / (timesS[timesS.length - 1] - timesS[0]) || 0;
}

function withoutRunsOf(neighbours: number, values: Float32Array, stride: number): Float32Array {
  const span = 2 * neighbours * stride;
  if (values.length <= span) return values;
  const around = new Float32Array(2 * neighbours + 1);
  const medians = values.map((_, at) => {
    const from = Math.min(Math.max(0, at - span / 2), values.length - 1 - span);
    for (let i = 0; i < around.length; i++) around[i] = values[from + i * stride];
    return around.sort()[neighbours];
  });
  const [lowN, highN] = extent(medians);
  const mostN = Math.max(LEAST_FORCE_N, GLITCH_SHARE * neighbours * (highN - lowN));
  return values.map((value, at) => (Math.abs(value - medians[at]) > mostN ? medians[at] : value));
}

/** Wild readings and knocks, up to three in a row, give way to their neighbours' median. All else stays as it is. */
export function withoutGlitches(forceN: Series): Series {
  const stride = Math.max(1, Math.round(SPACING_S * rateOf(forceN)));
  const values = [3, 2, 1].reduce(
    (left, neighbours) => withoutRunsOf(neighbours, left, stride),
    forceN.values,
  );
  return { timesS: forceN.timesS, values };
}

/** How many runs of one sign the steps make, leaving out those up to `least`. */
function turnsOf(steps: Float32Array, least = 0): number {
  const ways = steps.filter((step) => Math.abs(step) > least).map(Math.sign);
  return ways.filter((way, at) => way !== ways[at - 1]).length;
}

const stepsOf = (values: Float32Array): Float32Array =>
  values.subarray(1).map((value, at) => value - values[at]);

/**
 * The force stays at exactly its highest value, though it wobbles elsewhere. A coarse sensor shows a steady
 * effort as one value too, so it must stay there for longer.
 */
export function isClipped(values: Float32Array, rateHz: number): boolean {
  const rising = values.toSorted();
  const topN = rising[rising.length - 1];
  const stepN = rising.reduce((least, value, at) => Math.min(least, value - rising[at - 1] || least), topN);
  const atTopS = (rising.length - 1 - rising.indexOf(topN)) / rateHz;
  const stepsN = stepsOf(values);
  const wobbles = Math.max(turnsOf(stepsN), turnsOf(stepsOf(stepsN), 2 * stepN + WOBBLE_SHARE * topN));
  return atTopS >= Math.max(CLIPPED_S, (CLIPPED_S_PER_SHARE * stepN) / topN) && wobbles >= LEAST_WOBBLES;
}
