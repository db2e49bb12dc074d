import type { Reason } from '../../recording/refusal';
import { indexAt, PAUSE_S, unbrokenRuns, valueAt } from '../../recording/signals';
import type { Series } from '../../recording/types';
import { extent, median, sum } from '../../signal/statistics';
import { HELD_S, heldLevels } from './held-levels';
import { isClipped, LEAST_FORCE_N, rateOf, withoutGlitches } from './sensor-faults';

export type Direction = 1 | -1;

export interface MeasuredEffort {
  /** The best half second above rest, whichever way the sensor is mounted. With no rest found, above zero. */
  peakN: number;
  /** The sign of the effort on the sensor. */
  direction: Direction;
  /** The steepest rise over 200 ms. Absent where the sensor is too slow. */
  riseNPerS?: number;
  rateHz: number;
  /** Why the effort must not be counted. */
  problem?: Reason;
}

/** The least rates for a peak, for a rate of force development, and for one that is not approximate. */
export const LEAST_RATE_HZ = { peak: 4, rise: 50, exactRise: 1000 };

const PROBLEMS = {
  'force-lost': 'Force data was lost during the effort. Check the force sensor.',
  'no-effort': 'No effort was measured. Work against the sensor when the countdown ends.',
  'early-start': 'The effort was under way when the recording began. Relax until the countdown ends.',
  'loaded-baseline':
    'The sensor was loaded at rest. Do not lean on it, and set it to zero with the limb relaxed.',
  'not-held': 'The effort was too brief, or came too late. Begin when the countdown ends, and hold it.',
  'force-glitch': 'The force sensor gave many wild readings. Check its wiring and supply.',
  'force-clipped': 'The force reached the end of the sensor’s range. Use a sensor with a greater range.',
  'wrong-direction': 'The effort went the opposite way to the others. Check the movement and the sensor.',
  'too-slow': `The force sensor gives too few readings to find a peak. Set it to ${LEAST_RATE_HZ.peak} a second or more.`,
};
export type EffortProblem = keyof typeof PROBLEMS;

export const effortReason = (code: EffortProblem): Reason => ({ code, message: PROBLEMS[code] });

const RISE_S = 0.2;
/** A sensor's clock may run a little slow. */
const RATE_SLACK = 0.95;
/** Of the peak: a load that would change it by no more than this is rest, and one above that is work. */
const [REST_SHARE, WORK_SHARE] = [0.03, 0.25];
/** A relaxed hand weighs on a handle by about this much. It passes for rest up to this share of the peak. */
const [TOUCH_N, TOUCH_SHARE] = [5, 0.15];
/** A file may have no more rest than this at either end. */
const BRIEF_REST_S = 0.1;
/** An effort that is still going at the end may not have peaked sooner than this. */
const LEAST_UNRELEASED_S = 2;
/** A silence is a gap once it is longer than a pause, and than this many readings. */
const GAP_READINGS = 2.5;
/** Of the peak: how far mended readings may leave it in doubt. */
const MOST_DOUBT_SHARE = 0.04;
const NEAR_TOP_SHARE = 0.85;

export const reaches = (rateHz: number, leastHz: number): boolean => rateHz >= RATE_SLACK * leastHz;

const nearerZero = (a: number, b: number): number => (Math.abs(a) <= Math.abs(b) ? a : b);

/** The level at which a recording starts or ends, and how far it moves there. */
interface End {
  levelN: number;
  driftN: number;
}

function endsOf({ timesS, values }: Series): End[] {
  const start = (forS: number): number => median(values.subarray(0, indexAt(timesS, timesS[0] + forS)));
  const end = (forS: number): number =>
    median(values.subarray(indexAt(timesS, timesS[timesS.length - 1] - forS)));
  return [start, end].map((over) => {
    const [heldN, briefN] = [over(HELD_S), over(BRIEF_REST_S)];
    return { levelN: nearerZero(heldN, briefN), driftN: Math.abs(heldN - briefN) };
  });
}

function steepestRise(forceN: Series): number {
  const riseAt = (timeS: number, at: number): number =>
    (valueAt(forceN, timeS + RISE_S, RISE_S / 2) - forceN.values[at]) / RISE_S || 0;
  return forceN.timesS.reduce((steepest, timeS, at) => Math.max(steepest, riseAt(timeS, at)), 0);
}

/**
 * The level before or after the effort, whichever is at the sensor's zero. A load in the effort's direction at both
 * ends may be a lean, and a fall below the start shows that the zero was taken under one. A steady load against
 * the effort is the limb's weight.
 */
