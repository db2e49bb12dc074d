import { lineOf, numberIn, usableRate } from '../rows/stated-rate';
import type { Header, TableRow } from '../rows/types';
import { changed, keyed } from './rows';

/** An .anc file holds counts. Each channel's range, in millivolts either way, spans the converter's bits. */
export function motionAnalysis(rows: TableRow[], header: Header): Partial<Header> {
  const text = rows.map(lineOf).join(' ');
  const [names, rates, ranges] = [/^name$/i, /^rate$/i, /^range$/i].map((key) => keyed(rows, key));
  const [bits, preciseHz] = [/bitdepth: *(\d+)/i, /preciserate: *(\S+)/i].map((key) =>
    numberIn(key.exec(text)?.[1] ?? ''),
  );
  const headings = changed(header, (_, index) => {
    if (index === 0) return { name: 'Time', unit: 's', hint: undefined };
    const scale =
      (/unipolar/i.test(text) ? NaN : numberIn(ranges?.[index] ?? '') / 2 ** (bits - 1)) || undefined;
    return { name: names?.[index] ?? '', unit: scale ? 'mV' : 'counts', scale, hint: undefined };
  });
  return { headings, rateHz: usableRate(preciseHz) ?? usableRate(numberIn(rates?.[1] ?? '')) };
}
