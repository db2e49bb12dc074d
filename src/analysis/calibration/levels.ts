import { RunningMean } from '../../models/features/extractor';
import { FRAME_S, type Frames } from '../../models/features/frames';
import { extent, mean, median, quantile } from '../../signal/statistics';

const STEADY_MS = 100;
/** Shares of the frames: a channel's strongest are its firm efforts, and the quietest of all are rest. */
const FIRM = 0.3;
const QUIET = 0.1;
/** An effort begins and ends at these shares of the peak. A long one counts again every so often. */
const EFFORT = { begins: 0.25, ends: 0.1, everyS: 10 };

export interface Levels {
  /** For each channel and band. */
  firmAmplitudes: number[][];
  /** The force where the muscles are quietest. */
  restN: number;
}

/** `bandFrames` holds the square root of each band's amplitude. Only `rows` count. */
export function levelsOf(
  { values, width }: Frames,
  channelCount: number,
  rows: Int32Array,
  measuredN: Float32Array,
): Levels {
  const bands = width / channelCount;
  const powers = Array.from({ length: width }, (_, column) => {
    const steady = new RunningMean(STEADY_MS);
    const all = Float64Array.from(measuredN, (_, row) =>
      steady.add((values[row * width + column] ** 2) ** 2),
    );
    return Float64Array.from(rows, (row) => all[row]);
  });
  const channels = Array.from({ length: channelCount }, (_, slot) => {
    const own = powers.slice(slot * bands, (slot + 1) * bands);
    const usual = own.map(mean);
    const level = own[0].map((_, i) => own.reduce((sum, band, at) => sum + (band[i] / usual[at] || 0), 0));
    const firmFrom = quantile(level, 1 - FIRM);
    return { level, firm: own.map((band) => Math.sqrt(mean(band.filter((_, i) => level[i] >= firmFrom)))) };
  });
  const overall = channels[0].level.map((_, i) => channels.reduce((sum, { level }) => sum + level[i], 0));
  const quietTo = quantile(overall, QUIET);
  return {
    firmAmplitudes: channels.map(({ firm }) => firm),
    restN: median(
      Array.from(
        rows.filter((_, i) => overall[i] <= quietTo),
        (row) => measuredN[row],
      ),
    ),
  };
}

/** How many separate efforts the frames hold. */
export function countEfforts(
  { ages }: Frames,
  rows: Int32Array,
  measuredN: Float32Array,
  restN: number,
): number {
  const sizesN = Float32Array.from(rows, (row) => Math.abs(measuredN[row] - restN));
  const peakN = extent(sizesN)[1];
  let [count, framesLeft] = [0, 0];
  rows.forEach((row, i) => {
    const afterPause = row - ages[row] > rows[i - 1];
    if (afterPause || sizesN[i] < EFFORT.ends * peakN) framesLeft = 0;
    if (--framesLeft > 0 || sizesN[i] < EFFORT.begins * peakN) return;
    framesLeft = EFFORT.everyS / FRAME_S;
    count++;
  });
  return count;
}
