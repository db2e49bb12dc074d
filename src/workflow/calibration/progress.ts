import type { Task } from '../../recording/types';
import type { Result } from '../../storage/records';
import { resultKind } from '../visit/results';
import type { Protocol } from './protocol';
import { stepsOf } from './protocol-steps';

/** Stored after every good trial, so that a calibration resumes after Stop or a reload. */
export interface CalibrationProgress {
  /** A copy, so that editing the protocol later changes nothing here. */
  protocol: Protocol;
  task: Task;
  nextStep: number;
  trialIds: string[];
}
export type CalibrationRecord = Result<CalibrationProgress>;

export const calibrations = resultKind<CalibrationProgress>('calibration');

/** The visit's last calibration, if it was begun and not finished. */
export async function interruptedCalibration(visitId: string): Promise<CalibrationRecord | undefined> {
  const last = (await calibrations.of(visitId)).at(-1);
  if (!last) return undefined;
  const { protocol, task, nextStep } = last.data;
  return nextStep > 0 && nextStep < stepsOf(protocol, task).length ? last : undefined;
}
