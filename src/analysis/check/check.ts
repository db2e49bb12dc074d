import { onBackend } from '../../compute/backend';
import { FORECAST_HORIZONS_MS, type Trace } from '../../models/estimate';
import { assertSameLayout } from '../../models/features/layout-check';
import { widened } from '../../models/interval/conformal';
import type { ForceModel } from '../../models/types';
import { isRefusal, Refusal } from '../../recording/refusal';
import { durationS, sliceSignals } from '../../recording/signals';
import type { Recording } from '../../recording/types';
import { badStretches } from '../../signal/quality/bad-stretches';
import { extent, quantile } from '../../signal/statistics';
import { calibrate, type CalibrationHooks } from '../calibration/calibrate';
import type { CalibrationTrial } from '../calibration/dataset';
import { cleaned } from '../calibration/trainable';
import { BORROWED_INTERVAL, verdictOn } from '../calibration/verdict';
import { influenceOf } from '../influence/influence';
import { isKnownLoad } from '../outcomes/weights';
import { replay } from '../replay';
import type { Calibration, ModelCheck, Scores } from '../report';
import { score } from '../scores';
import { asIfToday, gainsFor, weakChannelWarning } from './placement';

/** The check must reach this share of the calibrated range, or it says nothing about effort. */
const LEAST_EFFORT = 0.15;
const SHORTEST_CHECK_S = 6;
const SETTLING_S = 0.5;
const LEAST_R2 = 0.7;
/** The error that a check allows: so many times the calibration's own, within these shares of its range. */
const ALLOWED = { times: 1.5, least: 0.04, untested: 0.1 };

/** A model to go on with, and its estimates of the check by fits that never saw them. */
interface Candidate {
  outcome: 'reuse' | 'rescale' | 'update';
  calibration: Calibration;
  traces: Trace[];
  scores: Scores;
  trainedOnEarlier?: boolean;
}

async function replayAll(model: ForceModel, trials: Recording[]): Promise<Trace[]> {
  const traces: Trace[] = [];
  for (const trial of trials) {
    const trace = await replay(model, trial);
    traces.push({
      ...trace,
      measuredN: trace.measuredN.map((forceN, row) =>
        trace.timesS[row] - trace.timesS[0] < SETTLING_S ? NaN : forceN,
      ),
    });
  }
  return traces;
}

/** Alternate trials, or the two halves of a single one. */
function inTwo(trials: Recording[]): Recording[][] {
  if (trials.length > 1) return [0, 1].map((side) => trials.filter((_, i) => i % 2 === side));
  const middleS = trials[0].emg.timesS[0] + durationS(trials[0]) / 2;
  return [[sliceSignals(trials[0], -Infinity, middleS)], [sliceSignals(trials[0], middleS, Infinity)]];
}

/** How much wider the interval must be to hold 95% of these. A short check is no ground for narrowing it. */
function neededWidening(traces: Trace[]): number {
  const ratios = traces.flatMap(({ measuredN, forceN, lowerN, upperN }) =>
    Array.from(
      measuredN,
      (valueN, row) =>
        Math.abs(valueN - forceN[row]) / Math.max(upperN[row] - forceN[row], forceN[row] - lowerN[row]),
    ),
  );
  return Math.max(1, quantile(ratios.filter(Number.isFinite), 0.95));
}

function assertCheckable({ forceRangeN: [lowN, highN] }: ForceModel, trials: Recording[]): void {
  const [leastN, mostN] = extent(
    trials.flatMap((trial) => (trial.forceN?.values.length ? extent(trial.forceN.values) : [])),
  );
  if (!(mostN - leastN >= LEAST_EFFORT * (highN - lowN))) {
    throw new Refusal(
      'The check measured too little force to judge the model; attach the force sensor and repeat it with a firmer effort.',
      'check-too-weak',
    );
  }
  if (trials.reduce((sum, trial) => sum + durationS(trial), 0) < SHORTEST_CHECK_S) {
    throw new Refusal(
      `The check is shorter than ${SHORTEST_CHECK_S} s; repeat it to the end.`,
      'check-incomplete',
    );
  }
}

async function rescaled(
  { model, report }: Calibration,
  trials: Recording[],
  gains: number[],
): Promise<Candidate> {
  const [first, second] = inTwo(trials);
  const traces = [
    ...(await replayAll({ ...model, gains: await gainsFor(model, second) }, first)),
    ...(await replayAll({ ...model, gains: await gainsFor(model, first) }, second)),
  ];
  return {
    outcome: 'rescale',
    calibration: { model: { ...model, gains }, report },
    traces,
    scores: score(traces),
  };
}

/** Trains the same kind of model on the check, after any `earlier` trials. */
async function retrained(
  { modelId, preset, channels, horizonsMs }: ForceModel,
  earlier: CalibrationTrial[],
  trials: Recording[],
  hooks: CalibrationHooks,
): Promise<Candidate | undefined> {
  const request = {
    modelId,
    preset,
    channels,
    horizonMs: horizonsMs.find((ms) => ms > 0 && !FORECAST_HORIZONS_MS.some((usual) => usual === ms)),
  };
  try {
    const calibration = await calibrate([...earlier, ...trials], request, { ...hooks, skipInfluence: true });
    if (Number.isNaN(calibration.report.scores.rmsErrorN)) return undefined;
    const traces = calibration.report.leftOut.slice(-trials.length);
    return {
      outcome: 'update',
      calibration,
      traces,
      scores: score(traces),
      trainedOnEarlier: earlier.length > 0,
    };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return undefined;
  }
}

