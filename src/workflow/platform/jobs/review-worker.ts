import type { ReviewApi } from '../../../../workers/review';
import { JobWorker } from './job-worker';

export const reviewWorker = new JobWorker<ReviewApi>(
  () => new Worker(new URL('../../../../workers/review.ts', import.meta.url), { type: 'module' }),
);
