// Prints the angle's error under load, on the elbow curls: npx tsx tests/bench/angle.ts
import { readFileSync } from 'node:fs';
import { wristEstimator } from '../../src/analysis/wrist/model';
import { evaluationOf } from '../../src/analysis/wrist/report';
import { trainAndTest, trainWrist } from '../../src/analysis/wrist/train';
import type { WristTrial } from '../../src/analysis/wrist/trials';
import { valueAt } from '../../src/recording/signals';
import { mean, median } from '../../src/signal/statistics';
import { curlTrial } from '../support/insight-recordings';
import { sharedPath } from '../support/shared-data';

const cases: { train: string[]; test: string }[] = JSON.parse(
  readFileSync(sharedPath('recordings', 'angle-cases.json'), 'utf8'),
);
const rows: Record<string, number[]> = {};
const note = (name: string, value: number) => (rows[name] ??= []).push(value);

function score(name: string, training: WristTrial[], [first, second]: WristTrial[], stages: 1 | 2) {
  // The flag tells the two test files apart, so that one training serves both.
  for (const [set, both] of Object.entries(
    trainAndTest(training, [first, { ...second, unseen: true }], 0, stages),
  ))
    for (const outcomes of Map.groupBy(both, ({ unseen }) => unseen).values()) {
      const { rmsErrorDeg, loadAccuracy } = evaluationOf(outcomes, []);
      note(`${name}, ${set}: RMS error °`, rmsErrorDeg);
      if (training.length === 3) note(`${name}, ${set}: load named rightly %`, 100 * loadAccuracy);
    }
}

for (const group of Map.groupBy(cases, ({ train }) => train.join()).values()) {
  const others = await Promise.all(group[0].train.map(curlTrial));
  const tests = await Promise.all(group.map(({ test }) => curlTrial(test)));
  const own = await curlTrial(group[0].test.replace(/trial\d/, 'trial1'));
  const offN = ({ loadN }: WristTrial) => Math.abs(loadN - own.loadN);
  for (const stages of [2, 1] as const) {
    score(`new load, stages: ${stages}`, others, tests, stages);
    score(`trained load, stages: ${stages}`, [...others, own], tests, stages);
  }
  score('that load alone', [own], tests, 1);
  score('the farthest load alone', [others.toSorted((a, b) => offN(b) - offN(a))[0]], tests, 1);

  const { model } = trainWrist(others, 'tuned');
  for (const { recording } of tests) {
    const estimates = wristEstimator(model, recording.layout)(recording.emg);
    const held = estimates.map(({ timeS, lowerDeg, upperDeg }) => {
      const angleDeg = valueAt(recording.angleDeg!, timeS);
      return Number(lowerDeg <= angleDeg && angleDeg <= upperDeg);
    });
    note('new load, 95% interval: coverage %', 100 * mean(held));
    note(
      'new load, 95% interval: half-width °',
      mean(estimates.map(({ angleDeg, upperDeg }) => upperDeg - angleDeg)),
    );
  }
}

console.log(`Median (least to most) over ${cases.length} test files`);
for (const [name, values] of Object.entries(rows))
  console.log(
    `${name}: ${median(values).toFixed(1)} (${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)})`,
  );
