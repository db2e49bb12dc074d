import '../../support/clinic/records';
import { expect, test } from 'vitest';
import { calibrate } from '../../../src/analysis/calibration/calibrate';
import { saveSubject } from '../../../src/storage/subjects';
import { Estimation } from '../../../src/workflow/station/worker/estimation';
import { addModel, addTrial, addVisit, ramp, simulate } from '../../support/clinic/simulated-visit';

test('a model of the simulated subject runs on simulated EMG, and never on a real device', async () => {
  const visit = await addVisit(await saveSubject({ code: 'S-01' }), 0);
  const recording = simulate(ramp(0.6, 6), 1);
  const trial = await addTrial(visit, 'Ramp', 'ramp', recording);
  const { id } = await addModel(visit, [recording], [trial], { modelId: 'ridge' });
  const estimation = new Estimation();

  await estimation.use(id, trial.acquisition, 'wasm');
  expect((await estimation.push(recording))?.prediction?.estimates.length).toBeGreaterThan(100);
  const real = { ...trial.acquisition, simulated: false };
  await expect(estimation.use(id, real, 'wasm')).rejects.toThrow('learned from simulated data');
  expect(await estimation.push(recording)).toBeUndefined();
});

test('a model that is not stored gives previews, which nothing but the prompts reads', async () => {
  const recording = simulate(ramp(0.6, 3), 1);
  const { model } = await calibrate([recording]);
  const estimation = new Estimation();
  await estimation.use(model, { layout: recording.layout, emgDevice: 'Test', simulated: true }, 'wasm');
  expect(Object.keys(await estimation.push(recording))).toEqual(['preview']);
});
