import { taskLabel } from '../../recording/task';
import type { Trial } from '../../storage/records';

/** Trials that can be studied as one stretch of work. */
export interface FatigueSource {
  id: string;
  label: string;
  trialIds: string[];
  /** A rest with the same electrodes. */
  restId?: string;
  simulated: boolean;
}

export const isUsable = ({ status, excluded }: Trial): boolean =>
  !excluded && (status === 'complete' || status === 'recovered');

/** Trials with the same set-up can be compared. An imported file's rate is measured, so it varies a little. */
export function sameSetUp({ acquisition: a }: Trial, { acquisition: b }: Trial): boolean {
  const names = ({ layout }: typeof a): string =>
    JSON.stringify(layout.channels.map(({ name, unit }) => [name, unit]));
  const sameRate = Math.abs(a.layout.rateHz / b.layout.rateHz - 1) < 0.05;
  return a.simulated === b.simulated && sameRate && names(a) === names(b);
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
