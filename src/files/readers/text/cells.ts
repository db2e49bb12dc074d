import { numberParser } from '../table/rows/numbers';

export type Splitter = (line: string) => string[];

const unquoted = (cell: string): string => {
  const inner = /^\s*"(.*)"\s*$/s.exec(cell);
  return (inner ? inner[1].replaceAll('""', '"') : cell).replace(/^\s*'(.*)'\s*$/s, '$1');
};

/** The Arduino serial monitor puts this between its clock and the line. */
const ARROW = /^(\d\d:\d\d:\d\d[.:]\d+) -> /;

/** A row as Python prints a list, a tuple, or the bytes from a serial port. */
const PRINTED = /^(?:[[(]([-+\d.,e\s]+)[\])]|b'([-+\d.,;\s]+)(?:\\r)?(?:\\n)?'),?\s*$/;

export function unwrapped(line: string): string {
  const parts = line !== '' && '[(b'.includes(line[0]) ? PRINTED.exec(line) : null;
  // One number in brackets may be an accountant's negative.
  return parts && !/^\([\d.]+\)/.test(line) ? (parts[1] ?? parts[2]) : line;
}

function splitAt(separator: string): Splitter {
  const cell = new RegExp(` *(?:"(?:[^"]|"")*"|'[^']*') *(?=[${separator}]|$)|[^${separator}]*`, 'y');
  return (text) => {
    const line = text[12] === ' ' ? text.replace(ARROW, `$1${separator}`) : text;
    if (!line.includes('"') && !line.includes("'")) return line.split(separator);
    const cells: string[] = [];
    for (cell.lastIndex = 0; cell.lastIndex <= line.length; cell.lastIndex++) {
      cells.push(unquoted(cell.exec(line)?.[0] ?? ''));
    }
    return cells;
  };
}

/** A date stays with its time of day, and a name with its bracketed unit. */
const splitAtSpaces: Splitter = (line) =>
  (
    line
      .replace(ARROW, '$1 ')
      .match(/"[^"]*"|'[^']*'(?!\S)|\d+[-/.]\d+[-/.]\d+ \d+:\S+|\S+(?: [([][^)\]]{0,24}[)\]])?/g) ?? []
  ).map(unquoted);

/** One column with decimal commas looks like two of whole numbers, but for what follows the comma. */
function isOneColumn(lines: string[]): boolean {
  const rows = lines.map((line) => line.trim()).filter((line) => /^[-+]?\d/.test(line));
  if (!rows.every((row) => /^[-+]?\d+(,\d+(e[-+]?\d+)?)?$/i.test(row))) return false;
  const fractions = new Set(rows.map((row) => row.split(',')[1] ?? '0'));
  const tenths = fractions.size >= 8 && [...fractions].every((digits) => digits.length === 1);
  return tenths || rows.some((row) => /^-0,|,0\d/.test(row));
}

/** The separator that leaves most of the text as numbers. Among equals, the rarer sign is meant. */
export function chooseSplitter(lines: string[]): Splitter {
  if (isOneColumn(lines.slice(1)) && !/[a-z].*,/i.test(lines[0] ?? '')) return splitAt('\t');
  const parse = numberParser('either');
  const comma = splitAt(',');
  const candidates = [splitAt('\t'), splitAt(';'), splitAt('|'), comma, splitAtSpaces];
  const scores = candidates.map((split) => {
    let digits = 0;
    for (const cells of lines.map(split)) {
      // A line that does not split counts for the comma alone, which is the default.
      if (cells.length < 2 && split !== comma) continue;
      for (const cell of cells) if (!Number.isNaN(parse(cell))) digits += cell.replace(/\D/g, '').length;
    }
    return digits;
  });
  const best = Math.max(...scores);
  // Spaces also split titles and notes, where they find a few more numbers.
  return best === 0 ? comma : candidates[scores.findIndex((score) => score >= 0.8 * best)];
}
