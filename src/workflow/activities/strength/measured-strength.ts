import {
  maximalEffortOf,
  strengthOf,
  type MaximalEffort,
  type Strength,
} from '../../../analysis/outcomes/strength';
import { sameTask, taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { derived } from '../../../storage/derived';
import type { Trial, Visit } from '../../../storage/records';
import { loadRecording } from '../../../storage/samples';
import { trialsOf } from '../../../storage/tables';
import { calibrations } from '../../visit/results/calibrations';
import { effortOf } from '../../visit/trials/effort';

/** Raise this when a measure's definition changes, and stored figures are worked out again. */
const METHOD = 1;

/** One side's prompted maximal efforts at one task. */
export interface SideStrength extends Strength {
  task: Task;
  side: Visit['side'];
  simulated: boolean;
  /** From a strength test. Otherwise they are a calibration's or a file's, and were not cued for speed. */
  tested: boolean;
  device?: string;
  /** These two are the last effort's. */
  at: number;
  direction: 1 | -1;
}

const sideOf = (trial: Trial, visit: Visit): Visit['side'] => trial.side ?? visit.side;

async function effortsIn(trials: Trial[]): Promise<MaximalEffort[]> {
  const efforts: MaximalEffort[] = [];
  for (const { id, purpose } of trials) {
    const { forceN } = await loadRecording(id);
    // A file need not begin at rest, so its own zero is kept.
    const effort = forceN && maximalEffortOf(forceN, purpose === 'imported' ? 0 : undefined);
    if (effort?.peakN) efforts.push(purpose === 'strength' ? effort : { ...effort, riseNPerS: undefined });
  }
  return efforts;
}

/** For each task and side. An effort that was cut short may not have reached its peak, and is left out. */
export async function strengthsAt(visit: Visit): Promise<SideStrength[]> {
  const runs = await calibrations.of(visit.id);
  let left = (await trialsOf(visit.id)).filter(
    (trial) => trial.status === 'complete' && !trial.excluded && effortOf(trial, runs) === 'maximal',
  );
  const strengths: SideStrength[] = [];
  while (left.length > 0) {
    const [
      {
        task,
        acquisition: { simulated },
      },
    ] = left;
    const side = sideOf(left[0], visit);
    const alike = left.filter(
      (trial) =>
        sameTask(trial.task, task) &&
        sideOf(trial, visit) === side &&
        trial.acquisition.simulated === simulated,
    );
    left = left.filter((trial) => !alike.includes(trial));
    const tests = alike.filter(({ purpose }) => purpose === 'strength');
    const trials = tests.length > 0 ? tests : alike;
    const name = `efforts ${side} ${simulated} ${taskLabel(task)}`;
    const efforts = await derived(visit.id, name, [METHOD, trials.map(({ id }) => id)], () =>
      effortsIn(trials),
    );
    if (efforts.length > 0)
      strengths.push({
        ...strengthOf(efforts),
        task,
        side,
        simulated,
        tested: tests.length > 0,
        at: trials[trials.length - 1].startedAt,
        direction: efforts[efforts.length - 1].direction,
        device: trials[0].acquisition.forceDevice,
      });
  }
  return strengths;
}
