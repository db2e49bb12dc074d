import { standardUnit, unitInName } from '../../../names/units';
import type { Body } from '../rows/body';
import { numberIn, usableRate } from '../rows/stated-rate';
import type { Header, Heading, TableRow } from '../rows/types';
import { keyed } from './rows';

/** Lists in the header describe the channels. Columns of sample numbers and times are optional, and not in them. */
export function qualisys(rows: TableRow[], header: Header, { kinds }: Body): Partial<Header> {
  const [names, units, rates] = [/^channel_names/i, /^channel_units/i, /^channel_frequencies/i].map(
    (key) => keyed(rows, key)?.slice(1) ?? [],
  );
  const channels = names.slice(0, names.findLastIndex(Boolean) + 1).map((name, index): Heading => ({
    name,
    unit: standardUnit(units[index] ?? '') || unitInName(name),
    rateHz: usableRate(numberIn(rates[index] ?? '')),
  }));
  if (channels.length === 0) return {};
  const titles = keyed(rows, /^(sample|time)$/i)?.filter(Boolean);
  const extra = Math.max(0, kinds.length - channels.length);
  // With no titles, a lone extra column is told by its values.
  const layout = titles ?? [
    ...(extra === 2 ? ['Sample', 'Time'] : Array<string>(extra).fill('')),
    ...channels.map(() => '*'),
  ];
  const headings = layout.map((title): Heading => {
    if (/^time$/i.test(title)) return { name: title, unit: 's' };
    return (/^(sample)?$/i.test(title) ? undefined : channels.shift()) ?? { name: title, unit: '' };
  });
  return { headings, rateHz: usableRate(numberIn(keyed(rows, /^frequency$/i)?.[1] ?? '')) ?? header.rateHz };
}
