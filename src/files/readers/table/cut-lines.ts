import { extent } from '../../../signal/statistics';
import { isWords, widthOf, type Body } from './rows/body';
import type { TableRow } from './rows/types';

/** Fewer rows than this do not show what is usual. */
const ENOUGH_ROWS = 12;

const lengthOf = (cell = ''): number => cell.trim().replace(/^[-+]/, '').length;

/** A log that began in mid-line lacks cells, or its first number is shorter than, and far from, the next ones. */
export function startsCut([first, ...rest]: TableRow[], body: Body): boolean {
  const next = rest.slice(0, 30);
  if (first.whole || next.length < 2) return false;
  if (next.every(({ cells }) => cells.length > first.cells.length)) return true;
  if (next.length < ENOUGH_ROWS || next.some(({ cells }) => lengthOf(cells[0]) <= lengthOf(first.cells[0]))) {
    return false;
  }
  const [low, high] = extent(next.map(({ cells }) => body.parse(cells[0])));
  const value = body.parse(first.cells[0]);
  return !(Math.max(low - value, value - high) <= 3 * (high - low));
}

/** A last line with no line end was cut if it lacks cells, or its last is shorter than any before it. */
export function endsCut(last: TableRow, recent: TableRow[]): boolean {
  if (recent.length === 0) return false;
  if (recent.every(({ cells }) => cells.length > last.cells.length)) return true;
  const index = last.cells.length - 1;
  const before = recent.map(({ cells }) => cells[index] ?? '');
  if (isWords(last.cells[index]) || /^[-+.]$/.test(last.cells[index].trim())) {
    return /^\s*"?[-+.\d]/.test(last.cells[index]) && !before.some(isWords);
  }
  // A slow sensor's column is mostly empty, and there an empty last cell is usual.
  const filled = widthOf(last.cells) > index ? before.filter((cell) => lengthOf(cell) > 0) : before;
  const lengths = new Set(filled.map(lengthOf));
  const shorter = lengthOf(last.cells[index]) < Math.min(...lengths);
  return filled.length >= ENOUGH_ROWS && shorter && !before.some(isWords);
}
