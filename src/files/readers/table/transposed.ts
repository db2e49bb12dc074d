import { MAX_CHANNELS } from '../../limits';
import { isNumber, isWords, widthOf } from './rows/body';
import type { TableRow } from './rows/types';

/** A file of more rows than this is never turned. */
export const MOST_TURNED_ROWS = MAX_CHANNELS;
/** More rows are channels only if, read as samples, they would have too many columns. */
const FEW_ROWS = 64;
const FEW_NOTES = 5;
const FEWEST_SAMPLES = 16;
/** A name and a unit, or the like, may stand before a channel's samples. */
const LEADING_CELLS = 3;

function isChannel({ cells }: TableRow): boolean {
  const samples = cells.slice(LEADING_CELLS, FEWEST_SAMPLES);
  return samples.some(isNumber) && !samples.some(isWords);
}

/** A few long rows of numbers are channels. This turns them into columns, between any title and notes. */
export function transposed(rows: TableRow[]): TableRow[] | undefined {
  const isLong = ({ cells }: TableRow): boolean => widthOf(cells) >= FEWEST_SAMPLES;
  const [from, to] = [rows.findIndex(isLong), rows.findLastIndex(isLong) + 1];
  const [above, channels, below] = [rows.slice(0, from), rows.slice(from, to), rows.slice(to)];
  if (from < 0 || below.length > FEW_NOTES || rows.length > MOST_TURNED_ROWS || !channels.every(isChannel))
    return undefined;
  const length = Math.max(...channels.map(({ cells }) => widthOf(cells)));
  if (length <= 2 * (channels.length > FEW_ROWS ? MAX_CHANNELS : channels.length)) return undefined;
  const turned = Array.from({ length }, (_, index) => ({
    number: index + 1,
    text: '',
    cells: channels.map(({ cells }) => cells[index] ?? ''),
    whole: true,
  }));
  return [...above, ...turned.filter(({ cells }) => widthOf(cells) > 0), ...below];
}
