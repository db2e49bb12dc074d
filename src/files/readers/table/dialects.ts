import { Refusal } from '../../../recording/refusal';
import { dateIn } from '../../names/dates';
import { standardUnit } from '../../names/units';
import type { Body } from './rows/body';
import { cellUnder, lineOf, numberIn, statedRate, usableRate } from './rows/stated-rate';
import type { Header, Heading, TableRow } from './rows/types';
import { labView } from './vendors/labview';
import { motionAnalysis } from './vendors/motion-analysis';
import { openSignals } from './vendors/open-signals';
import { qualisys } from './vendors/qualisys';
import { changed, keyed } from './vendors/rows';

/** What one program's header says beyond what any table's does. */
interface Dialect {
  name: string;
  /** Found in the header's lines. */
  signature: RegExp;
  refine?(rows: TableRow[], header: Header, body: Body): Partial<Header>;
}

function emgWorks(rows: TableRow[], header: Header): Partial<Header> {
  const label = /^label: (.*) sampling frequency: (\S+) .*? unit: (.*?) ?domain unit/i;
  const described = rows
    .map((row) => label.exec(lineOf(row).slice(0, 500)))
    .filter((match) => match !== null);
  const headings = changed(header, ({ name }) => {
    const match = described.find(
      ([, text]) => name.toLowerCase().startsWith(text.toLowerCase()) && !/^\w/.test(name.slice(text.length)),
    );
    return match
      ? { unit: standardUnit(match[3]), rateHz: usableRate(numberIn(match[2])), hint: undefined }
      : {};
  });
  return { headings, rateHz: undefined };
}

function noraxon(rows: TableRow[], header: Header): Partial<Header> {
  const [name, unit, timeUnit] = [/^name$/i, /^units$/i, /^time_units$/i].map((key) => cellUnder(rows, key));
  const headings = changed(header, (heading) => {
    if (/^time$/i.test(heading.name)) return { unit: standardUnit(timeUnit ?? 's'), hint: undefined };
    const own = /^value$/i.test(heading.name) && name ? name : heading.name;
    return { name: own, unit: heading.unit || standardUnit(unit ?? ''), hint: name };
  });
  return { headings };
}

function vicon(rows: TableRow[]): Partial<Header> {
  const rate = rows.findLast(({ cells }) => numberIn(cells[0]) > 0 && !cells.slice(1).some(Boolean));
  return { rateHz: usableRate(numberIn(rate?.cells[0] ?? '')) };
}

function openBci(rows: TableRow[], header: Header, { kinds }: Body): Partial<Header> {
  // Older versions write no names: a counter, the channels, three axes of motion, and one or two clocks.
  const stated = Number(/channels = (\d+)/i.exec(rows.map(lineOf).join())?.[1]);
  const count = stated || [16, 8, 4].find((channels) => kinds.length >= channels + 4) || kinds.length - 1;
  const named = header.headings.some(({ name }) => /^exg/i.test(name));
  const headings = changed(header, (heading, index) => {
    const plain = index === 0 ? 'Sample Index' : index <= count ? `EXG Channel ${index - 1}` : '';
    const name = named ? heading.name : plain;
    const skip = !/^(exg|sample index|timestamp|analog)/i.test(name);
    return {
      name,
      unit: /^exg/i.test(name) ? 'µV' : '',
      hint: undefined,
      skip,
      optional: /^analog/i.test(name),
    };
  });
  return { headings };
}

const DAYS_TO_1970 = 25_569;

