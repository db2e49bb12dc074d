import { sameTask } from '../../../recording/task';
import type { Runner } from '../../prompts/runner.svelte';
import type { Overview } from '../../visit/overview';
import { loadPrescribed } from '../../visit/prescription';
import { furtherEffort } from '../../visit/protocols/built-in-protocols';
import type { Protocol } from '../../visit/protocols/protocol';
import { stepsOf } from '../../visit/protocols/protocol-steps';
import { allProtocols } from '../../visit/protocols/protocol-store';
import type { Step } from '../../visit/protocols/step';
import {
  calibrations,
  interruptedCalibration,
  type CalibrationRecord,
} from '../../visit/results/calibrations';
import { calibrationCoach } from './calibration-coach';

/** A further effort, and the calibration that it adds to. */
interface Refinement {
  record: CalibrationRecord;
  steps: Step[];
}

export interface CalibrationSetup {
  overview: Overview;
  protocols: Protocol[];
  protocol: Protocol;
  unfinished?: CalibrationRecord;
  refinement?: Refinement;
}

/** Only a calibration that today's model still rests on as it is can be added to. */
export async function refinementOf({
  visit,
  current: { model, data },
}: Overview): Promise<Refinement | undefined> {
  if (model?.origin.kind !== 'calibrated' || data.scaledTo) return undefined;
  const record = (await calibrations.of(visit.id)).findLast(({ data: { trialIds } }) =>
    data.trials.some(({ id, task }) => trialIds.includes(id) && sameTask(task, visit.task)),
  );
  if (!record || data.calibrationBeganAt === undefined) return undefined;
  const { protocol, trialIds } = record.data;
  return { record, steps: stepsOf(furtherEffort(protocol, trialIds.length), visit.task) };
}

export async function loadCalibrationSetup(visitId: string): Promise<CalibrationSetup> {
  const [overview, { protocol }] = await loadPrescribed(visitId);
  const unfinished = await interruptedCalibration(overview.visit, protocol);
  return {
    overview,
    protocol,
    protocols: await allProtocols(),
    unfinished,
    refinement: await refinementOf(overview),
  };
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

/** Leads one more effort and trains again, with it. Resolves to false if it was stopped. */
export async function refineCalibration(
  runner: Runner,
  { visit }: Overview,
  { record, steps }: Refinement,
): Promise<boolean> {
  runner.side = visit.side;
  await runner.prepareToLearn();
  if (!(await runner.lead(await calibrationCoach(runner.context.station, record, steps)))) return false;
  void runner.context.trainingOf(visit.id).start([visit.task]);
  return true;
}
