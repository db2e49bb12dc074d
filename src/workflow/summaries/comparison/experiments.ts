import type { CalibrationRequest, ModelId, Preset } from '../../../models/catalogue';
import { Refusal } from '../../../recording/refusal';
import { taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { isCalibrationTrial } from '../../../storage/models/provenance';
import { sameMovement } from '../../../storage/models/tasks';
import type { Lesson } from '../../platform/jobs/training-worker';
import { lessonOf } from '../../visit/models/training-data';
import type { Overview } from '../../visit/overview';
import { trialsAt, type TaskWork } from '../../visit/tasks';

export const EXPERIMENTS = {
  models: { title: 'Models side by side', axis: 'Model' },
  noise: { title: 'Added noise', axis: 'Signal-to-noise ratio' },
  window: { title: 'Window size', axis: 'Window' },
  horizon: { title: 'Forecast horizon', axis: 'Horizon' },
  task: { title: 'Task', axis: 'Task' },
  angle: { title: 'Joint angle', axis: 'Joint angle' },
} as const;
export type Experiment = keyof typeof EXPERIMENTS;

const SNRS_DB = [20, 15, 10, 5];
const WINDOWS_MS = [100, 200, 500, 1000, 2000];

/** One calibration of an experiment. */
export interface Attempt extends Lesson {
  condition: string;
  task: Task;
  request: CalibrationRequest & { modelId: ModelId };
  snrDb?: number;
}

interface Condition {
  work: TaskWork;
  condition: string;
  snrDb?: number;
  windowMs?: number;
}

const on = (work: TaskWork, condition = ''): Condition => ({ work, condition });

function several(works: TaskWork[], what: string): TaskWork[] {
  if (works.length > 1) return works;
  throw new Refusal(
    `This visit has trials of only one ${what}; calibrate another, then compare them.`,
    'nothing-to-compare',
  );
}

function conditionsOf(experiment: Experiment, { current, tasks }: Overview): Condition[] {
  const recorded = tasks.filter((work) => trialsAt(work).some(isCalibrationTrial));
  switch (experiment) {
    case 'noise':
      return [
        on(current, 'None added'),
        ...SNRS_DB.map((snrDb) => ({ ...on(current, `${snrDb} dB`), snrDb })),
      ];
    case 'window':
      return WINDOWS_MS.map((windowMs) => ({ ...on(current, `${windowMs} ms`), windowMs }));
    case 'task':
      return several(recorded, 'task').map((work) => on(work, taskLabel(work.task)));
    case 'angle': {
      const angleOf = ({ task }: TaskWork): number => task.jointAngleDeg ?? NaN;
      const angled = recorded.filter(
        (work) => sameMovement(work.task, current.task) && !Number.isNaN(angleOf(work)),
      );
      return several(angled, 'joint angle of this task')
        .toSorted((a, b) => angleOf(a) - angleOf(b))
        .map((work) => on(work, `${angleOf(work)}°`));
    }
    default:
      return [on(current)];
  }
}

export async function planOf(
  experiment: Experiment,
  overview: Overview,
  modelIds: ModelId[],
  options: CalibrationRequest & { preset: Preset },
): Promise<Attempt[]> {
  if (modelIds.length === 0)
    throw new Refusal('No model is ticked; choose at least one.', 'nothing-to-compare');
  const conditions = await Promise.all(
    conditionsOf(experiment, overview).map(async ({ work, ...rest }) => ({
      ...rest,
      task: work.task,
      ...(await lessonOf(work.data, trialsAt(work))),
    })),
  );
  return modelIds.flatMap((modelId) =>
    conditions.map(({ windowMs, ...condition }) => ({
      ...condition,
      request: { ...options, modelId, windowMs },
    })),
  );
}
