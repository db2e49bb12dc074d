import type { FilesApi } from '../../../workers/files';
import { JobWorker } from '../worker-job';

export const filesWorker = new JobWorker<FilesApi>(
  () => new Worker(new URL('../../../workers/files.ts', import.meta.url), { type: 'module' }),
);
