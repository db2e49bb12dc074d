import { expect, test, vi } from 'vitest';
import { comparisonCsv } from '../../../src/workflow/summaries/comparison/csv';
import { planOf } from '../../../src/workflow/summaries/comparison/experiments';

vi.mock('../../../src/storage/samples', () => ({ loadRecording: async () => ({ forceN: {} }) }));

function work(id, kind, jointAngleDeg) {
  const task = { kind, jointAngleDeg };
  return { task, data: { task, trials: [{ id, task, purpose: 'ramp' }] } };
}
const tasks = [work('a', 'flexion', 90), work('b', 'extension', 90), work('c', 'flexion', 30)];
const plan = async (experiment) =>
  (await planOf(experiment, { tasks, current: tasks[0] }, ['svr'], { preset: 'tuned' })).map(
    ({ condition, trialIds }) => [condition, ...trialIds],
  );

test('the task sweep trains each task on its own trials', async () => {
  expect(await plan('task')).toEqual([
    ['Flexion at 90°', 'a'],
    ['Extension at 90°', 'b'],
    ['Flexion at 30°', 'c'],
  ]);
});

test('the angle sweep keeps to one movement, in order of angle', async () => {
  expect(await plan('angle')).toEqual([
    ['30°', 'c'],
    ['90°', 'a'],
  ]);
});

test('a task’s name stays text in the export, and a negative score a number', () => {
  const row = {
    modelId: 'svr',
    condition: '',
    task: { kind: 'custom', name: '=1+1' },
    scores: { r2: -0.5, coverage: 1 },
  };
  const [, line] = comparisonCsv({
    experiment: 'task',
    options: { preset: 'tuned' },
    simulated: false,
    rows: [row],
  }).split('\r\n');
  expect(line).toBe(`task,svr,tuned,"'=1+1",,false,,,,,-0.5,,100,,,,`);
});
