import { Refusal } from '../../../recording/refusal';
import { sameTask, taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { trialsOf, update } from '../../../storage/tables';
import type { Coach } from '../../prompts/guided-run.svelte';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import { trainAhead } from '../../visit/models/head-start';
import { stepsOf } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import type { CalibrationRecord } from '../../visit/results/calibrations';
import { referenceOf } from '../../visit/trials/reference';

const NO_REFERENCE =
  'There is no reference effort to set this target by; stop, and start the calibration again.';

/** Records a protocol's trials from where `record` stands, and keeps it up to date. */
export async function calibrationCoach(station: Station, record: CalibrationRecord): Promise<Coach> {
  let progress = record.data;
  const { ceilingN } = progress.protocol;
  const steps = stepsOf(progress.protocol, progress.task);
  const recorder = new TrialRecorder(station, record.visitId);
  const referencesN = new Map<string, number>();

  async function findReference(task: Task): Promise<void> {
    const efforts = (await trialsOf(record.visitId)).filter(
      (trial) =>
        progress.trialIds.includes(trial.id) &&
        !trial.excluded &&
        sameTask(trial.task, task) &&
        (trial.purpose === 'reference' || trial.purpose === 'free'),
    );
    if (efforts.length === 0) return;
    referencesN.set(taskLabel(task), Math.min((await referenceOf(efforts)).forceN, ceilingN ?? Infinity));
  }

  async function save(change: Partial<typeof progress>): Promise<void> {
    progress = { ...progress, ...change };
    await update('results', record.id, { data: progress });
  }

  const referenceN = (step: Step): number | undefined =>
    step.showsTarget ? referencesN.get(taskLabel(step.task)) : ceilingN;

  await findReference(steps[progress.nextStep].task);
  return {
    steps,
    feedback: 'measured',
    ceilingN,
    referenceN,
    async begin(step) {
      if (step.showsTarget && referenceN(step) === undefined) throw new Refusal(NO_REFERENCE, 'no-reference');
      await recorder.begin(step);
    },
    observe: ({ signals }) => recorder.push(signals),
    async end(step, given) {
      const { trial, problem } = await recorder.endEffort(step, given, referenceN(step));
      if (problem) return problem;
      await save({ nextStep: steps.indexOf(step) + 1, trialIds: [...progress.trialIds, trial.id] });
      trainAhead(progress.trialIds, steps, progress.nextStep);
      if (!step.showsTarget) await findReference(step.task);
      return undefined;
    },
    async close(completed) {
      // The last steps may have been skipped.
      if (completed) await save({ nextStep: steps.length });
    },
  };
}
