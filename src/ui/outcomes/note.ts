import { taskLabel } from '../../recording/task';
import type { Visit } from '../../storage/records';
import type { Outcomes } from '../../workflow/summaries/outcomes/outcomes';
import type { OutcomePoint } from '../../workflow/summaries/outcomes/points';
import { sinceLastOf, type TaskProgress } from '../../workflow/summaries/outcomes/progress';
import { force } from '../format/force';
import { date, quantity, SIDES } from '../format/format';
import { normText } from './norm-text';
import {
  BASIS_NAMES,
  bestSymmetryText,
  changeText,
  DOUBTS,
  GOAL_STATES,
  goalText,
  painText,
  pointNote,
  pointText,
  ratingText,
  sessionsText,
  setUpText,
  torqueText,
} from './wording';

function sideLine(point: OutcomePoint, line: OutcomePoint[]): string {
  const since = sinceLastOf(point, line);
  const details = [pointNote(point), torqueText(point), setUpText(point)].filter(Boolean).join('; ');
  return `${SIDES[point.side]}: ${pointText(point)} (${details}).${since ? ` ${changeText(since, point)}` : ''}`;
}

function taskLines(progress: TaskProgress, { subject }: Outcomes, visit: Visit): string[] {
  const { task, simulated, now, line, symmetries, goal, goalState } = progress;
  const today = line.filter(({ visitId }) => visitId === visit.id);
  if (today.length === 0) return [];
  const symmetry = symmetries.findLast(({ own, other }) => today.includes(own) || today.includes(other));
  const norm = today.includes(now) ? normText(subject, now) : undefined;
  return [
    `${taskLabel(task)}: ${BASIS_NAMES[now.basis].title.toLowerCase()}${simulated ? ' (SIMULATED DATA)' : ''}`,
    ...today.map((point) => sideLine(point, line)),
    symmetry &&
      [
        `${SIDES[symmetry.own.side]} is ${quantity(symmetry.percent, '%')} of ${symmetry.other.side}`,
        today.includes(symmetry.other)
          ? '.'
          : ` (${force(symmetry.other.forceN)} on ${date(symmetry.other.at)}).`,
        symmetry.best ? ` ${bestSymmetryText(symmetry.best)}.` : '',
        symmetry.doubt ? ` ${DOUBTS[symmetry.doubt]}` : '',
      ].join(''),
    goal && `Goal: ${goalText(goal)}${goalState ? ` (${GOAL_STATES[goalState].text.toLowerCase()})` : ''}.`,
    norm?.source && `${norm.text} (${norm.source.split(/[,:]/)[0]})`,
  ].filter((text): text is string => !!text);
}

/** A few lines of plain text for a health record. `outcomes` are as they stood at the visit. */
export function noteOf(outcomes: Outcomes, visit: Visit): string {
  const { subject, tasks, visits } = outcomes;
  const {
    pains = [],
    sessions = [],
    painOverridden,
  } = visits.find((other) => other.visit.id === visit.id) ?? {};
  return [
    `${subject.code}, ${date(visit.startedAt)}. Affected side: ${subject.side}.`,
    ...tasks.flatMap((progress) => taskLines(progress, outcomes, visit)),
    pains.length > 0
      ? `Worst pain: ${painText(pains)} (${pains.map(ratingText).join(', ')}).${painOverridden ? ' Went on despite pain above the limit.' : ''}`
      : 'Pain: not asked.',
    ...(sessions.length > 0
      ? [
          `Exercise: ${sessionsText(sessions)}${sessions.some(({ simulated }) => simulated) ? ' (SIMULATED DATA)' : ''}.`,
        ]
      : []),
    'Recorded with Sinew, which is not a certified medical device.',
  ].join('\n');
}
