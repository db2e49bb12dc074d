import type { ModelCheck } from '../../../analysis/report';
import type { Task } from '../../../recording/types';
import { resultKind } from './results';

export interface CheckOutcome extends Omit<ModelCheck, 'calibration'> {
  /** The model that was checked. */
  modelId: string;
  /** Absent up to 0.3.0. */
  task?: Task;
  /** The warnings of the model that came of it. */
  warnings?: string[];
  /** A known weight stood in for the force sensor. */
  byWeight?: boolean;
}

export const checks = resultKind<CheckOutcome>('check', 2);

/** The models that did not suit this visit's electrodes. */
export async function failedModelIds(visitId: string): Promise<string[]> {
  return (await checks.of(visitId)).flatMap(({ data }) =>
    data.outcome === 'recalibrate' ? data.modelId : [],
  );
}
