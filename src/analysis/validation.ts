import type { Blended } from '../models/blend';
import { spreadRows } from '../models/frames';
import {
  bandAround,
  conformalHalfWidthN,
  fitInterval,
  gaussianHalfWidthN,
  type Outcome,
} from '../models/interval/conformal';
import { CueMeter } from '../models/interval/cues';
import { LEVELS, type IntervalFit, type Trace } from '../models/types';
import { Refusal } from '../recording/refusal';
import { mean } from '../signal/statistics';
import type { HorizonReport } from './report';
import { score } from './scores';
import type { Study } from './study';

const MOST_OUTCOMES = 3000;
const FEWEST_OUTCOMES = 50;
/** Blocks of one trial are more alike than trials are, so their errors understate a new trial's. */
const BLOCK_MARGIN = 1.15;
/** Farther ahead, most of the error is the subject's next move, which blocks show as well as trials do. */
const MARGIN_UP_TO_MS = 250;

export interface Validation {
  interval: IntervalFit;
  report: HorizonReport;
  traces: Trace[];
}

/** Fits one horizon's interval, and scores each fold with an interval fitted on the other folds alone. */
function validateHorizon(study: Study, blended: Blended, cues: number[][][], horizon: number): Validation {
  const { horizonsMs, targetsN, folds, forceRangeN, frames } = study;
  const at = (row: number): number => row * horizonsMs.length + horizon;
  const rows = study.scoredRows.filter((row) => !Number.isNaN(targetsN[at(row)]));
  if (rows.length < FEWEST_OUTCOMES) {
    throw new Refusal(
      `The trials are too short to test a forecast ${horizonsMs[horizon]} ms ahead; record longer trials.`,
    );
  }
  const outcomes = cues.map((own, row): Outcome => ({
    errorN: targetsN[at(row)] - bandAround(blended.forceN[at(row)], 0, forceRangeN).forceN,
    cues: own[horizon],
    ownSpread: blended.ownSpread[at(row)],
  }));
  const margin = folds.wholeTrials || horizonsMs[horizon] > MARGIN_UP_TO_MS ? 1 : BLOCK_MARGIN;
  const fitOn = (some: Int32Array): IntervalFit =>
    fitInterval(
      Array.from(spreadRows(some, MOST_OUTCOMES), (row) => outcomes[row]),
      margin,
    );
  const interval = fitOn(rows);
  const fitsWithout = Array.from({ length: folds.count }, (_, fold) => {
    const others = rows.filter((row) => folds.of[row] !== fold);
    return others.length < FEWEST_OUTCOMES ? interval : fitOn(others);
  });

  const conformal = (row: number, level: number): number =>
    conformalHalfWidthN(fitsWithout[folds.of[row]], outcomes[row].cues, level);
  const gaussian = (row: number, level: number): number =>
    gaussianHalfWidthN(fitsWithout[folds.of[row]], outcomes[row].ownSpread, level);
  const coverageOf = (halfWidthN: typeof conformal, level: number): number =>
    mean(rows.map((row) => +(Math.abs(outcomes[row].errorN) <= halfWidthN(row, level))));

  const measuredN = new Float32Array(cues.length).fill(NaN);
  for (const row of rows) measuredN[row] = targetsN[at(row)];
  const bands = cues.map((_, row) => bandAround(blended.forceN[at(row)], conformal(row, 0.95), forceRangeN));
  const traces = study.spans.map(([from, to]): Trace => {
    const own = bands.slice(from, to);
    return {
      timesS: frames[0].timesS.slice(from, to),
      measuredN: measuredN.slice(from, to),
      forceN: Float32Array.from(own, (band) => band.forceN),
      lowerN: Float32Array.from(own, (band) => band.lowerN),
      upperN: Float32Array.from(own, (band) => band.upperN),
    };
  });
  const coverage = LEVELS.map((level) => ({
    level,
    conformal: coverageOf(conformal, level),
    gaussian: coverageOf(gaussian, level),
  }));
  return { interval, traces, report: { horizonMs: horizonsMs[horizon], scores: score(traces), coverage } };
}

/** One for each horizon. Every row of `leftOut` comes from fits that never saw its fold. */
export function validate(study: Study, leftOut: Blended): Validation[] {
  const meter = new CueMeter(study.horizonsMs.length);
  const cues = Array.from(study.frames[0].ages, (age, row) => meter.next(leftOut, row, age));
  return study.horizonsMs.map((_, horizon) => validateHorizon(study, leftOut, cues, horizon));
}
