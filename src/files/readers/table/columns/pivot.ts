import { unitInName } from '../../../names/units';
import { assertChannelCount, type Budget } from '../../../limits';
import type { TableColumn, FileTable } from '../rows/types';

const KEY_NAME =
  /^(channel|chan|ch|sensor|signal|stream|topic|source|variable|muscle|type|name)[ _]?(id|name|type)?$/i;
const MOST_KEYS = 64;

/** The keys of a column that says, row by row, which signal the row belongs to. */
function keysOf({ name, labels, values }: TableColumn): Map<number, string> | undefined {
  const named = KEY_NAME.test(name);
  if (!named && !labels?.length) return undefined;
  const keys = new Map<number, string>();
  let changes = 0;
  for (const [row, code] of values.entries()) {
    if (!Number.isInteger(code) || keys.size > MOST_KEYS) return undefined;
    if (!keys.has(code)) keys.set(code, labels?.[code] ?? `${name} ${code}`);
    if (row > 0 && code !== values[row - 1]) changes++;
  }
  // Labels of a task or a gesture last for many rows; interleaved signals take turns all the time.
  const takeTurns = changes >= Math.max(2 * keys.size, values.length / (named ? 1000 : 25));
  const plainKey = labels !== undefined || /^chan|id$/i.test(name);
  return keys.size > 1 && plainKey && (takeTurns || (named && labels && !/type|name/i.test(name)))
    ? keys
    : undefined;
}

/** Turns rows such as "time, sensor, value" into a column for each sensor. Other tables stay as they are. */
export function pivoted(table: FileTable, signals: TableColumn[], budget: Budget): TableColumn[] {
  for (const key of table.columns) {
    const keys = signals.length > 1 || key.labels ? keysOf(key) : undefined;
    if (!keys) continue;
    const measured = signals.filter((signal) => signal !== key);
    assertChannelCount(keys.size * measured.length);
    budget.assertAllows('values', keys.size * measured.length * key.values.length);
    return [...keys].flatMap(([code, label]) =>
      measured.map((signal) => ({
        ...signal,
        name: measured.length > 1 ? `${label}: ${signal.name || table.columns.indexOf(signal) + 1}` : label,
        unit: unitInName(label) || signal.unit,
        hint: signal.name,
        values: signal.values.map((value, row) => (key.values[row] === code ? value : NaN)),
      })),
    );
  }
  return signals;
}
