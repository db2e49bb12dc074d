import { sameTask, taskLabel } from '../../../recording/task';
import type { Mark } from '../../../storage/records';
import { wristModels, type StoredWristModel } from '../../activities/wrist/wrist';
import { loadOverview, type Overview } from '../../visit/overview';
import type { Protocol } from '../../visit/protocols/protocol';
import { joinedTask } from '../../visit/results/joined-tasks';
import { workOn, type TaskWork } from '../../visit/tasks';
import { badMarks } from '../../visit/trials/marks';
import { uncountedAt } from '../../visit/trials/strength';
import { summariseVisit, type TaskSummary } from '../review/summaries';
import { loadOutcomes, type Outcomes } from './outcomes';

export interface TaskReport extends Pick<TaskWork, 'task' | 'model' | 'caveat'> {
  summary?: TaskSummary;
  protocol?: Protocol;
}

export interface VisitReport extends Pick<Overview, 'visit' | 'subject' | 'trials'> {
  tasks: TaskReport[];
  /** Where each trial's EMG was unusable, by its id. */
  badMarks: Record<string, Mark[]>;
  /** Why a maximal effort does not count, by its trial's id. */
  uncounted: Record<string, string>;
  /** As they stood at this visit, for its own tasks. */
  outcomes: Outcomes;
  wrist?: StoredWristModel;
  simulated: boolean;
}

export async function loadReport(visitId: string, signal?: AbortSignal): Promise<VisitReport> {
  const { subject, tasks: work, ...records } = await loadOverview(visitId);
  const { visit, trials, runs } = records;
  // With no EMG there is nothing to add to the outcomes.
  const summaries = (await summariseVisit(visit, signal)).filter(
    ({ measured }) => measured.fatigue.length > 0,
  );
  const included = new Set(trials.filter(({ excluded }) => !excluded).map(({ id }) => id));
  const reported = [...summaries, ...work.filter(({ model }) => model)];
  const tasks: TaskReport[] = [];
  for (const task of new Map(reported.map(({ task }) => [taskLabel(task), task])).values()) {
    const { model, caveat } = await workOn(task, records);
    const ofTask = trials.filter((trial) => included.has(trial.id) && sameTask(trial.task, task));
    const run = runs.findLast(({ data }) => ofTask.some(({ id }) => data.trialIds.includes(id)));
    const summary = summaries.find((other) => sameTask(other.task, task));
    tasks.push({ task, model, caveat, summary, protocol: run?.data.protocol });
  }
  const outcomes = await loadOutcomes(subject.id, { signal, upTo: visit });
  const own = outcomes.tasks.filter(({ task, simulated }) =>
    trials.some(
      (trial) => sameTask(joinedTask(subject, trial.task), task) && trial.acquisition.simulated === simulated,
    ),
  );
  const marks: VisitReport['badMarks'] = {};
  for (const trial of trials) marks[trial.id] = await badMarks(trial);
  return {
    visit,
    subject,
    trials,
    tasks,
    badMarks: marks,
    uncounted: await uncountedAt(visit),
    outcomes: { ...outcomes, tasks: own.length > 0 ? own : outcomes.tasks },
    wrist: (await wristModels.of(visitId)).at(-1)?.data,
    simulated:
      trials.some(({ acquisition }) => acquisition.simulated) || tasks.some(({ model }) => model?.simulated),
  };
}
