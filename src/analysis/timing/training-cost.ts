import { onBackend, type Backend } from '../../compute/backend';
import type { CalibrationRequest } from '../../models/catalogue';
import type { FoldJob } from '../../models/training/examples';
import { fitFold } from '../../models/fitting/fit-fold';
import type { Recording } from '../../recording/types';
import { jobsOf, prepareDataset } from '../calibration/dataset';

/** Starts a fit and abandons it once `enough` says so. Returns when each report came, and how far it was. */
async function sampleFit(
  job: FoldJob,
  enough: (reports: number, elapsedMs: number) => boolean,
): Promise<{ atMs: number; share: number }[]> {
  const stop = new Error('Enough was measured.');
  const startMs = performance.now();
  const reports: { atMs: number; share: number }[] = [];
  await fitFold(job, (share) => {
    const atMs = performance.now() - startMs;
    if (enough(reports.push({ atMs, share }), atMs)) throw stop;
  }).catch((error: unknown) => {
    if (error !== stop) throw error;
  });
  return reports;
}

const SAMPLE_MS = 500;

/** How long a calibration would take on `cores` cores, from its first few steps. */
export async function expectedCalibrationS(
  recordings: Recording[],
  request: CalibrationRequest,
  backend: Backend,
  cores: number,
): Promise<number> {
  const startMs = performance.now();
  const dataset = await onBackend(backend, () => prepareDataset(recordings, request));
  let totalMs = performance.now() - startMs;
  for (const part of dataset.recipes.keys()) {
    const [job] = jobsOf(dataset, part).slice(-1);
    const reports = await onBackend(backend, () =>
      sampleFit(job, (count, elapsedMs) => count > 1 && elapsedMs > SAMPLE_MS),
    );
    const [first, last] = [reports[0], reports[reports.length - 1]];
    const msForWhole = last === first ? 0 : (last.atMs - first.atMs) / (last.share - first.share);
    const rounds = part > 0 ? 1 : Math.ceil((dataset.folds.count + 1) / cores);
    totalMs += (last.atMs + msForWhole * (1 - last.share)) * rounds;
  }
  return totalMs / 1000;
}
