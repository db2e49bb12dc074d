import { Refusal } from '../../../recording/refusal';
import { statedDate } from '../../names/dates';
import { roleInWords } from '../../guess/evidence';
import { namesTime } from '../../names/time';
import { quoted } from '../../names/words';
import type { ReadContext } from '../../types';
import {
  describeBody,
  isComment,
  isData,
  isNumber,
  isPlainData,
  isWords,
  startOfData,
  widthOf,
  type Body,
} from './rows/body';
import { TableBuilder } from './columns/builder';
import { endsCut, startsCut } from './cut-lines';
import { sureHeaderLength } from './described';
import { readHeader } from './header';
import { Lookahead } from './lookahead';
import { MOST_TURNED_ROWS, transposed } from './transposed';
import type { Header, TableRow, FileTable } from './rows/types';

const CUT_OFF = 'is cut off and was left out';
const PROBE_ROWS = 200;
const MOST_HEADER_ROWS = 3000;
const RECENT_ROWS = 500;

function* filledRows(rows: Iterable<TableRow>): Generator<TableRow> {
  for (const row of rows) if (widthOf(row.cells) > 0) yield row;
}

/** Reads a stream of rows as one table, or as several where a new header interrupts the numbers. */
class Scanner {
  private readonly skipped = { count: 0 } as { count: number; first?: TableRow; nearest?: TableRow };

  constructor(
    private readonly rows: Lookahead<TableRow>,
    private readonly place: string,
    private readonly context: ReadContext,
  ) {}

  tables(): FileTable[] {
    const tables: FileTable[] = [];
    for (let builder; (builder = this.begin(tables.length === 0));) {
      this.fill(builder);
      tables.push(builder.finish());
    }
    for (const row of this.rows) this.skip(row);
    const { count, first, nearest = first } = this.skipped;
    if (tables.length === 0) {
      const hint = nearest ? ` (${this.place} ${nearest.number} reads ${quoted(nearest.text)})` : '';
      throw new Refusal(
        `There are no rows of numbers${hint}; export the samples as a table of plain numbers.`,
        'no-numbers',
        nearest && { line: nearest.number },
      );
    }
    const others = count > 1 ? `, and so were ${count - 1} more` : '';
    if (first) this.warn(first, `(${quoted(first.text)}) is not a row of samples and was left out${others}`);
    return tables;
  }

  private warn(row: TableRow, problem: string): void {
    this.context.warn(`${this.place} ${row.number} ${problem}.`);
  }

  private skip(row: TableRow): void {
    if (isComment(row) || row.text.startsWith('```')) return;
    if (/^\W?\d/.test(row.text)) this.skipped.nearest ??= row;
    this.skipped.first ??= row;
    this.skipped.count++;
  }

  /** Rows up to well inside the next run of numbers. */
  private probe(): TableRow[] {
    const rows: TableRow[] = [];
    for (let row, run = 0; run < PROBE_ROWS && rows.length < MOST_HEADER_ROWS && (row = this.rows.next());) {
      rows.push(row);
      run = row.cells.some(isNumber) ? run + 1 : 0;
    }
    return rows;
  }

  private begin(isFirst: boolean): TableBuilder | undefined {
    const rows = this.probe();
    const from = sureHeaderLength(rows);
    const body = describeBody(rows.slice(from));
    let start = body ? from + startOfData(rows.slice(from), body) : -1;
    if (!body || start < from) {
      this.rows.putBack(rows);
      return undefined;
    }
    const header = readHeader(rows.slice(0, start), body, this.place);
    header.startedAt ??= statedDate(rows[start].cells);
    const builder = new TableBuilder(header, body, this.place);
    if (body.doubtful) {
      this.context.warn(
        `${quoted(body.doubtful)} was read as ${body.parse(body.doubtful)}; check the decimal mark.`,
      );
    }
    if (header.dialect === 'BIOPAC' && isSampleCounts(rows[start], rows[start + 1])) start++;
    if (!builder.named && !header.rateHz) {
      for (const row of rows.slice(from, start)) if (isData(row, body)) this.skip(row);
    }
    if (!builder.named && isFirst && startsCut(rows.slice(start), body)) this.warn(rows[start++], CUT_OFF);
    this.rows.putBack(rows.slice(start));
    return builder;
  }

