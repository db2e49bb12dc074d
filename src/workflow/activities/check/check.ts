import type { ModelCheck, Verdict } from '../../../analysis/report';
import { Refusal } from '../../../recording/refusal';
import type { Task } from '../../../recording/types';
import { existingTrials } from '../../../storage/models/provenance';
import { sameMovement, serves } from '../../../storage/models/tasks';
import type { StoredModel } from '../../../storage/records';
import { modelsOf, update } from '../../../storage/tables';
import { checkOnTrials } from '../../platform/jobs/training-worker';
import type { Coach } from '../../prompts/guided-run.svelte';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import { keepModel, type ModelOrder } from '../../visit/models/model-store';
import { holdSegments, rampSegments } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import { sensorWords } from '../../visit/protocols/words';
import { checks, type CheckOutcome } from '../../visit/results/checks';
import { isLearnable } from '../../visit/trials/training-set';

const FAILED: Verdict = {
  grade: 'poor',
  advice: 'This model failed a later check against the force sensor; calibrate again.',
};

/** Refuses to go live with a model from before a failed check, whose left-out scores no longer hold. */
export async function assertUnrefuted(visitId: string, task: Task, trainedAt: number): Promise<void> {
  const failed = (await modelsOf(visitId)).filter(({ report }) => report.verdict.advice === FAILED.advice);
  const lastFailure = (await checks.of(visitId)).findLast(({ data }) =>
    failed.some((model) => model.id === data.modelId && sameMovement(model.task, task)),
  );
  if (lastFailure?.data.outcome === 'recalibrate' && lastFailure.createdAt > trainedAt)
    throw new Refusal('This task has since failed a check against the force sensor; calibrate again.');
}

/** Both efforts span the same forces, so that each half of the check can test a rescaling made on the other. */
export function checkSteps(task: Task): Step[] {
  const shared = {
    purpose: 'check',
    task,
    instruction: sensorWords(task),
    showsTarget: true,
    restS: 0,
  } as const;
  return [
    { ...shared, label: 'Check: ramp', segments: rampSegments(0.6, 3) },
    { ...shared, label: 'Check: hold', segments: holdSegments(0.5, 3) },
  ];
}

/** Records the short trials on which an earlier model is tried against the force sensor. */
export function checkCoach(
  station: Station,
  visitId: string,
  earlier: StoredModel,
  ceilingN?: number,
): Coach & { trialIds: string[] } {
  const recorder = new TrialRecorder(station, visitId);
  const referenceN = Math.min(earlier.reference.forceN, ceilingN ?? Infinity);
  const trialIds: string[] = [];
  return {
    steps: checkSteps(earlier.task),
    feedback: 'measured',
    ceilingN,
    trialIds,
    referenceN: () => referenceN,
    begin: (step) => recorder.begin(step),
    observe: ({ signals }) => recorder.push(signals),
    async end(step, problem) {
      const trial = await recorder.endEffort(step, problem, referenceN);
      if (typeof trial === 'string') return trial;
      trialIds.push(trial.id);
      return undefined;
    },
  };
}

/** What the model that passed a check has learned from, and whose age and reference effort it keeps. */
function provenanceAfter(
  { outcome, trainedOnEarlier }: Omit<ModelCheck, 'calibration'>,
  earlier: StoredModel,
  usableIds: string[],
  checkIds: string[],
  byWeight: boolean,
): Omit<ModelOrder, 'visitId'> {
  const { task, reference, references, importedFrom, simulated, calibratedAt = earlier.createdAt } = earlier;
  const check = { at: Date.now(), trialIds: checkIds, outcome, ...(byWeight && { byWeight }) };
  const own = { task, reference, simulated, check };
  if (outcome === 'update' && !trainedOnEarlier) return { ...own, trialIds: checkIds };
  const learned = outcome === 'update' ? usableIds : earlier.trialIds;
  const trialIds = outcome === 'reuse' ? learned : [...learned, ...checkIds];
  return { ...own, trialIds, references, importedFrom, calibratedAt, byWeights: earlier.byWeights };
}

/** Tries the earlier model on the trials, and makes it this visit's if it holds, as it is or updated. */
export async function concludeCheck(
  visitId: string,
  earlier: StoredModel,
  trialIds: string[],
): Promise<CheckOutcome> {
  const usableIds = (await existingTrials(earlier.trialIds)).filter(isLearnable).map(({ id }) => id);
  const byWeight = (await existingTrials(trialIds)).some(({ held }) => held);
  const { calibration, ...findings } = await checkOnTrials(earlier.id, trialIds, usableIds);
  if (calibration) {
    const order = { visitId, ...provenanceAfter(findings, earlier, usableIds, trialIds, byWeight) };
    // An update may have had only one angle's trials left to learn from.
    await keepModel(calibration.model.angle ? order : { ...order, references: undefined }, calibration);
  } else {
    // This visit's other models of the task share its electrodes. An earlier visit's was sound on its own day.
    for (const { id, report } of (await modelsOf(visitId)).filter((model) => serves(model, earlier.task)))
      await update('models', id, { report: { ...report, verdict: FAILED } });
  }
  const warnings = calibration?.report.warnings;
  return (
    await checks.add(visitId, { ...findings, modelId: earlier.id, warnings, ...(byWeight && { byWeight }) })
  ).data;
}
