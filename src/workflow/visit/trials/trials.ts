import type { Trial } from '../../../storage/records';

export const isUsable = ({ status, excluded }: Trial): boolean =>
  !excluded && (status === 'complete' || status === 'recovered');

/** Trials with the same set-up can be compared. An imported file's rate is measured, so it varies a little. */
export function sameSetUp({ acquisition: a }: Trial, { acquisition: b }: Trial): boolean {
  const names = ({ layout }: typeof a): string =>
    JSON.stringify(layout.channels.map(({ name, unit }) => [name, unit]));
  const sameRate = Math.abs(a.layout.rateHz / b.layout.rateHz - 1) < 0.05;
  return a.simulated === b.simulated && sameRate && names(a) === names(b);
}
