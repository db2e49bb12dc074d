import * as v from 'valibot';
import { Refusal } from '../../../../recording/refusal';
import { dateIn } from '../../../names/dates';
import { roleInWords } from '../../../guess/evidence';
import { usableRate } from '../rows/stated-rate';
import type { Header, Heading, TableRow } from '../rows/types';

const OPEN_SIGNALS = v.record(
  v.string(),
  v.object({
    column: v.array(v.string()),
    label: v.array(v.string()),
    sensor: v.optional(v.array(v.string()), []),
    'sampling rate': v.union([v.number(), v.string()]),
    date: v.fallback(v.string(), ''),
    time: v.fallback(v.string(), ''),
    position: v.optional(v.number(), 0),
    convertedValues: v.optional(v.number(), 0),
  }),
);

function openSignalsDevices(rows: TableRow[]): v.InferOutput<typeof OPEN_SIGNALS>[string][] {
  const row = rows.find(({ text }) => text.includes('{'));
  const json = row?.text.slice(row.text.indexOf('{'), row.text.lastIndexOf('}') + 1) ?? '';
  try {
    // A spreadsheet doubles the quotes.
    const devices = v.parse(
      OPEN_SIGNALS,
      JSON.parse(json.startsWith('{""') ? json.replaceAll('""', '"') : json),
    );
    return Object.values(devices).sort((a, b) => a.position - b.position);
  } catch {
    throw new Refusal(
      `The OpenSignals header in line ${row?.number ?? 2} is damaged; export the file again.`,
      'damaged',
    );
  }
}

/** A port that was not set to a kind of sensor may have any. One that was has only that. */
export function sensorKind(sensor = ''): Pick<Heading, 'hint' | 'declared'> {
  const hint = sensor
    .replace(/BIT.*/, '')
    .replace(/^GON$/, 'goniometer')
    .replace(/^FSR.*/, 'force');
  const isOpen = /^(raw|custom|unknown|$)/i.test(hint);
  return { hint, declared: isOpen || roleInWords(hint) ? undefined : 'other' };
}

export function openSignals(rows: TableRow[]): Partial<Header> {
  const devices = openSignalsDevices(rows);
  const headings = devices.flatMap(({ column, label, sensor, convertedValues }) =>
    column.map((name, index): Heading => {
      // The analogue inputs come last, after the counter and the digital ones.
      const input = index - (column.length - label.length);
      const unit = input >= 0 && !convertedValues ? 'counts' : '';
      return { name, unit, ...sensorKind(sensor[input]), skip: input < 0 && name !== 'nSeq' };
    }),
  );
  return {
    headings,
    rateHz: usableRate(Number(devices[0]?.['sampling rate'])),
    startedAt: dateIn(`${devices[0]?.date} ${devices[0]?.time}`),
  };
}