  private fill(builder: TableBuilder): void {
    const { body, width, named } = builder;
    const recent: TableRow[] = [];
    for (let row; (row = this.rows.next());) {
      if (row.open && endsCut(row, recent)) return this.warn(row, CUT_OFF);
      const sound = builder.parse(row);
      const overlong =
        row.cells.length > width && isNumber(row.cells.slice(width).find((cell) => cell.trim()) ?? '');
      if (!sound && !isData(row, body) && builder.rowCount > 0) {
        if (this.interrupts(row, builder)) return;
      } else if (named && overlong) {
        throw new Refusal(
          `${this.place} ${row.number} has ${widthOf(row.cells)} fields where the table has ${width}; correct or delete it.`,
          'uneven-rows',
        );
      } else if (!named && (overlong || isGarbled(row, body, sound))) {
        this.skip(row);
      } else {
        recent[builder.rowCount % RECENT_ROWS] = row;
        builder.add(row);
        this.context.budget.spend('values', width);
      }
    }
  }

  /** Reads from a row of words to the next data. True if they are a new table's header, which is put back. */
  private interrupts(first: TableRow, { body, header }: TableBuilder): boolean {
    const between = [first];
    let next = this.rows.next();
    for (; next && !isPlainData(next, body) && between.length < MOST_HEADER_ROWS; next = this.rows.next()) {
      between.push(next);
    }
    if (next) this.rows.putBack([next]);
    // A log that reports something between all its samples is not searched for headers each time.
    const isChatter = between.length === 1 && this.skipped.count > PROBE_ROWS;
    const isTable = between.length > 20 && between.slice(-10).every(({ cells }) => cells.some(isNumber));
    if (isTable || (next && !isChatter && this.isHeader(between, next, header))) {
      this.rows.putBack(between);
      return true;
    }
    for (const row of between) this.skip(row);
    return false;
  }

  private isHeader(rows: TableRow[], next: TableRow, before: Header): boolean {
    const body = describeBody([next]);
    if (!body) return false;
    const { headings, dialect } = readHeader(rows, body, this.place);
    const names = headings.map(({ name }) => name).filter(Boolean);
    const repeats =
      names.length > 0 && names.every((name) => before.headings.some((old) => old.name === name));
    // One column may hold one named signal after another.
    const isNextSignal = [headings, before.headings].every(
      (all) => all.length === 1 && roleInWords(all[0].name),
    );
    return (
      repeats ||
      isNextSignal ||
      !!dialect ||
      (names.length > 1 && (rows.length > 1 || names.some((name) => namesTime(name))))
    );
  }
}

/** A serial log, which has no names, garbles a line now and then: it gets words, or loses cells. */
function isGarbled({ cells, whole }: TableRow, { widths, cellCount }: Body, sound: boolean): boolean {
  if (whole || (sound && cells.length >= cellCount)) return false;
  return (!sound && cells.some(isWords)) || (cells.length < cellCount && !widths.has(widthOf(cells)));
}

/** BIOPAC puts each channel's number of samples above the first row. */
function isSampleCounts(row: TableRow, next: TableRow | undefined): boolean {
  const isWhole = ({ cells }: TableRow): boolean => cells.every((cell) => /^\s*\d*\s*$/.test(cell));
  return isWhole(row) && next !== undefined && !isWhole(next);
}

export function scanTables(rows: Iterable<TableRow>, place: string, context: ReadContext): FileTable[] {
  const stream = new Lookahead(filledRows(rows));
  const head = stream.take(MOST_TURNED_ROWS + 1);
  const turned = transposed(head);
  if (turned) context.warn('Each row was read as one channel.');
  stream.putBack(turned ?? head);
  return new Scanner(stream, turned ? 'Field' : place, context).tables();
}
