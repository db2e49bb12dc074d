import { Refusal } from '../../../recording/refusal';
import { sameTask, taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { trialsOf, update } from '../../../storage/tables';
import type { Coach } from '../../prompts/guided-run.svelte';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import { stepsOf } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import type { CalibrationRecord } from '../../visit/results/calibrations';
import { referenceOf } from '../../visit/trials/reference';
import { Preview } from './preview';

const NO_REFERENCE =
  'There is no reference effort to set this target by; stop, and start the calibration again.';

/** Records a protocol's trials from where `record` stands, or `further` ones once it is done, and keeps it up to date. */
export async function calibrationCoach(
  station: Station,
  record: CalibrationRecord,
  further?: Step[],
): Promise<Coach> {
  let progress = record.data;
  const { ceilingN } = progress.protocol;
  const steps = further ?? stepsOf(progress.protocol, progress.task);
  const recorder = new TrialRecorder(station, record.visitId);
  const preview = new Preview(station);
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

  await findReference(steps[further ? 0 : progress.nextStep].task);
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
      const next = steps.indexOf(step) + 1;
      await save({ nextStep: Math.max(progress.nextStep, next), trialIds: [...progress.trialIds, trial.id] });
      if (step.purpose !== 'rest' && next < steps.length)
        void preview.refit(progress.trialIds, steps[next].task);
      if (!step.showsTarget) await findReference(step.task);
      return undefined;
    },
    async close(completed) {
      await preview.end();
      // The last steps may have been skipped.
      if (completed && !further) await save({ nextStep: steps.length });
    },
  };
}
