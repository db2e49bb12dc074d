import { SECONDS_PER } from '../../../names/units';
import { roleInWords } from '../../../guess/evidence';
import { oncePer } from '../../../sampling/rate';
import type { FileTable, TableColumn } from '../rows/types';
import { incrementsOf } from '../rows/increments';

function covers(clock: TableColumn, signal: TableColumn): boolean {
  let [filled, timed] = [0, 0];
  for (let row = 0; row < signal.values.length && filled < 1000; row++) {
    if (Number.isNaN(signal.values[row])) continue;
    filled++;
    if (!Number.isNaN(clock.values[row])) timed++;
  }
  return timed >= filled / 2;
}

const hasUnit = ({ unit, wrapS }: TableColumn): boolean => !wrapS && unit in SECONDS_PER;

/** For each signal, the clocks that it may go by, likeliest first. */
export function pairClocks(
  signals: TableColumn[],
  clocks: TableColumn[],
  { columns }: FileTable,
): TableColumn[][] {
  const at = (column: TableColumn): number => columns.indexOf(column);
  const steps = oncePer((clock: TableColumn) => incrementsOf(clock.values));
  // Of clocks for the same rows, the steadiest is the device's own. Among equals, one with a unit needs no guess.
  const beats = (rival: TableColumn, clock: TableColumn): boolean => {
    const [beside, clearer] = [Math.abs(at(rival) - at(clock)) === 1, +hasUnit(rival) - +hasUnit(clock)];
    if (!beside && !(clearer > 0 && steps(rival).count === steps(clock).count)) return false;
    const preferred = (clearer || at(clock) - at(rival)) > 0;
    return steps(rival).regular > steps(clock).regular + (preferred ? -0.1 : 0.1);
  };
  const beaten = oncePer((clock: TableColumn) => clocks.some((rival) => beats(rival, clock)));
  const trailing = at(clocks[0]) > 0 && clocks.includes(columns[columns.length - 1]);
  const roleOf = oncePer(({ name }: TableColumn) => roleInWords(name));
  return signals.map((signal) => {
    const before = clocks.filter((clock) => at(clock) < at(signal)).reverse();
    const after = clocks.filter((clock) => at(clock) > at(signal));
    const nearest = trailing ? [...after, ...before] : [...before, ...after];
    // "t_force" times the force, wherever it stands.
    const namesakes = clocks.every(roleOf) ? nearest.filter((clock) => roleOf(clock) === roleOf(signal)) : [];
    const ordered = [namesakes, nearest].flatMap((group) => [
      ...group.filter((clock) => !beaten(clock)),
      ...group,
    ]);
    return [...new Set(ordered)].filter((clock) => covers(clock, signal));
  });
}
