import { seededRandom } from '../../../src/recording/random';
import { mean, median, quantile } from '../../../src/signal/statistics';
import { pooledOnsets } from '../../support/onsets';

const percent = (shares) => (100 * mean(shares)).toFixed(1);
const middle = (values, decimals = 2) => median(values).toFixed(decimals);
const geometricMean = (ratios) => Math.exp(mean(ratios.map(Math.log)));

export function cleanColumns(results) {
  const values = (name, horizon = 0) => results.map(({ byHorizon }) => byHorizon[horizon][name]);
  const delaysMs = results.flatMap(({ delayMs }) => delayMs ?? []);
  return {
    'NRMSE %': middle(values('nrmsePercent')),
    worst: Math.max(...values('nrmsePercent')).toFixed(1),
    'coverage %': percent(values('coverage')),
    'in effort': percent(values('activeCoverage')),
    lowest: (100 * Math.min(...values('coverage'))).toFixed(0),
    'cases under 85': values('coverage').filter((share) => share < 0.85).length,
    Winkler: middle(values('winklerPercent'), 1),
    'ok %': percent(results.map(({ okShare }) => okShare)),
    'NRMSE at 100 / 500 / 1000 ms': [1, 2, 3]
      .map((horizon) => middle(values('nrmsePercent', horizon), 1))
      .join(' / '),
    'their coverage': [1, 2, 3].map((horizon) => percent(values('coverage', horizon))).join(' / '),
    'delay ms': delaysMs.length > 0 ? `${Math.min(...delaysMs)} to ${Math.max(...delaysMs)}` : '',
  };
}

export function strongColumns(results) {
  const reads = results.map(({ strong }) => 100 * strong.reads);
  return {
    'reads %': middle(reads, 0),
    'least to most': `${Math.min(...reads).toFixed(0)} to ${Math.max(...reads).toFixed(0)}`,
    'coverage %': percent(results.map(({ strong }) => strong.coverage)),
  };
}

export const mishapColumns = (mishap) => (results) => {
  const scores = results.map(({ mishaps }) => mishaps[mishap]);
  const growths = scores.map(({ growth }) => growth);
  return {
    'error ×': middle(growths),
    'worst ×': Math.max(...growths).toFixed(2),
    'coverage %': percent(scores.map(({ coverage }) => coverage)),
  };
};

export const intentColumns = (mishap?: string) => (results) => {
  const { leadMs, missed, starts, falsePerMinute, releaseLateMs } = pooledOnsets(
    results.map((result) => (mishap ? result.mishaps[mishap] : result).onsets),
  );
  return {
    'median lead ms': leadMs.toFixed(0),
    missed: `${missed} of ${starts}`,
    'false starts a minute of rest': falsePerMinute.toFixed(1),
    'release late by ms': releaseLateMs.toFixed(0),
  };
};

/** Each case's error over that of the same test file in `others`. The interval comes from resampling people. */
export const ratioColumns = (others) => (results) => {
  const errorOf = ({ byHorizon }) => byHorizon[0].nrmsePercent;
  const ratioOf = (result) =>
    errorOf(result) /
    errorOf(
      others.find(({ set, test }) => test === result.test && (set === result.set || set === 'check-alone')),
    );
  const people = [...Map.groupBy(results, ({ person }) => person).values()].map((own) => own.map(ratioOf));
  const random = seededRandom(1);
  const draws = Array.from({ length: 2000 }, () =>
    geometricMean(people.flatMap(() => people[random.below(people.length)])),
  );
  const ratios = people.flat();
  return {
    ratio: geometricMean(ratios).toFixed(3),
    '95% interval':
      people.length > 1 ? [0.025, 0.975].map((share) => quantile(draws, share).toFixed(2)).join(' to ') : '',
    'best, worst': [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2)).join(', '),
  };
};

let lastHeads;
/** A row for all the cases, then for those that settings were chosen on, then for the others. */
export function print(label, results, columnsOf) {
  const groups = {
    all: results,
    tuning: results.filter(({ tuning }) => tuning),
    confirming: results.filter(({ tuning }) => !tuning),
  };
  for (const [cases, some] of Object.entries(groups).filter(([, some]) => some.length > 0)) {
    const cells = { what: label, cases: `${cases} ${some.length}`, ...columnsOf(some) };
    const heads = Object.keys(cells);
    if (String(heads) !== lastHeads)
      console.log(`\n| ${heads.join(' | ')} |\n|${heads.map(() => ' --- |').join('')}`);
    lastHeads = String(heads);
    console.log(`| ${Object.values(cells).join(' | ')} |`);
  }
}
