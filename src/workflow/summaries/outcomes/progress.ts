import { changeBetween, symmetryPercent, type Change } from '../../../analysis/outcomes/change';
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
  /** Undefined where the goal has no figure, or one of its figures has not been measured. */
  goalMet?: boolean;
}

const endOfDay = (at: number): number => new Date(at).setHours(24, 0, 0, 0);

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
    return other ? [{ own, other, percent: symmetryPercent(own, other) }] : [];
  });
}

function isMet({ forceN, symmetryPercent }: Goal, strengthN?: number, percent?: number): boolean | undefined {
  const aims = [
    [forceN, strengthN],
    [symmetryPercent, percent],
  ].filter(([aim]) => aim !== undefined);
  if (aims.length === 0 || aims.some(([, reached]) => reached === undefined)) return undefined;
  return aims.every(([aim = 0, reached = 0]) => reached >= aim);
}

function progressAt(subject: Subject, points: OutcomePoint[], tasks: Task[]): TaskProgress {
  const side = points.some((point) => point.side === subject.side) ? subject.side : points[0].side;
  const latest = BASES.flatMap(
    (basis) => points.findLast((point) => point.basis === basis && point.side === side) ?? [],
  );
  const [now, ...others] = latest;
  const { task, simulated } = now;
  const line = points.filter(({ basis }) => basis === now.basis);
  const maximal = now.basis === 'maximal' ? line : [];
  const earlier = maximal.filter((point) => point.side === side && point !== now);
  const since = (before?: OutcomePoint): ChangeSince | undefined =>
    before && { ...changeBetween(before, now, task), before };
  const symmetries = symmetriesOf(maximal, subject.side);
  const goal = goalOf(subject, task);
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
    sinceFirst: since(earlier[0]),
    sinceLast: since(earlier.at(-1)),
    goalMet: goal && isMet(goal, strengthN, symmetries.at(-1)?.percent),
  };
}

/** `points` are oldest first. The task last worked on comes first, and simulated work is a task of its own. */
export function progressOf(subject: Subject, points: OutcomePoint[]): TaskProgress[] {
  const keyOf = ({ task, simulated }: OutcomePoint): string => `${simulated} ${taskLabel(task)}`;
  const keys = new Set(points.toSorted((a, b) => b.at - a.at).map(keyOf));
  const tasksOf = (simulated: boolean): Task[] => [
    ...new Map(
      points.filter((point) => point.simulated === simulated).map(({ task }) => [taskLabel(task), task]),
    ).values(),
  ];
  return [...keys].map((key) => {
    const own = points.filter((point) => keyOf(point) === key);
    return progressAt(subject, own, tasksOf(own[0].simulated));
  });
}
