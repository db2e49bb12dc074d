import { Refusal } from '../../../recording/refusal';
import { statedDate } from '../../names/dates';
import { roleInWords } from '../../guess/evidence';
import { namesTime } from '../../names/time';
import { isUnit, SECONDS_PER, standardUnit, unitInName } from '../../names/units';
import { ANGLE_WORDS, FORCE_WORDS, wordsOf } from '../../names/words';
import { isNumber, isSection, isWords, widthOf, type Body } from './rows/body';
import { clockWrapS } from './rows/numbers';
import { describingRows, withDescriptions } from './described';
import { DIALECTS } from './dialects';
import { lineOf, rateInCell, statedRate, UNRELATED_RATE } from './rows/stated-rate';
import type { Header, Heading, TableRow } from './rows/types';

/** Terminal colour codes, control characters and a second byte-order mark. */
const UNSEEN = /\p{Cc}\[[\d;]*m|[^\P{C}\t]/gu;
const RATE_CELL = /^[-\d.,e+' ]+k?(hz|s\/s|sps)$/i;
const TITLE_ROWS = 5;
/** Rows that describe each column without naming it. */
const DETAIL_CELL = /^(sensor mode.*|(un)?cal|[-\d.,e+]+ ?(s|k?hz|k?s\/s|samples))$/i;

const withoutColon = (cell: string): string => cell.replace(/ ?:$/, '');

/** One colon ends a key. They are names where every cell has one, or where each tells of a column's content. */
function areNamesWithColons(cells: string[], { kinds }: Body): boolean {
  const filled = cells.filter(Boolean);
  if (
    filled.length > 1 &&
    filled.every((cell, index) => cell.endsWith(':') || (index > 1 && index === filled.length - 1))
  )
    return true;
  if (filled.length !== kinds.length || !filled[0].endsWith(':')) return false;
  const [first, ...others] = filled.map(withoutColon);
  const tells = (name: string): boolean => !isUnit(name) && Boolean(roleInWords(name) ?? unitInName(name));
  return (namesTime(first) ? others.length > 0 : unitInName(first) !== '') && others.every(tells);
}

/** Trimmed cells, without a comment sign or a key that pushes them off their columns. */
function cleaned(row: TableRow, body: Body, shifts = true): TableRow {
  const trimmed = row.cells.map((cell) => cell.replace(UNSEEN, '').replace(/\s/g, ' ').trim());
  const cells = areNamesWithColons(trimmed, body) ? trimmed.map(withoutColon) : trimmed;
  const isKey = /^(#|%|\/\/)$|(names?|labels?|units?):?$/i.test(cells[0]) && body.kinds[0] === 'number';
  const isSign = !/\w/.test(cells[0]);
  if (isKey && (shifts || isSign) && widthOf(cells) > body.kinds.length && !/=$/.test(cells[0]))
    cells.shift();
  else if (cells[0].length > 1) cells[0] = cells[0].replace(/^(#+|%|\/\/)\s*/, '');
  // In columns aligned by spaces, a name may hold single spaces.
  const aligned = row.text
    .replace(/^\s*[#%]/, '')
    .trim()
    .split(/ {2,}/);
  const fits = !/[\t,;|]/.test(row.text) && aligned.length === body.kinds.length && aligned.length > 1;
  const text = row.text.replace(UNSEEN, '').replace(/[^\S\t]/g, ' ');
  return { ...row, text, cells: fits ? aligned : cells };
}

/** The cells that stand over columns of numbers. */
const over = ({ cells }: TableRow, { kinds }: Body): string[] =>
  cells.filter((cell, index) => cell && kinds[index] === 'number');

const mostly = (cells: string[], test: (cell: string) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2;

function isUnits(row: TableRow, body: Body): boolean {
  const cells = over(row, body);
  // A lone cell at the start of a line stands over no column in particular.
  if (widthOf(row.cells) === 1 && body.kinds.length > 1 && !(standardUnit(row.cells[0]) in SECONDS_PER))
    return false;
  return (
    /^units?\W*$/i.test(row.cells[0]) || mostly(cells, (cell) => isUnit(cell) || /^[([].*[)\]]$/.test(cell))
  );
}

/** A rate for each column: cells such as "2000 Hz", or bare numbers after a key. */
function ratesIn(row: TableRow, body: Body): (number | undefined)[] | undefined {
  const [key] = row.cells;
  const keyed = /^sampl\w*[ _]?(rate|freq)/i.test(key) && row.cells.filter(isNumber).length > 1;
  if (UNRELATED_RATE.test(key) || (/\d$/.test(key.replace(RATE_CELL, '')) && !isNumber(key)))
    return undefined;
  if (!keyed && !mostly(over(row, body), (cell) => RATE_CELL.test(cell))) return undefined;
  return row.cells.map((cell) => rateInCell(cell, keyed ? key : undefined));
}

function isNames(row: TableRow, body: Body): boolean {
  const cells = over(row, body);
  const needed = body.kinds.filter((kind) => kind === 'number').length;
  if (cells.length < Math.min(needed, Math.max(2, needed / 2)) && !(needed === 2 && row.cells[0] === ''))
    return false;
  if (cells.length === 0 || mostly(cells, (cell) => DETAIL_CELL.test(cell))) return false;
  if (/[:=]$|^```|^sep=/.test(row.cells[0]) || cells.some((cell) => clockWrapS(cell))) return false;
  if (needed === 1 && /[:=]\s*\d|\d ?hz$/i.test(cells[0])) return false;
  const numbered = cells.filter(isNumber).every((cell) => /^\d{1,3}$/.test(cell));
  return (
    cells.every(isWords) ||
    (numbered && (!row.cells[0] || namesTime(cells[0]) || /^(frame|sample|index|[01])s?$/i.test(cells[0])))
  );
}

/** A row above the names that says which sensor each run of columns belongs to. */
function groupsOf(above: TableRow[]): string[] {
  const row = above.findLast(({ cells }) => !mostly(cells.filter(Boolean), (cell) => DETAIL_CELL.test(cell)));
  if (!row || /[:=]$/.test(row.cells[0]) || (row.cells[0] && row.cells.filter(Boolean).length < 2)) return [];
  let group = '';
  return row.cells.map((cell) => (group = cell || group));
}

function assertNamesFit(row: TableRow | undefined, body: Body, place: string): void {
  const names = row?.cells.filter(Boolean) ?? [];
  const known = names.filter((name) => namesTime(name) || roleInWords(name));
  if (!row || known.length < 2 || widthOf(row.cells) >= body.kinds.length) return;
  if (row.cells.length >= body.kinds.length && body.widths.size === 1) return;
  throw new Refusal(
    `${place} ${row.number} names ${names.length} columns but rows have ${body.kinds.length} fields; name every column, and use semicolons between numbers that hold commas.`,
    'uneven-rows',
  );
}

function plainHeadings(rows: TableRow[], body: Body): { headings: Heading[]; names?: TableRow } {
  const describing = describingRows(rows, body);
  const near = rows
    .slice(rows.findLastIndex(isSection) + 1)
    .slice(-6)
    .filter(({ number }) => !describing.has(number));
  // Beside a list of names, a remark that happens to have a word for each column is no row of them.
  const isRemark = ({ number, text }: TableRow): boolean =>
    describing.size > 0 &&
    (number < Math.max(...describing) || /^\s*[#%]|[:=]/.test(text)) &&
    !/\t/.test(text);
  const candidates = near.filter((row) => isNames(row, body) && !isRemark(row));
  const names = candidates.findLast((row) => !isUnits(row, body)) ?? candidates.at(-1);
  const at = names ? near.indexOf(names) : near.length;
  const units = near.slice(Math.max(0, at - 1)).findLast((row) => row !== names && isUnits(row, body));
  const rates = near.map((row) => ratesIn(row, body)).find((found) => found !== undefined);
  const groups = names ? groupsOf(near.slice(0, at).filter((row) => row !== units)) : [];
  const length = Math.max(body.kinds.length, widthOf(names?.cells ?? []));
  const headings = Array.from({ length }, (_, index): Heading => {
    const name = names?.cells[index] ?? '';
    const hint = groups[Math.min(index, groups.length - 1)] || undefined;
    const vague = isNumber(name) || names?.cells.indexOf(name) !== names?.cells.lastIndexOf(name);
    const stated = units?.cells[index] ?? '';
    return {
      name: hint && name && vague ? `${hint}: ${name}` : name,
      unit: (/^units?\W*$/i.test(stated) ? '' : standardUnit(stated)) || unitInName(name),
      hint,
      rateHz: rates?.[index],
    };
  });
  return { headings, names };
}

function speaksOfEmg(rows: TableRow[]): boolean {
  const titles = rows.slice(0, TITLE_ROWS).map((row) => wordsOf(lineOf(row)));
  const others = titles.some((words) => FORCE_WORDS.test(words) || ANGLE_WORDS.test(words));
  return !others && titles.some((words) => /emg|electromyo/.test(words));
}

/** Reads the rows above a table: in general first, and then as their program means them, if it is known. */
export function readHeader(above: TableRow[], body: Body, place: string): Header {
  const rows = above.map((row) => cleaned(row, body));
  const keyedRows = above.map((row) => cleaned(row, body, false));
  const { headings: own, names } = plainHeadings(rows, body);
  const others = rows.filter((row) => row !== names);
  const headings = withDescriptions(own, others, body);
  const hasEmg = headings.some(({ name }) => roleInWords(name) === 'emg');
  const slowMark = hasEmg ? undefined : body.mark === 'comma' ? ',' : '.';
  const header: Header = {
    headings,
    rateHz: statedRate(others, slowMark),
    titledEmg: speaksOfEmg(others),
    startedAt: statedDate(rows.map(lineOf)),
  };
  const lines = rows.map(lineOf).join('\n');
  const dialect = DIALECTS.find(({ signature }) => signature.test(lines));
  if (!dialect) {
    if (names || !headings.some(({ name }) => name)) assertNamesFit(names ?? rows.at(-1), body, place);
    return header;
  }
  return { ...header, ...dialect.refine?.(keyedRows, header, body), dialect: dialect.name };
}
