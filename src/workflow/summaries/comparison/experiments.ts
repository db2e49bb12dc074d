import type { CalibrationRequest, ModelId, Preset } from '../../../models/catalogue';
import { Refusal } from '../../../recording/refusal';
import { taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import { sameMovement } from '../../../storage/models/tasks';
import type { Overview } from '../../visit/overview';
import type { TaskWork } from '../../visit/tasks';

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
export interface Attempt {
  condition: string;
  task: Task;
  trialIds: string[];
  request: CalibrationRequest & { modelId: ModelId };
  snrDb?: number;
}

type Condition = Omit<Attempt, 'request'> & { windowMs?: number };

function on({ task, trials }: TaskWork, condition = ''): Condition {
  if (trials.length === 0) {
    throw new Refusal(
      `${taskLabel(task)} has no trial with a measured force; calibrate it, or import recordings.`,
    );
  }
  return { condition, task, trialIds: trials.map(({ id }) => id) };
}

function several(works: TaskWork[], what: string): TaskWork[] {
  if (works.length > 1) return works;
  throw new Refusal(`This visit has trials of only one ${what}; calibrate another, then compare them.`);
}

function conditionsOf(experiment: Experiment, { current, tasks }: Overview): Condition[] {
  const recorded = tasks.filter(({ trials }) => trials.length > 0);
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

export function planOf(
  experiment: Experiment,
  overview: Overview,
  modelIds: ModelId[],
  options: CalibrationRequest & { preset: Preset },
): Attempt[] {
  if (modelIds.length === 0) throw new Refusal('No model is ticked; choose at least one.');
  const conditions = conditionsOf(experiment, overview);
  return modelIds.flatMap((modelId) =>
    conditions.map(({ windowMs, ...condition }) => ({
      ...condition,
      request: { ...options, modelId, windowMs },
    })),
  );
}
