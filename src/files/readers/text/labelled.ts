import { isUnit } from '../../names/units';
import type { TableRow } from '../table/rows/types';
import type { TextLine } from './decode';

const PAIR =
  /([a-z][\w ()]{0,30}?) ?[:=]\s*([-+]?\d*\.?\d+(?:e[-+]?\d+)?|nan)(?: ?([a-zµ°]{1,3})\b(?! ?[:=]))?/gi;
const CLOCK = /^(\d\d:\d\d:\d\d\.\d+) -> /;

function pairsOf(text: string): [string, string][] {
  const clock = CLOCK.exec(text);
  const pairs = [...text.matchAll(PAIR)].map(([, label, value, unit]): [string, string] => [
    unit && isUnit(unit) ? `${label} (${unit})` : label,
    value,
  ]);
  const whole = /^[\s,;|>]*$/.test(text.replace(CLOCK, '').replace(PAIR, ''));
  if (!whole || pairs.length === 0) return [];
  return clock ? [['Clock', clock[1]], ...pairs] : pairs;
}

/** The labels of a log whose lines read like "emg:512, force:3.2", as the Arduino plotter takes them. */
export function labelsOf(lines: TextLine[]): string[] | undefined {
  const rows = lines.map(({ text }) => (text.length < 2000 ? pairsOf(text) : []));
  if (rows.filter((pairs) => pairs.length > 0).length < 0.8 * lines.length) return undefined;
  const counts = new Map<string, number>();
  for (const [label] of rows.flat()) counts.set(label, (counts.get(label) ?? 0) + 1);
  // A label that comes once is a setting, or the end of a cut line.
  const labels = [...counts].filter(([, count]) => count > 1).map(([label]) => label);
  return labels.length > 0 ? labels : undefined;
}

/** Such a log as a table. Where each line has one label, a row runs until a label comes again. */
export function* labelledRows(lines: Iterable<TextLine>, labels: string[]): Generator<TableRow> {
  let row: TableRow | undefined;
  let named = false;
  for (const line of lines) {
    const pairs = pairsOf(line.text).filter(([label]) => labels.includes(label));
    if (row && (pairs.length === 0 || pairs.some(([label]) => row?.cells[labels.indexOf(label)]))) {
      yield row;
      row = undefined;
    }
    if (pairs.length === 0) {
      yield { ...line, cells: [line.text] };
      continue;
    }
    if (!named) yield { number: line.number, text: labels.join(), cells: labels };
    named = true;
    row ??= { ...line, cells: labels.map(() => '') };
    for (const [label, value] of pairs) row.cells[labels.indexOf(label)] = value;
  }
  if (row) yield row;
}
