import type { Random } from '../../recording/random';
import { Refusal } from '../../recording/refusal';
import { joinArrays } from '../../recording/signals';
import { extent, mean, standardDeviation } from '../../signal/statistics';
import type { EstimatorId } from '../catalogue';
import type { Examples, EstimatorSettings, Scaling } from '../estimator';
import { joinFrames, pickRows, rowsWhere, type Frames } from '../features/frames';
import type { Fit } from '../types';
import { nearFold } from './folds';
import { byRelevance } from './relevance';
import { fitScaling, standardise } from './scaling';
import { framesAhead, UNSETTLED_FRAMES } from './targets';

/** All that one fit needs, as plain data, so that any worker can run it. */
export interface FoldJob {
  estimatorId: EstimatorId;
  settings: EstimatorSettings;
  channelCount: number;
  horizonsMs: number[];
  frames: Frames;
  targetsN: Float32Array;
  restN: number;
  earlier: Uint8Array;
  /** The fold of each frame, and the one to leave out. A negative one leaves nothing out. */
  folds: Int32Array;
  fold: number;
}

/** Jittered copies are added until there are about this many frames. */
const ENOUGH_FRAMES = 12_000;
const COPIES = { fewest: 2, most: 6 };
const FEWEST_ROWS = 50;
/** Without it, a channel that holds only noise would be magnified until it looked like a muscle. */
const DEVIATION_FLOOR = 0.2;

/** The frames with each channel's gain a little off in each run. */
function augmented(frames: Frames, channelCount: number, jitter: number, random: Random): Frames {
  const { width } = frames;
  const values = frames.values.slice();
  let gains: number[] = [];
  frames.ages.forEach((age, row) => {
    // Features are square roots of amplitudes.
    if (age === 0)
      gains = Array.from({ length: channelCount }, () => Math.exp((jitter * random.normal()) / 2));
    for (let column = 0; column < width; column++) {
      values[row * width + column] *= gains[Math.floor((column * channelCount) / width)];
    }
  });
  return { ...frames, values };
}

function learnableRows({ frames: { ages }, folds, fold, horizonsMs, targetsN }: FoldJob): Int32Array {
  const rows = rowsWhere(
    ages.length,
    (row) =>
      ages[row] >= UNSETTLED_FRAMES &&
      !Number.isNaN(targetsN[row * horizonsMs.length]) &&
      !nearFold(folds, ages, row, fold),
  );
  if (rows.length >= FEWEST_ROWS) return rows;
  throw new Refusal(
    'Nearly all of the calibration lies in one stretch, so none can be left out to test the model; add more trials.',
    'one-stretch',
  );
}

function scalingsOf(
  { frames, settings, restN }: FoldJob,
  rows: Int32Array,
  forcesN: Float32Array,
): { scaling: Scaling } & Pick<Fit, 'force'> {
  const { values, width } = frames;
  if (settings.unscaled) {
    const [lowN, highN] = extent([restN, ...extent(forcesN)]);
    const filled = (value: number): number[] => Array<number>(width).fill(value);
    return {
      scaling: { means: filled(0), deviations: filled(1) },
      force: { meanN: restN, deviationN: highN - lowN || 1 },
    };
  }
  const plain = fitScaling(values, width, rows, DEVIATION_FLOOR);
  return {
    scaling: byRelevance(plain, pickRows(values, width, rows), forcesN, settings.relevancePower ?? 0),
    force: { meanN: mean(forcesN), deviationN: standardDeviation(forcesN) || 1 },
  };
}

/** The training part of a job. Nothing in it, scaling included, comes from the left-out fold. */
export function trainingPart(job: FoldJob, random: Random): { examples: Examples } & Pick<Fit, 'force'> {
  const { frames, folds, fold, horizonsMs, channelCount, targetsN, earlier } = job;
  const [count, outputs] = [frames.ages.length, horizonsMs.length];
  const rows = learnableRows(job);
  const { scaling, force } = scalingsOf(
    job,
    rows,
    Float32Array.from(rows, (row) => targetsN[row * outputs]),
  );
  const targets = targetsN.map((forceN, i) => {
    const reachesFold = folds[Math.floor(i / outputs) + framesAhead(horizonsMs[i % outputs])] === fold;
    return reachesFold ? NaN : (forceN - force.meanN) / force.deviationN;
  });

  const { gainJitter } = job.settings;
  const wanted = Math.min(COPIES.most, Math.max(COPIES.fewest, Math.ceil(ENOUGH_FRAMES / count)));
  const copies = [frames];
  while (gainJitter && copies.length < wanted)
    copies.push(augmented(frames, channelCount, gainJitter, random));
  const all = joinFrames(copies);
  return {
    force,
    examples: {
      frames: { ...all, values: standardise(all.values, scaling) },
      rows: joinArrays(
        Int32Array,
        copies.map((_, copy) => rows.map((row) => row + copy * count)),
      ),
      targets: joinArrays(
        Float32Array,
        copies.map(() => targets),
      ),
      earlier: joinArrays(
        Uint8Array,
        copies.map(() => earlier),
      ),
      scaling,
      channelCount,
      horizonsMs,
    },
  };
}
