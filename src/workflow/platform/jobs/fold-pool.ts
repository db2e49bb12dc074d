import { proxy } from 'comlink';
import type { FoldRunner } from '../../../analysis/calibration/calibrate';
import type { Backend } from '../../../compute/backend';
import type { FoldJob } from '../../../models/training/examples';
import type { FoldResult } from '../../../models/fitting/fit-fold';
import type { JobWorker } from './job-worker';

export interface FoldApi {
  fitFold(job: FoldJob, backend: Backend, onProgress: (share: number) => void): Promise<FoldResult>;
}

/** Runs a fit on each worker at a time. A GPU is one device, so it gets one worker. */
export function foldPool(workers: JobWorker<FoldApi>[]): FoldRunner {
  return async (jobs, backend, onProgress) => {
    const results: FoldResult[] = [];
    const waiting = [...jobs.keys()];
    const free = workers.slice(0, backend === 'wasm' ? undefined : 1);
    const drain = async (): Promise<void> => {
      try {
        while (waiting.length > 0) {
          const [index] = waiting.splice(0, 1);
          const [worker] = free.splice(0, 1);
          const report = proxy(onProgress.bind(undefined, index));
          results[index] = await worker.run((api) => api.fitFold(jobs[index], backend, report));
          free.push(worker);
        }
      } finally {
        // After a failure, the other workers need not go on.
        waiting.length = 0;
      }
    };
    await Promise.all(Array.from({ length: free.length }, drain));
    return results;
  };
}
