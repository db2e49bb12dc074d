import { takesWeights } from '../../analysis/outcomes/weights';
import type { Equipment } from '../station/equipment';
import { modelObstacle } from './models/models';
import type { TaskWork } from './tasks';

export type NextStep =
  | 'connect'
  | 'check'
  | 'calibrate'
  | 'resume'
  | 'train'
  | 'training'
  | 'estimate'
  | 'review'
  | 'live'
  | 'weights'
  | 'activation'
  | 'check-without-sensor'
  | 'strength'
  | 'exercise'
  | 'report';

export interface VisitStatus {
  work: TaskWork;
  /** Something is connected, and any EMG has been checked for this visit. */
  connected: boolean;
  /** Defaults to both. */
  equipment?: Equipment;
  training: boolean;
  interrupted: boolean;
  /** An earlier visit left a model for this task, and it has not failed a check today. */
  checkable: boolean;
  /** A run of weights was left unfinished. */
  weighing?: boolean;
  /** Force has been measured without a model: in a strength test, or in a file with force only. */
  tested?: boolean;
}

/** The one thing that a visit needs next. */
export function nextStep(status: VisitStatus): NextStep {
  const { work, connected, training, interrupted, checkable, weighing, tested } = status;
  const { emg, force } = status.equipment ?? { emg: true, force: true };
  if (training) return 'training';
  if (connected && !emg) return tested ? 'exercise' : 'strength';
  if (weighing) return connected ? 'weights' : 'connect';
  if (interrupted && (force || !connected)) return connected ? 'resume' : 'connect';
  const trainable = work.data.trials.length > 0;
  if (trainable && (!work.model || work.caveat === 'provisional' || work.caveat === 'superseded'))
    return 'train';
  if (work.model && modelObstacle(work.model)) return 'review';
  if (!connected && work.unmeasured.length > 0) return 'estimate';
  if (!connected) return tested && !work.model ? 'report' : 'connect';
  if (work.model) return 'live';
  if (checkable) return force ? 'check' : 'check-without-sensor';
  if (force) return 'calibrate';
  return takesWeights(work.task) ? 'weights' : 'activation';
}
