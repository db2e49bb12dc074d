import { proxy } from 'comlink';
import type { WristOrder } from '../../../../workers/insight';
import type { WristPreset } from '../../../analysis/wrist/model';
import type { WristCalibration } from '../../../analysis/wrist/train';
import type { Result, Trial, Visit } from '../../../storage/records';
import { update } from '../../../storage/tables';
import { insightWorker } from '../../platform/jobs/insight-worker';
import type { JobOptions } from '../../platform/jobs/job-worker';
import type { Coach } from '../../prompts/guided-run.svelte';
import { signalProblem } from '../../prompts/judge-trial';
import { COUNTDOWN_S, type Step } from '../../visit/protocols/step';
import { TrialRecorder } from '../../prompts/trial-recorder';
import type { Station } from '../../station/types';
import { resultKind } from '../../visit/results/results';
import { isUsable, sameSetUp } from '../../visit/trials/trials';
import { WRIST_PROTOCOLS, type Pose, type WristProtocol } from './protocol';

export interface WristPlan {
  protocol: WristProtocol;
  /** What the clinician says of recordings that were not prompted, by trial. */
  poses: Record<string, Partial<Pose>>;
}

export interface StoredWristModel extends WristCalibration {
  /** What it was trained on, so that it can be trained again with another preset. */
  orders: WristOrder[];
  /** The angles are the protocol's, so a wrist can be drawn at them. */
  guided: boolean;
  simulated: boolean;
}

const plans = resultKind<WristPlan>('wrist-plan');
export const wristModels = resultKind<StoredWristModel>('wrist-model');

export async function wristPlanOf(visitId: string): Promise<WristPlan> {
  return (await plans.of(visitId)).at(-1)?.data ?? { protocol: WRIST_PROTOCOLS.paper, poses: {} };
}

export async function saveWristPlan(visitId: string, data: WristPlan): Promise<void> {
  const stored = (await plans.of(visitId)).at(-1);
  await (stored ? update('results', stored.id, { data }) : plans.add(visitId, data));
}

/** The good holds that were recorded with the latest set-up. */
export function holdsOf(trials: Trial[]): (Trial & { pose: Pose })[] {
  const holds = trials.flatMap(({ pose, ...trial }) =>
    pose && trial.purpose === 'wrist' && trial.status === 'complete' && isUsable(trial)
      ? { ...trial, pose }
      : [],
  );
  return holds.filter((hold) => sameSetUp(hold, holds[holds.length - 1]));
}

export function holdOrders(trials: Trial[], { unseenDeg }: WristProtocol): WristOrder[] {
  // The wrist moves into place during the countdown.
  return holdsOf(trials).map(({ id, pose }) => ({
    trialId: id,
    ...pose,
    unseen: unseenDeg.includes(pose.angleDeg),
    skipS: COUNTDOWN_S,
  }));
}

/** One model is of one joint, so a recording of another region, or of the other side, is left out. */
export function recordingsOfJoint(visit: Visit, trials: Trial[]): Trial[] {
  const isOfJoint = ({ task: { region }, side = visit.side }: Trial): boolean =>
    side === visit.side && (!region || region === (visit.task.region ?? region));
  return trials.filter((trial) => isUsable(trial) && trial.purpose !== 'wrist' && isOfJoint(trial));
}

/** The recordings whose angle was measured, or given by the clinician. */
export function recordingOrders(listed: Trial[], plan: WristPlan, measuredIds: string[]): WristOrder[] {
  return listed
    .map(({ id }) => ({
      trialId: id,
      angleDeg: plan.poses[id]?.angleDeg,
      loadN: plan.poses[id]?.loadN ?? 0,
    }))
    .filter(({ trialId, angleDeg }) => angleDeg !== undefined || measuredIds.includes(trialId));
}

export function wristCoach(station: Station, visitId: string, steps: Step[]): Coach {
  const recorder = new TrialRecorder(station, visitId);
  return {
    steps,
    feedback: 'none',
    referenceN: () => undefined,
    begin: (step) => recorder.begin(step),
    observe: ({ signals }) => void recorder.push(signals),
    end: async (_, problem) => (await recorder.end(problem, signalProblem)).problem,
  };
}

export async function trainWristModel(
  visitId: string,
  orders: WristOrder[],
  preset: WristPreset,
  { signal, onProgress }: JobOptions,
): Promise<Result<StoredWristModel>> {
  const report = proxy((share: number) => onProgress?.(share));
  const trained = await insightWorker.run((api) => api.trainWrist(orders, preset, report), signal);
  return wristModels.add(visitId, { ...trained, orders });
}