/** The candidate as the model in use: its figures are the check's, and its interval holds 95% of those errors. */
async function adopted(
  { outcome, calibration, traces, scores }: Candidate,
  trials: Recording[],
  notes: Pick<Calibration['report'], 'allowedErrorN' | 'warnings'>,
): Promise<Calibration> {
  const widening = outcome === 'reuse' ? 1 : neededWidening(traces);
  const intervals = calibration.model.intervals.map((fit) => widened(fit, widening));
  const model = { ...calibration.model, intervals };
  const influence = await onBackend('wasm', () => influenceOf(model, trials));
  // Coverage is what was measured before any widening, so the verdict looks at the error alone.
  const verdict = verdictOn({ ...scores, coverage: 1 });
  const warnings = [...new Set([...(calibration.report.warnings ?? []), ...(notes.warnings ?? [])])].filter(
    (warning) => warning !== BORROWED_INTERVAL,
  );
  return {
    model,
    report: { ...calibration.report, ...notes, warnings, scores, leftOut: traces, influence, verdict },
  };
}

/**
 * Tries an earlier model on a short recording with force, and updates it. `earlierTrials` are those that it was
 * trained on. `best` is the model that did best, also where that was not good enough.
 */
export async function compareCandidates(
  earlier: Calibration,
  recordings: Recording[],
  earlierTrials: Recording[],
  hooks: CalibrationHooks,
): Promise<{ check: ModelCheck; best: Calibration }> {
  const { model, report } = earlier;
  for (const trial of [...recordings, ...earlierTrials]) assertSameLayout(model, trial.layout);
  assertCheckable(model, recordings);
  const bad = recordings.flatMap((trial) => badStretches(trial, model.channels));
  const trials = recordings
    .map((trial) => cleaned(trial, model.channels))
    .filter((trial) => trial.emg.timesS.length > 1);
  if (trials.length === 0) throw new Refusal(`${bad[0].message} Then repeat the check.`, 'check-spoiled');
  // Set by the first calibration, so that one check's error never loosens the next one's limit.
  const rangeN = model.forceRangeN[1] - model.forceRangeN[0];
  const allowedErrorN =
    report.allowedErrorN ??
    (Math.max(ALLOWED.times * report.horizons[0].scores.rmsErrorN, ALLOWED.least * rangeN) ||
      ALLOWED.untested * rangeN);
  const holds = ({ rmsErrorN, r2 }: Scores): boolean => rmsErrorN <= allowedErrorN && r2 >= LEAST_R2;

  const traces = await replayAll(model, trials);
  const asItIs = score(traces);
  const gains = await gainsFor(model, trials);
  const weak = weakChannelWarning(model, gains);
  // One weight and a rest can confirm or rescale a model, but not teach it, nor better its verdict.
  const byWeight = trials.every(isKnownLoad);
  const today: CalibrationTrial[] = [];
  for (const trial of byWeight ? [] : earlierTrials)
    today.push(await asIfToday(model, cleaned(trial, model.channels), gains));
  // With no earlier trials to learn from, the model itself is the start. A weak channel is never amplified.
  const updated =
    today.length === 0 && !weak
      ? await rescaled(earlier, trials, gains)
      : byWeight
        ? undefined
        : await retrained(model, today, trials, hooks);
  const unchanged: Candidate = { outcome: 'reuse', calibration: earlier, traces, scores: asItIs };
  const candidates = [
    holds(asItIs) && asItIs.coverage >= 0.85 && !weak ? unchanged : undefined,
    updated,
  ].filter((candidate) => candidate !== undefined);
  const [chosen = unchanged] = candidates.sort((a, b) => a.scores.rmsErrorN - b.scores.rmsErrorN);

  const best = await adopted(chosen, trials, { allowedErrorN, warnings: weak ? [weak] : [] });
  if (byWeight) best.report.verdict = report.verdict;
  const afterRescaling = chosen === unchanged ? undefined : chosen.scores;
  if (candidates.length === 0 || !holds(chosen.scores))
    return {
      best,
      check: { outcome: 'recalibrate', reason: bad[0]?.message ?? weak, asItIs, afterRescaling, traces },
    };
  const { outcome, trainedOnEarlier } = chosen;
  return {
    best,
    check: { outcome, trainedOnEarlier, asItIs, afterRescaling, traces: chosen.traces, calibration: best },
  };
}

/** Tells whether an earlier model can go on, as it is or updated, or must be calibrated again. */
export async function checkModel(
  earlier: Calibration,
  trials: Recording[],
  earlierTrials: Recording[] = [],
  hooks: CalibrationHooks = {},
): Promise<ModelCheck> {
  return (await compareCandidates(earlier, trials, earlierTrials, hooks)).check;
}
