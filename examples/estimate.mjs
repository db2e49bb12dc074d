// Calibrates on some recordings, and estimates the force in another: node estimate.mjs TEST TRAIN...
import { readFile, writeFile } from 'node:fs/promises';
import { calibrate, Predictor, readRecording, saveModel } from 'sinew';

const read = async (path) => readRecording(await readFile(path));
const [test, ...trials] = await Promise.all(process.argv.slice(2).map(read));

const { model, report } = await calibrate(trials);
console.error(report.verdict.advice);
await writeFile('example.sinew-model', await saveModel(model));

const predictor = await Predictor.open(model, test.layout);
const { estimates } = await predictor.push({ emg: test.emg });
for (const { timeS, forceN, lowerN, upperN, intent, status } of estimates)
  console.log([timeS.toFixed(2), forceN, lowerN, upperN, intent, status].join());
await predictor.close();
