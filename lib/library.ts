// The package's main entry: the app's own code, behind the types of sinew.d.ts.
import * as v from 'valibot';
import { measureEffort as measureAsApp } from '../src/analysis/outcomes/effort';
import { readRecording as readAsApp } from '../src/files/import/read-recording';
import { bytesOf, finite, parsed, seriesOf } from './input';
import type * as Public from './sinew';

export { Refusal } from '../src/recording/refusal';
export { calibrate, loadModel, saveModel } from './model';
export { Predictor } from './predictor';

const optionsSchema = v.strictObject({
  rateHz: v.optional(v.pipe(finite, v.gtValue(0))),
  onWarning: v.optional(v.function()),
});

export const readRecording: typeof Public.readRecording = async (bytes, options = {}) => {
  parsed(
    optionsSchema,
    options,
    'bad-option',
    'The options are rateHz, above 0, and onWarning; give no others.',
  );
  const { layout, emg, forceN, angleDeg } = await readAsApp(bytesOf(bytes), options);
  return { layout, emg, forceN, angleDeg };
};

export const measureEffort: typeof Public.measureEffort = (forceN) => {
  const { peakN, problem } = measureAsApp(forceN && seriesOf(forceN, 'forceN'));
  return { peakN, ...(problem && { problem: { code: problem.code, message: problem.message } }) };
};
