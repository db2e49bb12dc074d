import { hasEmg } from '../../../recording/force-alone';
import { taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Subject, Trial, Visit } from '../../../storage/records';
import { startVisit } from '../../../storage/subjects';
import { trialsOf, update, visitsOf } from '../../../storage/tables';
import { lastDevice, reconnect, type Connections } from '../../station/connections';
import type { LiveStation } from '../../station/station.svelte';
import { isOver } from '../../visit/today';
import { isUsable } from '../../visit/trials/trials';

/** One side's efforts at one task. */
export interface Test {
  task: Task;
  side: Visit['side'];
}

/** The last visit at which anything was recorded. */
export interface LastVisit {
  visit: Visit;
  trials: Trial[];
  /** Its strength tests, in their order. */
  tests: Test[];
}

export async function lastVisitOf(subjectId: string, beforeAt = Infinity): Promise<LastVisit | undefined> {
  for (const visit of (await visitsOf(subjectId)).filter(({ startedAt }) => startedAt < beforeAt).reverse()) {
    const trials = (await trialsOf(visit.id)).filter(isUsable);
    const tests = trials
      .filter(({ purpose }) => purpose === 'strength')
      .map(({ task, side = visit.side }): [string, Test] => [`${side} ${taskLabel(task)}`, { task, side }]);
    if (trials.length > 0) return { visit, trials, tests: [...new Map(tests).values()] };
  }
  return undefined;
}

/** A visit with the last one's side and task. Its protocol, levers and posture carry over by themselves. */
export async function repeatVisit(subject: Subject, last?: LastVisit): Promise<Visit> {
  const side = last?.visit.side ?? subject.side;
  const latest = (await visitsOf(subject.id)).at(-1);
  const isFresh = latest?.side === side && !isOver(latest) && (await trialsOf(latest.id)).length === 0;
  const visit = isFresh ? latest : await startVisit(subject, side);
  return update('visits', visit.id, { task: last?.tests.at(0)?.task ?? last?.visit.task ?? visit.task });
}

/** A strength test needs the force sensor alone. A simulated subject never stands in for a real one, nor the reverse. */
export async function reconnectFor(station: LiveStation, { trials, tests }: LastVisit): Promise<void> {
  const { acquisition, task } =
    trials.findLast(({ purpose }) => purpose === 'strength') ?? trials[trials.length - 1];
  const { slots, simulator, state } = station;
  if (state.acquisition && state.acquisition.simulated !== acquisition.simulated) await station.disconnect();
  // Whoever was measured before left their own zero.
  if (slots.measuring.spec?.kind === 'device' && tests.length > 0) slots.measuring.tareDue = true;
  if (tests.length > 0 && state.forceAttached) return;
  if (acquisition.simulated) {
    if (station.connected) return;
    Object.assign(simulator.switches, {
      emg: hasEmg(acquisition.layout),
      forceSensor: !!acquisition.forceDevice,
    });
    return simulator.connect(task);
  }
  const force = acquisition.forceDevice ? lastDevice('force') : undefined;
  const needsEmg = !force || (tests.length === 0 && hasEmg(acquisition.layout));
  const wanted: Connections = { force, emg: needsEmg ? lastDevice('emg') : undefined };
  await reconnect(station, wanted);
}
