import type { Reason } from '../../recording/refusal';
import { sameTask } from '../../recording/task';
import type { MeasuredBasis } from '../activities/exercise/measured-basis';
import { PAST_PAIN_LIMIT } from '../prompts/pain-limit';
import type { Equipment } from '../station/equipment';
import { modelObstacle, type VisitModel } from '../visit/models/models';
import type { TaskWork } from '../visit/tasks';
import { isFinished, type ProgrammePlan, type ProgrammeRun } from './runs';

export interface ProgrammeFacts {
  work: TaskWork;
  equipment: Equipment;
  /** The model that a check would try. */
  last?: VisitModel;
  measured?: MeasuredBasis;
  training: boolean;
  trainingError?: string;
  pastPainLimit: boolean;
}

export type ProgrammeStage =
  | { name: 'calibrate' | 'train' | 'training' | 'finished' }
  | { name: 'check'; last: VisitModel }
  | { name: 'exercise'; basis: VisitModel | MeasuredBasis }
  | { name: 'halted'; cause: Reason };

const halted = (code: string, message: string): ProgrammeStage => ({
  name: 'halted',
  cause: { code, message },
});

/** The one thing that a programme needs next. */
export function stageOf(run: Omit<ProgrammeRun, 'connections'>, facts: ProgrammeFacts): ProgrammeStage {
  const { work, equipment, last, measured, training, trainingError, pastPainLimit } = facts;
  if (isFinished(run)) return { name: 'finished' };
  if (pastPainLimit) return { name: 'halted', cause: PAST_PAIN_LIMIT };
  if (!sameTask(run.task, work.task))
    return halted('task-changed', 'The visit’s task has changed; start a new programme.');
  if (run.due === 'calibrate') return { name: 'calibrate' };
  if (run.due === 'check')
    return last
      ? { name: 'check', last }
      : halted('no-model', 'There is no earlier model to check; begin with a calibration.');
  if (training) return { name: 'training' };
  if (equipment.force && !equipment.emg)
    return measured
      ? { name: 'exercise', basis: measured }
      : halted('no-reference', 'Targets are shares of the subject’s strength; run the strength test first.');
  const untrained = !work.model || work.caveat === 'provisional' || work.caveat === 'superseded';
  if (untrained && work.data.trials.length > 0)
    return trainingError ? halted('training-failed', trainingError) : { name: 'train' };
  if (!work.model)
    return halted('no-model', 'This task has no model yet; begin with a calibration or a check.');
  const obstacle = modelObstacle(work.model);
  return obstacle ? { name: 'halted', cause: obstacle } : { name: 'exercise', basis: work.model };
}

/** Why the subject should not be left alone with this plan, if they should not. */
export function planObstacle(plan: ProgrammePlan, facts: ProgrammeFacts): string | undefined {
  const { emg, force } = facts.equipment;
  if (plan.exercises.length === 0) return 'The programme has no exercise; add one.';
  if (!emg && !force) return 'Nothing is connected.';
  if (plan.opening !== 'none' && !(emg && force))
    return 'A calibration or a check needs both EMG and a force sensor; connect them, or begin with the exercises.';
  const first = stageOf({ plan, task: facts.work.task, due: plan.opening, outcomeIds: [] }, facts);
  return first.name === 'halted' ? first.cause.message : undefined;
}
