import type { FilesApi } from '../../../../workers/files';
import { JobWorker } from './job-worker';

export const filesWorker = new JobWorker<FilesApi>(
  () => new Worker(new URL('../../../../workers/files.ts', import.meta.url), { type: 'module' }),
);
