import type { HeadStart } from '../../../analysis/calibration/head-start';
import { fitAhead } from '../../platform/jobs/training-worker';
import { totalS, type Step } from '../protocols/step';

/** Earlier fits would have seen too little, and later ones would not be done in time. */
const FROM_SHARE = 0.7;
const LEAST_LEFT_S = 20;

let latest: { trialIds: string[]; ready: Promise<HeadStart | undefined> } | undefined;
let busy = false;

function finishAhead(trialIds: string[]): void {
  const ready = headStartFor(trialIds).then((begun) => begun && fitAhead(trialIds, begun).catch(() => begun));
  latest = { trialIds, ready };
}

/** Call after each good trial of a calibration. It trains in the background, once enough has been recorded. */
export function trainAhead(trialIds: string[], steps: Step[], stepsDone: number): void {
  if (stepsDone === steps.length - 1) return finishAhead(trialIds);
  const leftS = totalS(steps.slice(stepsDone));
  if (busy || leftS < LEAST_LEFT_S || stepsDone < FROM_SHARE * steps.length) return;
  busy = true;
  // A failure here shows itself again when the model is trained.
  const ready = fitAhead(trialIds)
    .catch(() => undefined)
    .finally(() => (busy = false));
  latest = { trialIds, ready };
}

/** The work done ahead, if it learned from the first of these trials and from no other. */
export async function headStartFor(trialIds: string[]): Promise<HeadStart | undefined> {
  return latest?.trialIds.every((id, index) => trialIds[index] === id) ? latest.ready : undefined;
}
