import * as tf from '@tensorflow/tfjs-core';
import { jobsOf, prepareDataset } from '../../../analysis/calibration/dataset';
import { gpuKind, onBackend, useBackend, type Backend } from '../../../compute/backend';
import { kpcaDrsn, type KpcaDrsn } from '../../../models/estimators/kpca-drsn';
import type { FoldJob } from '../../../models/training/examples';
import { fitFold } from '../../../models/fitting/fit-fold';
import { mean, median } from '../../../signal/statistics';
import type { Diagnostic, Finding } from './findings';
import { stockDrsn } from './stock-drsn';
import { testTrials } from './test-signal';

const STOCK_STEPS = 12;

const weightCount = ({ weights }: KpcaDrsn): number =>
  weights.reduce((sum, { values }) => sum + values.length, 0);

/** A real fit, timed over its second half, when its code has been compiled. */
async function ownStep(job: FoldJob, backend: Backend): Promise<{ stepMs: number; fitted: KpcaDrsn }> {
  const marksMs: number[] = [];
  const { fit } = await onBackend(backend, () => fitFold(job, () => marksMs.push(performance.now())));
  const later = marksMs.slice(marksMs.length >> 1);
  return {
    stepMs: mean(later.slice(1).map((markMs, i) => markMs - later[i])),
    fitted: fit.fitted as KpcaDrsn,
  };
}

async function stockStepMs(fitted: KpcaDrsn, outputs: number): Promise<number> {
  const { kpca } = fitted;
  const settings = kpcaDrsn.presets.tuned;
  const { batch } = settings.training;
  await useBackend('wasm');
  await tf.setBackend('cpu');
  const network = stockDrsn(settings, kpca.bias.length, outputs);
  const [x, y] = [
    tf.randomNormal([batch, settings.window.steps, kpca.bias.length]),
    tf.randomNormal([batch, outputs]),
  ];
  try {
    if (network.countParams() !== weightCount(fitted)) {
      throw new Error('The stock network is not the size of ours, so their times cannot be compared.');
    }
    const timesMs: number[] = [];
    for (let step = 0; step < STOCK_STEPS; step++) {
      const startMs = performance.now();
      await network.trainOnBatch(x, y);
      timesMs.push(performance.now() - startMs);
    }
    return median(timesMs.slice(STOCK_STEPS >> 1));
  } finally {
    tf.dispose([x, y]);
    network.dispose();
    await tf.setBackend('wasm');
  }
}

export const step: Diagnostic = async () => {
  const trials = testTrials(4, { channels: 4, rateHz: 1000, durationS: 10 });
  const [job] = jobsOf(await onBackend('wasm', () => prepareDataset(trials, { modelId: 'kpca-drsn' })));
  await ownStep(job, 'wasm');
  const { stepMs, fitted } = await ownStep(job, 'wasm');
  const stockMs = await stockStepMs(fitted, job.horizonsMs.length);
  const { window, width, depth, training } = kpcaDrsn.presets.tuned;
  const shape = `${fitted.kpca.bias.length} components × ${window.steps} steps, width ${width}, depth ${depth}, batch ${training.batch}, ${job.horizonsMs.length} outputs`;
  const findings: Finding[] = [
    { label: `Weights for ${shape}`, value: weightCount(fitted), unit: '' },
    { label: 'KPCA-DRSN on WASM', value: stepMs, unit: 'ms' },
    { label: 'The same network in stock layers, cpu back end', value: stockMs, unit: 'ms' },
    { label: 'Faster than stock by', value: stockMs / stepMs, unit: '×', least: 10 },
  ];
  if ((await gpuKind()) !== 'hardware') return findings;
  return [
    ...findings,
    { label: 'KPCA-DRSN on WebGPU', value: (await ownStep(job, 'webgpu')).stepMs, unit: 'ms' },
  ];
};
