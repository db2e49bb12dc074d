import type { ReviewApi } from '../../../workers/review';
import { JobWorker } from '../worker-job';

export const reviewer = new JobWorker<ReviewApi>(
  () => new Worker(new URL('../../../workers/review.ts', import.meta.url), { type: 'module' }),
);
