import type { Runner } from '../../prompts/runner.svelte';
import type { Overview } from '../../visit/overview';
import { loadPrescribed } from '../../visit/prescription';
import type { Protocol } from '../../visit/protocols/protocol';
import { stepsOf } from '../../visit/protocols/protocol-steps';
import { allProtocols } from '../../visit/protocols/protocol-store';
import {
  calibrations,
  interruptedCalibration,
  type CalibrationRecord,
} from '../../visit/results/calibrations';
import { calibrationCoach } from './calibration-coach';

export interface CalibrationSetup {
  overview: Overview;
  protocols: Protocol[];
  protocol: Protocol;
  unfinished?: CalibrationRecord;
}

export async function loadCalibrationSetup(visitId: string): Promise<CalibrationSetup> {
  const [overview, { protocol }] = await loadPrescribed(visitId);
  const unfinished = await interruptedCalibration(overview.visit, protocol);
  return { overview, protocol, protocols: await allProtocols(), unfinished };
}

/** Leads the prompts and starts training. Resolves to false if they were stopped. */
export async function runCalibration(runner: Runner, visitId: string, resume: boolean): Promise<boolean> {
  // Read again, so that a gentler protocol chosen a moment ago is the one that runs.
  const { overview, protocol, unfinished } = await loadCalibrationSetup(visitId);
  const { task } = overview.visit;
  const record =
    (resume ? unfinished : undefined) ??
    (await calibrations.add(visitId, { protocol, task, nextStep: 0, trialIds: [] }));
  runner.side = overview.visit.side;
  await runner.prepareToLearn();
  if (!(await runner.lead(await calibrationCoach(runner.context.station, record), record.data.nextStep)))
    return false;
  const tasks = stepsOf(record.data.protocol, task).map((step) => step.task);
  void runner.context.trainingOf(visitId).start(tasks);
  return true;
}
