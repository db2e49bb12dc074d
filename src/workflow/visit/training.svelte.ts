import type { CalibrationRequest } from '../../models/catalogue';
import { messageOf } from '../../recording/refusal';
import { sameTask, taskLabel } from '../../recording/task';
import type { Task } from '../../recording/types';
import { get, update } from '../../storage/tables';
import { trainModel } from './models/model-store';
import { loadOverview } from './overview';
import { chooseTask, type TaskWork } from './tasks';

interface TrainingRun {
  task: Task;
  /** Which of how many tasks this is. */
  position: [number, number];
  share: number;
  /** A usable first model is stored. */
  drafted: boolean;
}

/**
 * The tasks asked for, and any other that has trials but no model yet. The visit's own comes first, and the angles
 * of one calibration count once.
 */
async function workFor(visitId: string, asked?: Task[]): Promise<TaskWork[]> {
  const { tasks, current } = await loadOverview(visitId);
  const isAsked = ({ task }: TaskWork): boolean =>
    (asked ?? [current.task]).some((other) => sameTask(other, task));
  const keyOf = ({ data }: TaskWork): string => data.trials[0].id;
  const due = [current, ...tasks]
    .filter((work) => work.data.trials.length > 0 && (isAsked(work) || !work.model))
    .filter((work, index, all) => all.findIndex((other) => keyOf(other) === keyOf(work)) === index);
  // Training it says why it cannot be trained.
  if (due.length === 0) return [current];
  if (due[0] !== current) await update('visits', visitId, { task: due[0].task });
  return due;
}

/** One visit's training. It outlives changes of view, so that live use can begin with the first model. */
export class Training {
  run = $state<TrainingRun>();
  busy = $state(false);
  errors = $state<string[]>([]);
  private controller: AbortController | undefined;

  constructor(private readonly visitId: string) {}

  /** Trains a model for each task, one after another. A task that fails keeps its earlier model. */
  async start(tasks?: Task[], request?: CalibrationRequest): Promise<void> {
    this.cancel();
    const controller = (this.controller = new AbortController());
    this.busy = true;
    this.errors = [];
    const report = (prefix: string) => (error: unknown) => {
      if (!controller.signal.aborted) this.errors.push(prefix + messageOf(error));
    };
    const due = (await workFor(this.visitId, tasks).catch(report(''))) ?? [];
    for (const [index, work] of due.entries()) {
      if (controller.signal.aborted) break;
      this.run = { task: work.task, position: [index + 1, due.length], share: 0, drafted: false };
      const prefix = due.length > 1 ? `${taskLabel(work.task)}: ` : '';
      await this.train(work, this.run, controller.signal, request).catch(report(prefix));
    }
    if (this.controller === controller) {
      this.busy = false;
      this.run = undefined;
    }
  }

  cancel = (): void => this.controller?.abort();

  private async train(
    work: TaskWork,
    run: TrainingRun,
    signal: AbortSignal,
    request?: CalibrationRequest,
  ): Promise<void> {
    const needsDraft = !work.model || work.caveat === 'superseded';
    await trainModel(this.visitId, work.data, {
      request,
      signal,
      onProgress: (share) => (run.share = share),
      onDraft: needsDraft ? () => (run.drafted = true) : undefined,
    });
    // The newest model has just become the live one, but it may be another task's.
    const visit = await get('visits', this.visitId);
    await chooseTask(visit, visit.task);
  }
}
