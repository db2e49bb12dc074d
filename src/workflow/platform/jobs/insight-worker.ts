import type { InsightApi } from '../../../../workers/insight';
import { JobWorker } from './job-worker';

export const insightWorker = new JobWorker<InsightApi>(
  () => new Worker(new URL('../../../../workers/insight.ts', import.meta.url), { type: 'module' }),
);
