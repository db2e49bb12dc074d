import { LEVELS, type Trace } from '../../models/estimate';
import type { Blended } from '../../models/blend';
import { fitInterval, type Residual } from '../../models/interval/fit-interval';
import { bandAround, conformalHalfWidthN, gaussianHalfWidthN } from '../../models/interval/conformal';
import { peakOf } from '../../models/interval/allowance';
import { CueMeter } from '../../models/interval/cues';
import { RULES } from '../../models/rules';
import type { IntervalFit } from '../../models/types';
import { mean } from '../../signal/statistics';
import type { HorizonReport } from '../report';
import { score } from '../scores';
import type { CalibrationDataset } from './dataset';

export interface Validation {
  interval: IntervalFit;
  report: HorizonReport;
  traces: Trace[];
}

/** Fits one horizon's interval, and scores each fold with an interval fitted on the other folds alone. */
function validateHorizon(
  dataset: CalibrationDataset,
  blended: Blended,
  cues: number[][][],
  horizon: number,
): Validation {
  const { horizonsMs, targetsN, folds, forceRangeN, restN, bandFrames, effortCount, byWeights } = dataset;
  const limits = { forceRangeN, restN, rules: RULES };
  const at = (row: number): number => row * horizonsMs.length + horizon;
  const residuals = cues.map((own, row): Residual => ({
    errorN: targetsN[at(row)] - bandAround(blended.forceN[at(row)], 0, limits).forceN,
    cues: own[horizon],
    ownSpread: blended.ownSpread[at(row)],
  }));
  const rows = Array.from(dataset.scoredRows).filter((row) => !Number.isNaN(residuals[row].errorN));
  const fitOn = (some: number[]): IntervalFit =>
    fitInterval(
      some.map((row) => residuals[row]),
      {
        peakN: peakOf(dataset),
        horizonMs: horizonsMs[horizon],
        effortCount,
        byWeights,
      },
    );
  const interval = fitOn(rows);
  const fitsWithout = Array.from({ length: folds.count }, (_, fold) =>
    fitOn(rows.filter((row) => folds.of[row] !== fold)),
  );
  const fitFor = (row: number): IntervalFit => fitsWithout[folds.of[row]] ?? interval;
  const conformal = (row: number, level: number): number =>
    conformalHalfWidthN(fitFor(row), residuals[row].cues, level);
  const gaussian = (row: number, level: number): number =>
    gaussianHalfWidthN(fitFor(row), residuals[row].ownSpread, level);
  const coverageOf = (halfWidthN: typeof conformal, level: number): number =>
    mean(rows.map((row) => +(Math.abs(residuals[row].errorN) <= halfWidthN(row, level))));

  const measuredN = new Float32Array(cues.length).fill(NaN);
  for (const row of dataset.scoredRows) measuredN[row] = targetsN[at(row)];
  const bands = cues.map((_, row) => bandAround(blended.forceN[at(row)], conformal(row, 0.95), limits));
  const traces = dataset.spans.map(([from, to]): Trace => {
    const own = bands.slice(from, to);
    return {
      timesS: bandFrames.timesS.slice(from, to),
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

/** One for each horizon. Every row of `leftOut` comes from fits that never saw its fold, or is NaN. */
export function validate(dataset: CalibrationDataset, leftOut: Blended): Validation[] {
  const meter = new CueMeter(dataset.horizonsMs.length, dataset.restN);
  const cues = Array.from(dataset.bandFrames.ages, (age, row) => meter.next(leftOut, row, age));
  return dataset.horizonsMs.map((_, horizon) => validateHorizon(dataset, leftOut, cues, horizon));
}
