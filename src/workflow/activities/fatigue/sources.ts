import { taskLabel } from '../../../recording/task';
import type { Trial } from '../../../storage/records';
import { isUsable, sameSetUp } from '../../visit/trials/trials';

/** Trials that can be analysed as one stretch of work. */
export interface FatigueSource {
  id: string;
  label: string;
  trialIds: string[];
  /** A rest with the same electrodes. */
  restId?: string;
  simulated: boolean;
}

/** All efforts of each task together, then each trial by itself. */
export function fatigueSources(all: Trial[]): FatigueSource[] {
  const trials = all.filter(isUsable);
  const source = (id: string, label: string, members: Trial[]): FatigueSource => ({
    id,
    label,
    trialIds: members.map((trial) => trial.id),
    restId: trials.find((trial) => trial.purpose === 'rest' && sameSetUp(trial, members[0]))?.id,
    simulated: members[0].acquisition.simulated,
  });
  const workOf = ({ purpose, task }: Trial): string =>
    purpose === 'wrist' ? 'Wrist poses' : taskLabel(task);
  const efforts = trials.filter(({ purpose }) => purpose !== 'rest');
  const together = efforts.flatMap((first) => {
    const members = efforts.filter((trial) => workOf(trial) === workOf(first) && sameSetUp(trial, first));
    if (members[0] !== first || members.length < 2) return [];
    return source(`from ${first.id}`, `${workOf(first)}: all ${members.length} trials`, members);
  });
  return [...together, ...trials.map((trial, i) => source(trial.id, `${i + 1}. ${trial.label}`, [trial]))];
}
