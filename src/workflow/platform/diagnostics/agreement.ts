import * as tf from '@tensorflow/tfjs-core';
import { jobsOf, prepareDataset } from '../../../analysis/calibration/dataset';
import { read, useBackend } from '../../../compute/backend';
import { MODEL_NAMES, type EstimatorId } from '../../../models/catalogue';
import { pickRows, spreadRows } from '../../../models/features/frames';
import { fitKpca, loadKernelMap } from '../../../models/kpca';
import { isNetwork } from '../../../models/fitting/recipes';
import type { FoldJob } from '../../../models/training/examples';
import { fitFold } from '../../../models/fitting/fit-fold';
import { Refusal } from '../../../recording/refusal';
import { rms, standardDeviation } from '../../../signal/statistics';
import type { Diagnostic, Finding } from './findings';
import { testTrials } from './test-signal';

const CHECKED: EstimatorId[] = [
  'muscle-prior',
  'kpca-drsn',
  'informer',
  'resnet-bilstm',
  'svr',
  'ridge',
  'cnn',
  'lstm',
  'transformer',
];
const SHORT = { length: { steps: 3 }, batch: 16 };

async function difference(
  label: string,
  mostPercent: number,
  work: () => Promise<Float32Array>,
): Promise<Finding> {
  if ((await useBackend('webgpu')) !== 'webgpu') {
    throw new Refusal(
      'This browser offers no WebGPU adapter, so there is nothing to compare; Sinew runs on WASM here.',
      'no-webgpu',
    );
  }
  const onGpu = await work();
  await useBackend('wasm');
  const onWasm = await work();
  const value = (100 * rms(onGpu.map((result, i) => result - onWasm[i]))) / standardDeviation(onWasm);
  return { label, value, unit: '%', most: mostPercent };
}

/** A few steps from the same seed: over a whole fit, rounding alone would lead two runs apart. */
function shortened(job: FoldJob): FoldJob {
  if (!isNetwork(job.settings)) return job;
  const settings = { ...job.settings, training: { ...job.settings.training, ...SHORT } };
  return { ...job, settings };
}

/** The RMS difference between the two back ends' results, as a share of their spread. */
export const agreement: Diagnostic = async () => {
  const trials = testTrials(3, { channels: 2, rateHz: 1000, durationS: 3 });
  const findings = [
    await difference(
      'Filter bank and features',
      0.1,
      async () => (await prepareDataset(trials, {})).frames[0].values,
    ),
  ];

  const { frames, scoredRows } = await prepareDataset(trials, { modelId: 'kpca-drsn' });
  const [{ values, width }] = frames;
  const components = async (): Promise<Float32Array> => {
    const kpca = await fitKpca(pickRows(values, width, spreadRows(scoredRows, 100)), width, {
      gamma: 5,
      keptShare: 0.9,
    });
    return read(() => loadKernelMap(kpca).apply(tf.tensor2d(values, [values.length / width, width])));
  };
  findings.push(await difference('KPCA', 0.1, components));

  for (const modelId of CHECKED) {
    const job = shortened(jobsOf(await prepareDataset(trials, { modelId }))[0]);
    const estimates = async (): Promise<Float32Array> => {
      const { leftOut } = await fitFold(job, () => undefined);
      return leftOut.filter((_, i) => i % (2 * job.horizonsMs.length) === 0);
    };
    findings.push(await difference(`${MODEL_NAMES[modelId]}, trained and run`, 1, estimates));
  }
  return findings;
};