function labChart(rows: TableRow[], _header: Header, { kinds }: Body): Partial<Header> {
  const [titles = [], ranges, units] = [/^channeltitle/i, /^range/i, /^unitname/i].map((key) =>
    keyed(rows, key),
  );
  const count = titles.findLastIndex(Boolean);
  // Columns of time, and perhaps of the date, stand before the channels only if they were asked for.
  const before = count > 0 ? Math.max(0, kinds.length - count) : 1;
  const headings = Array.from({ length: Math.max(kinds.length, count) }, (_, column): Heading => {
    if (column < before) return { name: 'Time', unit: 's' };
    const index = column - before + 1;
    const range = /^\S+ (.*)$/.exec(ranges?.[index] ?? '')?.[1] ?? '';
    const converted = units?.[index] !== undefined && units[index] !== '*';
    return { name: titles[index] ?? '', unit: standardUnit(converted ? units[index] : range) };
  });
  // Days since 1900, as a spreadsheet counts them, in local time.
  const day = new Date((numberIn(keyed(rows, /^exceldatetime/i)?.[1] ?? '') - DAYS_TO_1970) * 864e5);
  return { headings, startedAt: dateIn(day.toJSON()?.slice(0, -1) ?? '') };
}

/** After the count of channels come two lines for each, its name and its unit. */
function biopac(rows: TableRow[], header: Header): Partial<Header> {
  const lines = rows.map(lineOf);
  const at = lines.findIndex((line) => /^\d+ channels?$/i.test(line));
  const count = parseInt(lines[at]);
  const before = header.headings.length - count;
  if (!(before >= 0) || lines.length <= at + 2 * count) return {};
  const headings = changed(header, (_, column) => {
    const line = at + 1 + 2 * (column - before);
    return column < before
      ? { hint: undefined }
      : { name: lines[line], unit: standardUnit(lines[line + 1]), hint: undefined };
  });
  return { headings };
}

/** PhysioNet's rdsamp numbers the samples, and gives their interval as that column's unit. */
function rdsamp(rows: TableRow[]): Partial<Header> {
  const [names, units] = rows.slice(-2);
  if (!units) return {};
  const headings = names.cells.map((name, index) =>
    index === 0 ? { name: 'Sample', unit: '' } : { name, unit: standardUnit(units.cells[index] ?? '') },
  );
  return { headings, rateHz: statedRate([{ ...units, cells: ['interval', units.cells[0]] }]) };
}

export const CSV_VERSION = 1;

function sinew(rows: TableRow[], header: Header): Partial<Header> {
  const [, version, simulated] =
    /sinew_csv_v(\d+)(_simulated)?/i.exec(rows.map(({ cells }) => cells.at(-1)).join()) ?? [];
  if (+version > CSV_VERSION)
    throw new Refusal('This file is from a newer Sinew; update Sinew to read it.', 'too-new');
  return {
    headings: changed(header, ({ name }) => ({
      skip: /^(sinew_csv|estimate_(status|intent|start)$)/i.test(name),
    })),
    simulated: !!simulated,
  };
}

export const DIALECTS: Dialect[] = [
  { name: 'Sinew CSV', signature: /sinew_csv_v\d/i, refine: sinew },
  { name: 'Delsys EMGworks', signature: /^label: .* sampling frequency:/im, refine: emgWorks },
  { name: 'Delsys Trigno Discover', signature: /trigno discover/i },
  { name: 'Noraxon', signature: /^type .*begin.time.*frequency/im, refine: noraxon },
  { name: 'Vicon', signature: /^frame sub frame/im, refine: vicon },
  { name: 'OpenSignals', signature: /^opensignals text file/im, refine: openSignals },
  { name: 'OpenBCI', signature: /^openbci raw/im, refine: openBci },
  { name: 'LabChart', signature: /^channeltitle=/im, refine: labChart },
  { name: 'LabVIEW', signature: /\*\*\*end_of_header/i, refine: labView },
  { name: 'Motion Analysis', signature: /^file_type: *analog r\/c ascii/im, refine: motionAnalysis },
  { name: 'Qualisys', signature: /^tot_no_of_chan /im, refine: qualisys },
  { name: 'PhysioNet', signature: /^sample interval \D.*\n[\d.]+ sec .*$/i, refine: rdsamp },
  { name: 'Biometrics', signature: /^channel \w+: '.*(engineering units|raw adc)/im },
  { name: 'BIOPAC', signature: /sec\/sample\n\d+ channel/i, refine: biopac },
];
