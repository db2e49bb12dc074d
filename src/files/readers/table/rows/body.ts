import { isUnit } from '../../../names/units';
import { anyWord, wordsOf } from '../../../names/words';
import { assertColumnCount } from '../../../limits';
import { incrementsOf } from './increments';
import {
  clockWrapS,
  decimalMarkOf,
  isMissing,
  numberParser,
  type DecimalMark,
  type NumberParser,
} from './numbers';
import type { TableRow } from './types';

/** How the rows of one table look. */
export interface Body {
  /** For each column, what most of its cells hold. */
  kinds: ('number' | 'text' | 'empty')[];
  wrapsS: (number | undefined)[];
  /** How many of its first columns hold words or keep rising, as dates, clocks and counters do. */
  leading: number;
  /** The counts of filled cells, up to the last one, that its rows commonly have. */
  widths: Set<number>;
  /** Of a row in the middle, with its empty cells. */
  cellCount: number;
  /** First cells that come so often that they label rows of data. */
  labels: Set<string>;
  mark: DecimalMark;
  parse: NumberParser;
  doubtful?: string;
}

const anyNumber = numberParser('either');
export const isNumber = (cell: string): boolean => !Number.isNaN(anyNumber(cell));
/** Such as "(9)" or "9-". It is not read as a number, and yet is no heading. */
const ACCOUNTANTS_NEGATIVE = /^(\([\d.,]+\)|[\d.,]+-)$/;
export const isWords = (cell: string): boolean =>
  cell.trim() !== '' && !isMissing(cell) && !isNumber(cell) && !ACCOUNTANTS_NEGATIVE.test(cell.trim());

export function widthOf(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1].trim() === '') width--;
  return width;
}

export const isComment = ({ cells }: TableRow): boolean =>
  /^\s*(#|%|\/\/)/.test(cells[0]) && !isMissing(cells[0]);

/** A heading such as "[DATA]". One such as "[mV]" is a unit. */
export function isSection({ cells }: TableRow): boolean {
  const text = cells.join(' ').trim();
  return /^\[[\p{L} _]{4,40}\]$/u.test(text) && !isUnit(text);
}

const KEY_WORDS = anyWord(`
  time frames? channels? samples? sampling rate freq(uency)? gain units? offset scale range x_value x_0 delta_x
  mean average avg max(imum)? min(imum)? sum total sd std count rms`);

/** A row that holds numbers and yet is a setting, a heading or a summary. */
function isKeyed(row: TableRow, labels: Set<string>): boolean {
  const [first] = row.cells;
  if (isComment(row)) return true;
  return isWords(first) && !labels.has(first) && (/[:=]\s*$/.test(first) || KEY_WORDS.test(wordsOf(first)));
}

function tallyOf<T>(items: T[]): [item: T, count: number][] {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts];
}

/** The first long run of rows with numbers. A list of settings, each with a key of its own, is none. */
function firstRun(rows: TableRow[], labels: Set<string>): TableRow[] | undefined {
  const runs: TableRow[][] = [[]];
  for (const row of rows) {
    if (!isKeyed(row, labels) && row.cells.some(isNumber)) runs[runs.length - 1].push(row);
    else runs.push([]);
  }
  const keysOf = (run: TableRow[]): Set<string> => new Set(run.map(({ cells }) => cells[0]).filter(isWords));
  const tables = runs.filter((run) => keysOf(run).size < run.length || run.length > 100);
  const longest = Math.max(0, ...tables.map((run) => run.length));
  return tables.find((run) => run.length >= Math.min(20, longest / 2));
}

function keepsRising(values: number[]): boolean {
  const { rising, falling } = incrementsOf(values);
  return rising > 0.9 || (rising > 0.4 && falling === 0);
}

