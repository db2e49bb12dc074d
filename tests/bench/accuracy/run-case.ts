import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { compareCandidates } from '../../../src/analysis/check/check';
import { estimatesOf } from '../../../src/analysis/replay';
import { extent, mean } from '../../../src/signal/statistics';
import { isTuningCase, loadCases, loadRecording, scoreCase, scoreStrongEfforts } from '../../support/cases';
import { gentle, oneEffort, steadyHolds } from '../../support/cuts';
import { MISHAPS, withMishap } from '../../support/mishaps';
import { scoreOnsets } from '../../support/onsets';

export const WHOLE_SETS = ['grip', 'arm', 'elbow', 'knee', 'knee-next-visit', 'ankle', 'late-force', 'hum'];
const CUTS = { gentle, 'one-effort': oneEffort, weights: steadyHolds };
export const SETS = [...WHOLE_SETS, ...Object.keys(CUTS), 'check-alone'];

const hasSteadyClock = ({ test }) => /^(grip\/2024|arm|elbow)/.test(test);

export function casesOf(set) {
  const ofSet = (name) => loadCases().filter((entry) => entry.set === name);
  if (set === 'check-alone')
    return ofSet('knee-next-visit').map(({ check, test }) => ({ set, train: check, test }));
  return set in CUTS ? ofSet('grip').filter(hasSteadyClock) : ofSet(set);
}

async function mishapsOf(estimate, tested, cleanNrmse, seed, onsetsOf) {
  const middleS = tested.emg.timesS[tested.emg.timesS.length >> 1];
  const conditions = [...MISHAPS.map((mishap) => [mishap, 0]), ['hum', middleS], ['noise', middleS]];
  const scores = {};
  for (const [mishap, fromS] of conditions) {
    if (mishap === 'electrode' && tested.emg.channels.length === 1) continue;
    const spoiled = withMishap(tested, mishap, seed, fromS);
    const estimates = await estimate(spoiled);
    const { nrmsePercent, coverage } = scoreCase(estimates, spoiled);
    scores[fromS ? `${mishap} from midway` : mishap] = {
      growth: nrmsePercent / cleanNrmse,
      coverage,
      onsets: onsetsOf(estimates),
    };
  }
  return scores;
}

export async function runCase(set, index, { request = {}, withMishaps = false } = {}) {
  const entry = casesOf(set)[index];
  const [tested, ...whole] = await Promise.all([entry.test, ...entry.train].map(loadRecording));
  const trials =
    set in CUTS ? whole.slice(0, set === 'one-effort' ? 1 : undefined).flatMap(CUTS[set]) : whole;
  const check = await Promise.all((entry.check ?? []).map(loadRecording));
  const hooks = { skipInfluence: true };
  const first = await calibrate(trials, request, hooks);
  const { model, report } =
    check.length > 0 ? (await compareCandidates(first, check, trials, hooks)).best : first;
  const estimate = (recording) => estimatesOf(model, recording);
  const estimates = await estimate(tested);
  const byHorizon = model.horizonsMs.map((horizonMs) => scoreCase(estimates, tested, horizonMs));
  const peakN = Math.max(...trials.map(({ forceN }) => extent(forceN.values)[1]));
  const onsetsOf = (some) =>
    set === 'grip' && hasSteadyClock(entry) ? scoreOnsets(some, tested, peakN) : undefined;
  const spoilable = withMishaps && WHOLE_SETS.includes(set) && hasSteadyClock(entry);
  return {
    set,
    index,
    test: entry.test,
    // Sets with no subject in their names are one person each.
    person: entry.test.match(/^\w+\/(\d+-)?s\d+/)?.[0] ?? set,
    tuning: isTuningCase(entry),
    byHorizon,
    delayMs: report.delayMs,
    okShare: mean(estimates.map(({ status }) => +(status === 'ok'))),
    onsets: onsetsOf(estimates),
    strong: scoreStrongEfforts(estimates, tested),
    mishaps: spoilable
      ? await mishapsOf(estimate, tested, byHorizon[0].nrmsePercent, index + 1, onsetsOf)
      : {},
  };
}