function restOf([start, end]: End[], topN: number): number | undefined {
  const [startN, endN] = [start.levelN, end.levelN];
  const zeroN = Math.max(LEAST_FORCE_N, REST_SHARE * topN);
  const touchN = Math.max(zeroN, Math.min(TOUCH_N, TOUCH_SHARE * topN));
  const nearerN = nearerZero(startN, endN);
  // A touch must be seen at both ends, or held before the effort. Otherwise it may be the effort's own tail.
  const isTouch = Math.max(startN, endN) <= touchN || (nearerN === startN && start.driftN <= zeroN);
  if (endN < Math.min(0, startN) - touchN) return undefined;
  if (Math.abs(nearerN) <= (isTouch ? touchN : zeroN)) return nearerN;
  return startN < 0 && endN <= startN + touchN ? startN : undefined;
}

function hasGapAbove(forceN: Series, workN: number): boolean {
  const { timesS, values } = forceN;
  return unbrokenRuns(timesS, Math.max(PAUSE_S, GAP_READINGS / rateOf(forceN))).some(
    ([from]) => Math.max(values[from - 1], values[from]) > workN,
  );
}

/** What wild readings near the top may have hidden: as much as the force moves around each, for its share of a peak. */
function doubtOf({ timesS, values }: Series, isWild: (at: number) => boolean, topN: number): number {
  const hiddenN = values.map((_, at) => {
    const [lowN, highN] = extent(values.subarray(Math.max(0, at - 2), at + 3));
    return isWild(at) && highN > NEAR_TOP_SHARE * topN ? highN - lowN : 0;
  });
  return extent(heldLevels({ timesS, values: hiddenN }))[1];
}

/**
 * Judges one effort and measures it, for strength, calibration, checks and imports alike. The recording should begin
 * at rest. `expected` is the sign that the effort should have, where other efforts have shown it.
 */
export function measureEffort(recordedN: Series | undefined, expected?: Direction): MeasuredEffort {
  const cleanN = recordedN && withoutGlitches(recordedN);
  const levelsN = cleanN ? heldLevels(cleanN) : [];
  if (!recordedN || !cleanN || levelsN.length === 0)
    return { peakN: 0, direction: 1, rateHz: 0, problem: effortReason('force-lost') };

  const [lowN, highN] = extent(levelsN);
  const [direction, topN]: [Direction, number] = highN >= -lowN ? [1, highN] : [-1, -lowN];
  const { timesS } = cleanN;
  const forceN = { timesS, values: cleanN.values.map((value) => direction * value) };
  const [rateHz, ends] = [rateOf(forceN), endsOf(forceN)];
  const [startN, endN] = ends.map(({ levelN }) => levelN);
  const restN = restOf(ends, topN);
  const peakN = topN - (restN ?? 0);
  const workN = topN - (1 - WORK_SHARE) * peakN;
  const workS = forceN.values.filter((value) => value > workN).length / rateHz;
  const mendedN = (at: number): number => Math.abs(recordedN.values[at] - cleanN.values[at]);
  const isWild = (at: number): boolean => mendedN(at) > peakN / 2;
  // Beside a wild reading, a true peak may have been mended too.
  const tameN = forceN.values.map((value, at) =>
    isWild(at) ? value : Math.max(value, direction * recordedN.values[at]),
  );

  const failed: [EffortProblem, boolean][] = [
    ['force-lost', hasGapAbove(forceN, workN)],
    ['no-effort', Math.min(peakN, highN - lowN) < LEAST_FORCE_N],
    ['early-start', startN > topN / 2],
    ['loaded-baseline', restN === undefined],
    ['not-held', workS < (endN > workN ? LEAST_UNRELEASED_S : HELD_S)],
    ['force-glitch', doubtOf({ timesS, values: tameN }, isWild, topN) > MOST_DOUBT_SHARE * peakN],
    [
      'force-clipped',
      isClipped(
        forceN.values.filter((_, at) => mendedN(at) === 0),
        rateHz,
      ),
    ],
    ['wrong-direction', direction !== (expected ?? direction)],
    ['too-slow', !reaches(rateHz, LEAST_RATE_HZ.peak)],
  ];
  const [code] = failed.find(([, fails]) => fails) ?? [];
  return {
    peakN,
    direction,
    rateHz,
    ...(reaches(rateHz, LEAST_RATE_HZ.rise) && { riseNPerS: steepestRise(forceN) }),
    ...(code && { problem: effortReason(code) }),
  };
}

/** The way that most of the sound efforts went or, on a tie, the first of them. Those that went against it do not count. */
export function judgedTogether<Effort extends MeasuredEffort>(efforts: Effort[]): Effort[] {
  const ways = efforts.flatMap(({ problem, direction }) => (problem ? [] : direction));
  const usual = Math.sign(sum(ways)) || ways[0];
  return efforts.map((effort) =>
    effort.problem || effort.direction === usual
      ? effort
      : { ...effort, problem: effortReason('wrong-direction') },
  );
}
