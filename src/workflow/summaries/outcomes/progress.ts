import {
  atLeverOf,
  changeBetween,
  doubtBetween,
  symmetryPercent,
  type Change,
  type Doubt,
} from '../../../analysis/outcomes/change';
import { endOfDay } from '../../../recording/days';
import { taskLabel } from '../../../recording/task';
import type { Task } from '../../../recording/types';
import type { Subject } from '../../../storage/records';
import { goalOf, type Goal } from './goals';
import { joinedInto, mayHaveBeen } from '../../visit/results/joined-tasks';
import { BASES, type OutcomePoint } from './points';

export interface ChangeSince extends Change {
  before: OutcomePoint;
}

export interface Symmetry {
  own: OutcomePoint;
  /** The other side's at that visit, or else its latest. */
  other: OutcomePoint;
  percent: number;
  doubt?: Doubt;
  /** Against the other side's best until then, where it has since fallen. */
  best?: { other: OutcomePoint; percent: number };
}

/** How one task has gone. */
export interface TaskProgress {
  task: Task;
  simulated: boolean;
  /** The latest of the most telling basis: on the subject's side, unless only the other has any. */
  now: OutcomePoint;
  /** Both sides' points of that basis, oldest first. */
  line: OutcomePoint[];
  /** Only maximal efforts are compared: any other force shows a choice, not strength. */
  sinceFirst?: ChangeSince;
  sinceLast?: ChangeSince;
  /** The subject's side as a share of the other, oldest first. */
  symmetries: Symmetry[];
  /** The latest of every other basis. */
  others: OutcomePoint[];
  /** Tasks with no region that the clinician has said were this one, and those that may have been. */
  joined: Task[];
  joinable: Task[];
  goal?: Goal;
  /** The goal's force, at the lever of `now`. */
  goalN?: number;
  /**
   * Undefined where the goal has no figure, or one of its figures has not been measured. A `flattered` goal is reached
   * only because the other side has fallen.
   */
  goalState?: 'reached' | 'flattered' | 'open';
}

/** `maximal` is one task's, oldest first. The latest of each side always pair, even if the other's came later. */
export function symmetriesOf(maximal: OutcomePoint[], ownSide: Subject['side']): Symmetry[] {
  const owns = maximal.filter(({ side }) => side === ownSide);
  const others = maximal.filter(({ side }) => side !== ownSide);
  return owns.flatMap((own, index) => {
    const other =
      index === owns.length - 1
        ? others.at(-1)
        : (others.find(({ visitId }) => visitId === own.visitId) ??
          others.findLast(({ at }) => at < endOfDay(own.at)));
    if (!other) return [];
    const against = (one: OutcomePoint): NonNullable<Symmetry['best']> => ({
      other: one,
      percent: symmetryPercent(own, one),
    });
    const [best] = others
      .slice(0, others.indexOf(other))
      .map(against)
      .sort((a, b) => a.percent - b.percent);
    const latest = against(other);
    return [
      {
        own,
        ...latest,
        doubt: doubtBetween(own, other),
        best: best?.percent < latest.percent ? best : undefined,
      },
    ];
  });
}

/** Against the same side's measurement before it. Only maximal efforts are compared. */
export function sinceLastOf(now: OutcomePoint, line: OutcomePoint[]): ChangeSince | undefined {
  const before = line.slice(0, line.indexOf(now)).findLast(({ side }) => side === now.side);
  return before && now.basis === 'maximal' ? { ...changeBetween(before, now, now.task), before } : undefined;
}

function goalStateOf(
  goalN: number | undefined,
  goalPercent: number | undefined,
  strengthN: number | undefined,
  symmetry: Symmetry | undefined,
): TaskProgress['goalState'] {
  const aims = [
    [goalN, strengthN],
    [goalPercent, symmetry?.percent],
  ].filter(([aim]) => aim !== undefined);
  if (aims.length === 0 || aims.some(([, reached]) => reached === undefined)) return undefined;
  if (aims.some(([aim = 0, reached = 0]) => reached < aim)) return 'open';
  return (symmetry?.best?.percent ?? Infinity) < (goalPercent ?? 0) ? 'flattered' : 'reached';
}

/** A goal that names no lever was meant at the first one that its side was tested with. */
export function goalAtLeverOf(
  goal: Goal | undefined,
  now: OutcomePoint,
  line: OutcomePoint[],
): number | undefined {
  const leverM = goal?.leverM ?? line.find((point) => point.side === now.side && point.leverM)?.leverM;
  return goal?.forceN && atLeverOf({ forceN: goal.forceN, leverM }, now);
}

function progressAt(subject: Subject, points: OutcomePoint[], tasks: Task[], at?: number): TaskProgress {
  const side = points.some((point) => point.side === subject.side) ? subject.side : points[0].side;
  const latest = BASES.flatMap(
    (basis) => points.findLast((point) => point.basis === basis && point.side === side) ?? [],
  );
  const [now, ...others] = latest;
  const { task, simulated } = now;
  const line = points.filter(({ basis }) => basis === now.basis);
  const maximal = now.basis === 'maximal' ? line : [];
  const first = maximal.find((point) => point.side === side && point !== now);
  const symmetries = symmetriesOf(maximal, subject.side);
  const goal = goalOf(subject, task, at);
  const goalN = goalAtLeverOf(goal, now, maximal);
  const strengthN = now.basis === 'maximal' && side === subject.side ? now.forceN : undefined;
  return {
    task,
    simulated,
    now,
    line,
    others,
    symmetries,
    joined: joinedInto(subject, task),
    joinable: tasks.filter((other) => mayHaveBeen(other, task)),
    goal,
    sinceFirst: first && { ...changeBetween(first, now, task), before: first },
    sinceLast: sinceLastOf(now, line),
    goalN,
    goalState: goalStateOf(goalN, goal?.symmetryPercent, strengthN, symmetries.at(-1)),
  };
}

/** `points` are oldest first, and goals are those of `at`. The task last worked on comes first, and simulated work is a task of its own. */
export function progressOf(subject: Subject, points: OutcomePoint[], at?: number): TaskProgress[] {
  const keyOf = ({ task, simulated }: OutcomePoint): string => `${simulated} ${taskLabel(task)}`;
  const keys = new Set(points.toSorted((a, b) => b.at - a.at).map(keyOf));
  const tasksOf = (simulated: boolean): Task[] => [
    ...new Map(
      points.filter((point) => point.simulated === simulated).map(({ task }) => [taskLabel(task), task]),
    ).values(),
  ];
  return [...keys].map((key) => {
    const own = points.filter((point) => keyOf(point) === key);
    return progressAt(subject, own, tasksOf(own[0].simulated), at);
  });
}
