import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  calibrate,
  loadModel,
  measureEffort,
  Predictor,
  readRecording,
  Refusal,
  saveModel,
} from '../../../lib/library';
import { estimatesOf } from '../../../src/analysis/replay';
import { sliceEmg } from '../../../src/recording/signals';
import { readModelFile } from '../../../src/storage/archive/model-archive';
import { importModel } from '../../../src/storage/models/model-file';
import { loadModels, modelFileOf } from '../../../src/workflow/visit/models/models';
import { addFamily } from '../../support/clinic/records';
import { smallTrials, unseenTrial, withForce } from '../../support/trials';

const [trials, unseen] = [smallTrials(2), unseenTrial(3)];
const { layout, emg } = unseen;
const { model, report } = await calibrate(trials);

const numbersOf = (estimates) =>
  estimates.map(({ timeS, forceN, lowerN, upperN, status, intent }) => [
    timeS,
    forceN,
    lowerN,
    upperN,
    status,
    intent,
  ]);

async function estimate(used = model, recording = unseen) {
  const predictor = await Predictor.open(used, recording.layout);
  return [await predictor.push({ emg: recording.emg }), await predictor.close()].flatMap(
    ({ estimates }) => estimates,
  );
}
const whole = await estimate();

test('results have the public fields and no others', () => {
  expect(Object.keys(whole[0]).join()).toBe('timeS,forceN,lowerN,upperN,status,reasons,intent');
  expect(whole[0].reasons).toEqual([
    { code: expect.stringMatching(/settling/), message: expect.any(String) },
  ]);
  expect(Object.keys({ ...report, ...report.scores }).join()).toBe(
    'verdict,scores,warnings,rmsErrorN,nrmsePercent,r2,coverage',
  );
  expect(measureEffort(undefined)).toEqual({
    peakN: 0,
    problem: { code: 'force-lost', message: expect.any(String) },
  });
  const timesS = Float64Array.from({ length: 500 }, (_, i) => i / 100);
  const values = Float32Array.from(timesS, (timeS) => 100 * Math.max(0, 1 - (timeS - 2.5) ** 2));
  expect(measureEffort({ timesS, values })).toEqual({ peakN: expect.closeTo(98, 0) });
});

test('pushes that are not awaited, of plain arrays, to a model from another thread give the same estimates', async () => {
  const predictor = await Predictor.open(structuredClone(model), layout);
  const pushes = [0, 7, 7, 700].map((from, i, all) => {
    const { timesS, channels } = sliceEmg(emg, from, all[i + 1] ?? Infinity);
    return predictor.push({
      emg: { timesS: [...timesS], channels: channels.map((values) => [...values]) },
    } as never);
  });
  const results = await Promise.all([...pushes, predictor.close(), predictor.close()]);
  expect(results.flatMap(({ estimates }) => estimates)).toEqual(whole);
});

test('a model file goes to the app and back, and estimates alike in both', async () => {
  const { visit } = await addFamily('A-1');
  const bytes = await saveModel(model, { subjectCode: 'A-1', side: visit.side });
  await importModel(visit.id, await readModelFile(new Blob([bytes])));
  const [inApp] = await loadModels(visit);
  expect(inApp.standing.state).toBe('unchecked');
  expect(numbersOf(await estimatesOf(inApp.model, unseen))).toEqual(numbersOf(whole));
  expect(await estimate(await loadModel(await (await modelFileOf(inApp)).arrayBuffer()))).toEqual(whole);
});

test('a released model file keeps its owner and its task, and estimates as in the app', async () => {
  const bytes = readFileSync('tests/fixtures/formats/0.1.0/ridge.sinew-model');
  const [loaded, inApp] = [await loadModel(bytes), await readModelFile(new Blob([bytes]))];
  expect(await readModelFile(new Blob([await saveModel(loaded)]))).toEqual(inApp);
  const { rateHz, channels } = loaded.layout;
  const timesS = emg.timesS.map((_, i) => i / rateHz);
  const recording = { layout: loaded.layout, emg: { timesS, channels: channels.map(() => emg.channels[0]) } };
  expect(numbersOf(await estimate(loaded, recording))).toEqual(
    numbersOf(await estimatesOf(inApp.model, recording)),
  );
  expect(loaded.simulated).toBe(true);
});

test('a poor model gives no number and no intent, as in the app', async () => {
  const poor = await calibrate(trials.map((trial) => withForce(trial, (_, i) => (i * 7919) % 101)));
  expect(poor.report.verdict.grade).toBe('poor');
  expect((await estimate(poor.model)).at(-1)).toMatchObject({
    status: 'unusable',
    forceN: NaN,
    intent: undefined,
    reasons: [{ code: 'poor-model' }],
  });
});

describe('bad input', () => {
  const push = async (change) => (await Predictor.open(model, layout)).push({ emg: { ...emg, ...change } });
  const [first, second] = emg.channels;
  test.each([
    ['bad-bytes', () => readRecording('trial.csv' as never)],
    ['no-emg-channel', () => readRecording(new TextEncoder().encode('time_s,force_N\n0,1\n0.1,2\n0.2,3'))],
    ['not-of-sinew', () => loadModel(new Uint8Array(40))],
    ['damaged', async () => loadModel((await saveModel(model)).subarray(0, 999))],
    ['bad-trials', () => calibrate(trials[0] as never)],
    ['no-trials', () => calibrate([])],
    ['no-force', () => calibrate([{ layout, emg }])],
    ['bad-layout', () => calibrate([{ emg }] as never)],
    ['bad-model', () => saveModel({ model, report } as never)],
    ['bad-model', () => Predictor.open(JSON.parse(JSON.stringify(model)), layout)],
    ['bad-option', () => Predictor.open(model, layout, { level: 95 })],
    ['bad-option', () => saveModel(model, { subjectCode: 'A', side: 'both' as never })],
    ['other-layout', () => Predictor.open(model, { ...layout, rateHz: 2000 })],
    ['bad-samples', () => push({ channels: [first] })],
    ['bad-samples', () => push({ channels: [first, second.slice(1)] })],
    ['bad-samples', () => push({ channels: [first, second.with(9, NaN)] })],
    ['bad-samples', () => push({ channels: [first, [...second].with(9, null as never)] })],
    ['bad-samples', async () => measureEffort([1, 2, 3] as never)],
    ['wrong-clock', () => push({ timesS: emg.timesS.map((timeS) => 1000 * timeS) })],
    ['time-goes-back', () => push({ timesS: emg.timesS.toReversed() })],
  ])('is refused as %s (%#)', async (code, call) => {
    const error = await call().catch((thrown) => thrown);
    expect([error instanceof Refusal, error.code]).toEqual([true, code]);
  });

  test('leaves a predictor as it was, until it is closed', async () => {
    const predictor = await Predictor.open(model, layout);
    const { estimates } = await predictor.push({ emg });
    await expect(predictor.push({ emg })).rejects.toMatchObject({ code: 'time-goes-back' });
    expect([...estimates, ...(await predictor.close()).estimates]).toEqual(whole);
    await expect(predictor.push({ emg })).rejects.toMatchObject({ code: 'closed' });
  });
});
