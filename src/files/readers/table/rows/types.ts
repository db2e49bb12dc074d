import type { ChannelRole } from '../../../types';

export interface TableRow {
  /** Its line in the file, or its row in the sheet. */
  number: number;
  cells: string[];
  text: string;
  /** The file ends in this row, with no line end. */
  open?: boolean;
  /** It comes from a sheet, where a short row has empty cells and cannot have been cut or garbled. */
  whole?: boolean;
}

export interface Heading {
  /** Empty when the file gives none. */
  name: string;
  unit: string;
  hint?: string;
  address?: string;
  declared?: ChannelRole;
  rateHz?: number;
  /** What its numbers are multiplied by to be in its unit. */
  scale?: number;
  /** It is known to be no signal. */
  skip?: boolean;
  /** An input that its program writes even when unused, and then as a constant. */
  optional?: boolean;
}

/** What the rows above a table say. */
export interface Header {
  headings: Heading[];
  rateHz?: number;
  dialect?: string;
  titledEmg?: boolean;
  simulated?: boolean;
  /** The time of the first row, where there is no time column. */
  startS?: number;
  /** In milliseconds since 1970. */
  startedAt?: number;
}

export interface TableColumn extends Heading {
  /** One for each row, NaN where the cell has none. */
  values: Float32Array | Float64Array;
  /** Its cells were times of day, which are now seconds that wrap after this many. */
  wrapS?: number;
  /** Its cells were words, and the values index these. */
  labels?: string[];
  damage?: string;
}

export interface FileTable extends Omit<Header, 'headings'> {
  columns: TableColumn[];
  /** Such as "Line 12". */
  placeOf(row: number): string;
}
