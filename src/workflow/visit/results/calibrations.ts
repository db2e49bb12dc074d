import { sameTask } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Result, Visit } from '../../../storage/records';
import { resultKind } from './results';
import type { Protocol } from '../protocols/protocol';
import { stepsOf } from '../protocols/protocol-steps';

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

/** The last calibration of the visit's task, if it followed `protocol` and was left unfinished. */
export async function interruptedCalibration(
  visit: Visit,
  protocol: Protocol,
): Promise<CalibrationRecord | undefined> {
  const last = (await calibrations.of(visit.id)).findLast(({ data }) => sameTask(data.task, visit.task));
  if (!last || JSON.stringify(last.data.protocol) !== JSON.stringify(protocol)) return undefined;
  const { nextStep } = last.data;
  return nextStep > 0 && nextStep < stepsOf(protocol, visit.task).length ? last : undefined;
}
