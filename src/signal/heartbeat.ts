import { unbrokenRuns } from '../recording/signals';
import { CausalFilter } from './causal-filter';
import { bandPass } from './filter-design';
import { extent, mean, median, quantile } from './statistics';

/** Where the heart's QRS complex has most of its power. */
export const HEARTBEAT_BAND_HZ = [5, 35] as const;

const BLOCK_S = 4;
/** 45 to 150 beats a minute. */
const BEAT_S = [0.4, 1.33] as const;
const COMPLEX_S = 0.15;
/** Beats are brief: the tallest is this many times the magnitude that four fifths of the block stay under. */
const PROMINENCE = 3.5;
const UNEVENNESS = 1.3;

/** The time between beats, where the block's tallest peaks are few, of one sign and evenly spaced. */
function beatIntervalS(block: Float32Array, rateHz: number): number | undefined {
  const [low, high] = extent(block);
  const tallest = high > -low ? high : low;
  if (Math.abs(tallest) <= PROMINENCE * quantile(block.map(Math.abs), 0.8)) return undefined;
  const beatsS: number[] = [];
  for (let i = 0; i < block.length; i++) {
    if (block[i] / tallest < 0.6) continue;
    beatsS.push(i / rateHz);
    i += Math.round(COMPLEX_S * rateHz);
  }
  const intervalsS = beatsS.slice(1).map((timeS, i) => timeS - beatsS[i]);
  const [shortestS, longestS] = extent(intervalsS);
  const marginS = Math.max(beatsS[0], BLOCK_S - beatsS[beatsS.length - 1]);
  const even = intervalsS.length >= 2 && Math.max(longestS, marginS) <= UNEVENNESS * shortestS;
  return even && shortestS >= BEAT_S[0] && longestS <= BEAT_S[1] ? mean(intervalsS) : undefined;
}

/** Beats a minute, where the heart shows in a raw channel. It shows only while the muscle is quiet. */
export function detectHeartbeat(
  timesS: Float64Array,
  samples: Float32Array,
  rateHz: number,
): number | undefined {
  const length = Math.round(BLOCK_S * rateHz);
  const blocks = unbrokenRuns(timesS).flatMap(([from, to]) => {
    const band = new CausalFilter(bandPass(...HEARTBEAT_BAND_HZ, rateHz, 2)).push(samples.subarray(from, to));
    const count = Math.floor(band.length / length);
    return Array.from({ length: count }, (_, i) => band.subarray(i * length, (i + 1) * length));
  });
  const intervalsS = blocks.flatMap((block) => beatIntervalS(block, rateHz) ?? []);
  // In a long recording, one even block can be chance.
  return intervalsS.length >= (blocks.length > 3 ? 2 : 1) ? 60 / median(intervalsS) : undefined;
}
