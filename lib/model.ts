import * as v from 'valibot';
import { peakOf } from '../src/models/interval/allowance';
import { calibrate as calibrateAsApp } from '../src/analysis/calibration/calibrate';
import { Refusal } from '../src/recording/refusal';
import { readModelFile, writeModelFile, type ModelFile } from '../src/storage/archive/model-archive';
import { bytesOf, layoutOf, parsed, signalsOf } from './input';
import type * as Public from './sinew';

/** What a public model really is. */
const wrapped = (file: ModelFile): Public.Model => {
  const { layout, forceRangeN } = file.model;
  return {
    ...structuredClone({ layout, forceRangeN }),
    simulated: file.simulated,
    file,
  } as unknown as Public.Model;
};

const modelSchema = v.object({ file: v.object({ model: v.object({ parts: v.array(v.unknown()) }) }) });

export function fileOf(model: Public.Model): ModelFile {
  const message = 'That is not a model; give one from calibrate or loadModel.';
  const { file } = parsed(modelSchema, model, 'bad-model', message);
  // JSON turns a model's typed arrays into objects.
  if ((file as ModelFile).model.familiar?.activity instanceof Float32Array) return file as ModelFile;
  throw new Refusal('This model has been through JSON; keep models with saveModel.', 'bad-model');
}

export const calibrate: typeof Public.calibrate = async (trials) => {
  parsed(v.array(v.unknown()), trials, 'bad-trials', 'That is not a list of trials; give [trial].');
  const recordings = trials.map((trial) => {
    const layout = layoutOf(trial?.layout);
    return { layout, ...signalsOf(trial, layout) };
  });
  const { model, report } = await calibrateAsApp(recordings);
  const { grade, advice } = report.verdict;
  const { rmsErrorN, nrmsePercent, r2, coverage } = report.scores;
  return {
    model: wrapped({
      model,
      report,
      createdAt: Date.now(),
      task: { kind: 'custom' },
      trialIds: [],
      reference: { forceN: peakOf(model), kind: 'recorded-peak' },
      simulated: false,
      subjectCode: 'Unnamed',
      side: 'right',
    }),
    report: {
      verdict: { grade, advice },
      scores: { rmsErrorN, nrmsePercent, r2, coverage },
      warnings: [...(report.warnings ?? [])],
    },
  };
};

const ownerSchema = v.object({
  subjectCode: v.pipe(v.string(), v.nonEmpty()),
  side: v.picklist(['left', 'right']),
});

export const saveModel: typeof Public.saveModel = async (model, owner) => {
  const file = fileOf(model);
  const message = 'That is not an owner; give { subjectCode, side: "left" or "right" }.';
  const { subjectCode, side } =
    owner === undefined ? file : parsed(ownerSchema, owner, 'bad-option', message);
  return (await writeModelFile({ ...file, subjectCode, side })).bytes();
};

export const loadModel: typeof Public.loadModel = async (bytes) =>
  wrapped(await readModelFile(new Blob([bytesOf(bytes)])));