export function describeBody(rows: TableRow[]): Body | undefined {
  const firsts = tallyOf(rows.map(({ cells }) => cells[0]));
  const labels = new Set(firsts.filter(([, count]) => count > 3 + rows.length / 25).map(([cell]) => cell));
  const run = firstRun(rows, labels);
  if (!run) return undefined;
  const widthOfData = ({ cells }: TableRow): number =>
    cells.findLastIndex((cell) => !isWords(cell) && cell.trim()) + 1;
  const counts = tallyOf(run.map(widthOfData));
  const common = counts.filter(([, count]) => count > 0.03 * run.length || run.length < 20);
  const widths = new Set((common.length > 0 ? common : counts).map(([width]) => width));
  assertColumnCount(Math.max(...widths));
  const columns = Array.from({ length: Math.max(...widths) }, (_, index) =>
    run.map(({ cells }) => cells[index] ?? ''),
  );
  const kinds = columns.map((cells) => {
    const [numbers, words] = [cells.filter(isNumber).length, cells.filter(isWords).length];
    return words > numbers ? 'text' : numbers > 0 ? 'number' : 'empty';
  });
  const { mark, doubtful } = decimalMarkOf(columns.filter((_, index) => kinds[index] === 'number').flat());
  const wrapsS = columns.map((cells) => clockWrapS(cells.findLast(isNumber) ?? ''));
  const cellCount = run[run.length >> 1].cells.length;
  const parse = numberParser(mark);
  const filled = columns.filter((_, index) => kinds[index] !== 'empty');
  const leading = filled.findIndex((cells) => cells.some(isNumber) && !keepsRising(cells.map(parse)));
  return {
    kinds,
    wrapsS,
    leading: leading < 0 ? filled.length - 1 : leading,
    widths,
    cellCount,
    labels,
    mark,
    parse,
    doubtful,
  };
}

/** Words here spoil a row. A first column that the data leaves empty is where a header has its keys. */
export const wantsNumber = ({ kinds }: Body, column: number): boolean =>
  kinds[column] === 'number' || (column === 0 && kinds[0] === 'empty');

/** Counts, over the columns of numbers, the cells with a number or a missing-value mark, and with words. */
function tally({ cells }: TableRow, body: Body): { numbers: number; words: number } {
  const filled = cells.filter((cell, index) => wantsNumber(body, index) && cell.trim() !== '');
  const words = filled.filter(isWords).length;
  return { numbers: filled.length - words, words };
}

/** A row of data beyond doubt. One lone number above a wide table is more likely its rate. */
export function isPlainData(row: TableRow, body: Body): boolean {
  const { numbers, words } = tally(row, body);
  const alone = widthOf(row.cells) === 1 && !body.widths.has(1);
  return numbers > 0 && words === 0 && !alone && !isKeyed(row, body.labels) && row.cells.some(isNumber);
}

/** A row of data, perhaps with spoiled cells. */
export function isData(row: TableRow, body: Body): boolean {
  const { numbers, words } = tally(row, body);
  return numbers > 0 && numbers >= words && !isKeyed(row, body.labels);
}

/** Columns that a program numbered for want of names: 0, 1, 2, … */
function isNumbering({ cells }: TableRow): boolean {
  const filled = cells.filter((cell) => cell.trim());
  const counts = filled.every((cell, index) => /^\s*\d+\s*$/.test(cell) && +cell === +filled[0] + index);
  return counts && +filled[0] <= 1 && (filled.length >= 3 || (cells[0] === '' && +filled[0] === 0));
}

/** The index of the first row of data. */
export function startOfData(rows: TableRow[], body: Body): number {
  const isHeading = (row: TableRow | undefined): boolean =>
    row !== undefined && tally(row, body).numbers === 0;
  const first = rows.findIndex((row, index) => {
    const next = rows[index + 1];
    return isPlainData(row, body) && (!next || isData(next, body) || next.open || isComment(next));
  });
  if (first < 0) return rows.findIndex((row) => isData(row, body));
  if (first === 0 && rows.length > 1 && isNumbering(rows[0]) && !isNumbering(rows[1])) return 1;
  // Spoiled rows between the names and the first sound row are data too.
  let start = first;
  while (start > 0 && isData(rows[start - 1], body) && rows[start - 1].cells.some(isNumber)) start--;
  const above = rows[start - 1];
  return isHeading(above) && tally(above, body).words >= tally(rows[start], body).numbers ? start : first;
}
