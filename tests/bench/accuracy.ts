// Scores the recordings' cases, and compares them case by case with release 0.3.0.
// npm run bench:accuracy -- [--model ID]... [--set NAME]... [--preset P] [--every N] [--no-mishaps] [--no-release]
import { parseArgs } from 'node:util';
import { sharedDataMissing } from '../support/shared-data';
import { releasedResults } from './accuracy/release';
import { casesOf, runCase, SETS, WHOLE_SETS } from './accuracy/run-case';
import {
  cleanColumns,
  intentColumns,
  mishapColumns,
  print,
  ratioColumns,
  strongColumns,
} from './accuracy/tables';

const { values: flags } = parseArgs({
  options: {
    model: { type: 'string', multiple: true, default: ['auto'] },
    set: { type: 'string', multiple: true, default: SETS },
    preset: { type: 'string', default: 'tuned' },
    every: { type: 'string', default: '1' },
    'no-mishaps': { type: 'boolean', default: false },
    'no-release': { type: 'boolean', default: false },
  },
});

if (sharedDataMissing) {
  console.error('The recordings are not beside the project; put them in ../shared, or set SINEW_DATA.');
  process.exit(1);
}

for (const modelId of flags.model) {
  const options = { request: { modelId, preset: flags.preset }, withMishaps: !flags['no-mishaps'] };
  const all = [];
  const of = (...sets) => all.filter(({ set }) => sets.includes(set));
  for (const set of flags.set) {
    for (const index of casesOf(set).keys())
      if (index % Number(flags.every) === 0) all.push(await runCase(set, index, options));
    print(`${modelId}, ${set}`, of(set), cleanColumns);
  }
  print(`${modelId}, whole sets`, of(...WHOLE_SETS), cleanColumns);
  print(`${modelId}, strong efforts after a gentle calibration`, of('gentle'), strongColumns);
  for (const mishap of new Set(all.flatMap(({ mishaps }) => Object.keys(mishaps)))) {
    const spoiled = all.filter(({ mishaps }) => mishaps[mishap]);
    print(`${modelId}, ${mishap}`, spoiled, mishapColumns(mishap));
  }
  const timed = all.filter(({ onsets }) => onsets);
  for (const mishap of [undefined, ...Object.keys(timed[0]?.mishaps ?? {})])
    print(`${modelId}, intent, ${mishap ?? 'clean'}`, timed, intentColumns(mishap));
  if (of('check-alone').length > 0)
    print(
      `${modelId}, a check over a fit on it alone`,
      of('knee-next-visit'),
      ratioColumns(of('check-alone')),
    );
  for (const sets of flags['no-release']
    ? []
    : [WHOLE_SETS, ...WHOLE_SETS.map((set) => [set]), ['weights']]) {
    const released = sets.filter((set) => flags.set.includes(set)).flatMap(releasedResults);
    print(
      `${modelId} over 0.3.0, ${sets.length > 1 ? 'whole sets' : sets}`,
      of(...sets),
      ratioColumns(released),
    );
  }
}
