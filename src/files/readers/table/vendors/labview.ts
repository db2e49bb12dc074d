import { dateIn } from '../../../names/dates';
import { standardUnit, unitInName } from '../../../names/units';
import { numberIn, usableRate } from '../rows/stated-rate';
import type { Header, Heading, TableRow } from '../rows/types';
import { keyed } from './rows';

const X_VALUE = /^x.value$/i;

/** Each segment's header has a row for each property, with a cell above each channel. */
export function labView(rows: TableRow[], header: Header): Partial<Header> {
  const [names = [], units, starts, steps, dates, times] = [
    X_VALUE,
    /^y_unit_label/i,
    /^x0$/i,
    /^delta_x/i,
    /^date$/i,
    /^time$/i,
  ].map((key) => keyed(rows, key));
  // LabVIEW writes a step of 1 for samples that were given no timing.
  const untimed = numberIn(steps?.[1] ?? '') === 1;
  const length = Math.max(header.headings.length, names.findLastIndex(Boolean) + 1);
  const headings = Array.from({ length }, (_, index): Heading => {
    const name = names[index] ?? '';
    if (index === 0 || X_VALUE.test(name))
      return untimed ? { name: 'Index', unit: '' } : { name: 'X_Value', unit: 's' };
    const stepS = numberIn(steps?.[index] ?? '');
    return {
      name,
      unit: standardUnit(units?.[index] ?? '') || unitInName(name),
      rateHz: stepS === 1 ? undefined : usableRate(1 / stepS),
      skip: /^comment$/i.test(name),
    };
  });
  const startS = untimed ? 0 : numberIn(starts?.[1] ?? '') || 0;
  return { headings, startS, startedAt: dateIn(`${dates?.[1]} ${times?.[1]}`) };
}
