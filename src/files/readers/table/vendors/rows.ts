import type { Header, Heading, TableRow } from '../rows/types';

/** The cells of the last row that starts with `key`. */
export const keyed = (rows: TableRow[], key: RegExp): string[] | undefined =>
  rows.findLast(({ cells }) => key.test(cells[0]))?.cells;

export const changed = (
  { headings }: Header,
  change: (heading: Heading, index: number) => Partial<Heading>,
): Heading[] => headings.map((heading, index) => ({ ...heading, ...change(heading, index) }));
