import { indexAt } from '../../../../recording/signals';
import { quoted } from '../../../names/words';
import { assertColumnCount } from '../../../limits';
import { isNumber, wantsNumber, type Body } from '../rows/body';
import type { TableColumn, Header, TableRow, FileTable } from '../rows/types';
import { ColumnBuffer } from './column-buffer';
import { isMissing } from '../rows/numbers';

const MOST_LABELS = 64;

/** Collects the rows of one table as columns. */
export class TableBuilder {
  readonly width: number;
  readonly named: boolean;
  rowCount = 0;
  private readonly buffers: ColumnBuffer[];
  private readonly labels: (Map<string, number> | undefined)[];
  /** The first cell with words in each column, and whether the column has any number. */
  private readonly spoiled: (TableRow | undefined)[] = [];
  private readonly numeric: boolean[] = [];
  private readonly values: Float64Array;
  /** The rows at which line numbers jump, and by how much they are ahead from there. */
  private readonly jumps = { rows: [] as number[], ahead: [] as number[] };

  constructor(
    readonly header: Header,
    readonly body: Body,
    private readonly place: string,
  ) {
    this.named = header.headings.some(({ name }) => name);
    // With no names, a column that starts empty shows only in its separator.
    this.width = Math.max(header.headings.length, this.named ? 0 : body.cellCount);
    assertColumnCount(this.width);
    this.values = new Float64Array(this.width);
    this.buffers = Array.from({ length: this.width }, () => new ColumnBuffer());
    this.labels = this.buffers.map((_, index) => (body.kinds[index] === 'text' ? new Map() : undefined));
  }

  /** Parses a row for `add`. True if it has a number, and no words where numbers belong. */
  parse({ cells }: TableRow): boolean {
    const { values, body } = this;
    let [numbers, words] = [0, 0];
    for (let index = 0; index < values.length; index++) {
      const cell = cells[index] ?? '';
      values[index] = this.labels[index] ? NaN : body.parse(cell);
      if (!Number.isNaN(values[index])) numbers++;
      else if (cell && wantsNumber(body, index) && cell.trim() && !isMissing(cell)) words++;
    }
    return numbers > 0 && words === 0;
  }

  add(row: TableRow): void {
    const { values, jumps } = this;
    for (let index = 0; index < values.length; index++) {
      if (!Number.isNaN(values[index])) this.numeric[index] = true;
      else if (row.cells[index]) values[index] = this.noteWords(row, index);
      this.buffers[index].push(values[index]);
    }
    if (jumps.ahead[jumps.ahead.length - 1] !== row.number - this.rowCount) {
      jumps.rows.push(this.rowCount);
      jumps.ahead.push(row.number - this.rowCount);
    }
    this.rowCount++;
  }

  private noteWords(row: TableRow, index: number): number {
    const [cell, labels] = [row.cells[index].trim(), this.labels[index]];
    if (!cell || isMissing(cell)) return NaN;
    // In a column that is mostly words, the blame goes to the first of them, not to a number before it.
    if (labels && !this.spoiled[index] && isNumber(cell)) this.numeric[index] = true;
    else this.spoiled[index] ??= row;
    if (labels && labels.size <= MOST_LABELS && !labels.has(cell)) labels.set(cell, labels.size);
    return labels?.get(cell) ?? NaN;
  }

  private column(index: number): TableColumn {
    const heading = this.header.headings[index] ?? { name: '', unit: '' };
    const [numbers, { scale }] = [this.buffers[index].finish(), heading];
    const values = scale ? numbers.map((value) => value * scale) : numbers;
    const column = { ...heading, values, wrapS: this.body.wrapsS[index] };
    const row = this.spoiled[index];
    if (!row) return column;
    const [cell, labels] = [row.cells[index], this.labels[index]];
    const numberLike = /^\s*[-+([<>~]?[.,]?\p{Nd}/u.test(cell) && !/^\s*\d+[-/.]\w+[-/.]\d+\s*$/.test(cell);
    const name = heading.name ? quoted(heading.name) : index + 1;
    const damage = `${this.place} ${row.number} has ${quoted(cell)} in column ${name}, which is not a number`;
    if (this.numeric[index] || numberLike) return { ...column, damage };
    return { ...column, labels: labels && labels.size <= MOST_LABELS ? [...labels.keys()] : [] };
  }

  finish(): FileTable {
    const { jumps, place } = this;
    return {
      ...this.header,
      columns: this.buffers.map((_, index) => this.column(index)),
      placeOf: (row) => `${place} ${row + jumps.ahead[indexAt(jumps.rows, row + 1) - 1]}`,
    };
  }
}
