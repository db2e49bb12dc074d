import { assertSameLayout } from '../../../models/features/layout-check';
import type { EmgLayout, Task } from '../../../recording/types';
import { existingTrials } from '../../../storage/models/provenance';
import { plain } from '../../platform/jobs/job-worker';
import { checkOnTrials } from '../../platform/jobs/training-worker';
import type { Coach } from '../../prompts/guided-run.svelte';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import { admit } from '../../visit/models/admit';
import type { VisitModel } from '../../visit/models/models';
import { trialsBehind } from '../../visit/models/training-data';
import { holdSegments, rampSegments } from '../../visit/protocols/protocol-steps';
import type { Step } from '../../visit/protocols/step';
import { sensorWords } from '../../visit/protocols/words';
import { checks, type CheckOutcome } from '../../visit/results/checks';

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
  earlier: VisitModel,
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
    async end(step, given) {
      const { trial, problem } = await recorder.endEffort(step, given, referenceN);
      if (problem) return problem;
      trialIds.push(trial.id);
      return undefined;
    },
  };
}

/** Tries the earlier model on the trials, and makes it this visit's if it holds, as it is or updated. */
export async function concludeCheck(
  visitId: string,
  earlier: VisitModel,
  trialIds: string[],
): Promise<CheckOutcome> {
  const usableIds = (await trialsBehind(earlier.trialIds)).map(({ id }) => id);
  const weighed = (await existingTrials(trialIds)).some(({ held }) => held) && { byWeight: true };
  const { calibration, ...findings } = await checkOnTrials(earlier.id, trialIds, usableIds);
  if (calibration) {
    const { outcome, trainedOnEarlier } = findings;
    const check = { at: Date.now(), trialIds, outcome, ...weighed };
    const learnedIds = outcome !== 'update' ? earlier.trialIds : trainedOnEarlier ? usableIds : undefined;
    await admit(visitId, { by: 'check', earlier, check, learnedIds }, calibration);
  }
  const { id: modelId, task } = earlier;
  const warnings = calibration?.report.warnings;
  return (await checks.add(visitId, { ...findings, modelId, task: plain(task), warnings, ...weighed })).data;
}

/** Makes an earlier visit's model this visit's as it is, so that every screen warns of it. */
export async function goOnUnchecked(visitId: string, earlier: VisitModel, layout?: EmgLayout): Promise<void> {
  if (layout) assertSameLayout(earlier.model, layout);
  await admit(visitId, { by: 'trust', earlier }, earlier);
}
