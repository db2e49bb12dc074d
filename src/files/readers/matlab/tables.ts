import { namesMuscle } from '../../names/muscles';
import { namesTime } from '../../names/time';
import { unitInName } from '../../names/units';
import { listed, quoted } from '../../names/words';
import { assertChannelCount, assertColumnCount } from '../../limits';
import type { ReadContext } from '../../types';
import type { TableColumn, FileTable } from '../table/rows/types';
import { collect, countOf, fieldOf, lengthOf, scalarField, textField, type FoundArray } from './arrays';
import { labelFinder, PLAIN, type Label } from './labels';
import { rateFinder } from './rates';
import type { StructFields } from './values';

/** Shorter arrays beside long ones are settings or markers. */
const SHORTEST_SIGNAL = 32;

/** Named as times, and rising from the start in every column. */
function holdsTimes(array: FoundArray): boolean {
  const [{ matrix }, count] = [array, countOf(array)];
  if (count === 1 || !namesTime(fieldOf(array))) return namesTime(fieldOf(array));
  const [along, across] = matrix.rows >= matrix.columns ? [1, matrix.rows] : [count, 1];
  return [0, count - 1].every((column) =>
    [1, 2, 3].every(
      (i) =>
        i < lengthOf(matrix) &&
        matrix.at(column * across + i * along) > matrix.at(column * across + (i - 1) * along),
    ),
  );
}

/** Spike2 and others may keep a converter's counts, with what turns them into the stated unit beside them. */
function scalingOf(array: FoundArray, context: ReadContext): { scale: number; offset: number } | 'counts' {
  const [scale, offset = 0, gain] = [
    /^scal(e|ing)(_?factor)?$/i,
    /^offset$/i,
    /^(gain|resolution|lsb)$/i,
  ].map((name) =>
    array.matrix.integer && !holdsTimes(array) ? scalarField(array.scopes[0], name) : undefined,
  );
  if (scale) return { scale, offset };
  if (!gain || gain === 1 || textField(array.scopes[0], /units?$/i).length === 0)
    return { scale: 1, offset: 0 };
  context.warn(`${quoted(array.path.join('.'))} holds whole numbers beside a gain, and was left in counts.`);
  return 'counts';
}

function columnsOf(
  array: FoundArray,
  labelsOf: (array: FoundArray) => Label[],
  ratesHz: (number | undefined)[],
  context: ReadContext,
): TableColumn[] {
  const { path, matrix } = array;
  const [length, count, field, isClock] = [
    lengthOf(matrix),
    countOf(array),
    fieldOf(array),
    holdsTimes(array),
  ];
  assertChannelCount(count);
  const labels = isClock ? [] : labelsOf(array);
  const label = isClock
    ? field
    : (PLAIN.test(field) && path.length > 1 ? path.slice(0, -1) : path).slice(-2).join('.');
  const scaling = scalingOf(array, context);
  const { scale, offset } = scaling === 'counts' ? { scale: 1, offset: 0 } : scaling;
  return Array.from({ length: count }, (_, column) => {
    const [first, stride] = matrix.rows >= matrix.columns ? [column * length, 1] : [column, count];
    const { name: ownName = '', unit: ownUnit = '' } = labels[column] ?? {};
    const name = ownName || (count > 1 ? `${label} ${column + 1}` : label);
    // The name beside a vector called "emg" may be its trial's.
    const isSignalName = count > 1 || PLAIN.test(field) || namesMuscle(ownName);
    const place = (isSignalName && ownName) || (count > 1 ? `column ${column + 1}` : '');
    const values = new Float64Array(length);
    for (let i = 0; i < length; i++) values[i] = matrix.at(first + i * stride) * scale + offset;
    return {
      name,
      unit: scaling === 'counts' ? scaling : ownUnit || unitInName(ownName || label),
      address: [...path, place].filter(Boolean).join('.'),
      hint: path.join(' '),
      rateHz: ratesHz[column],
      values,
    };
  });
}

/** Arrays of one length in one struct make a table, so that a time vector among them times the others. */
export function* tablesOf(variables: StructFields, context: ReadContext): Generator<FileTable> {
  const [found, skipped]: [FoundArray[], string[]] = [[], []];
  collect({ kind: 'structs', items: [variables] }, [], [], found, skipped);
  if (skipped.length > 0) {
    context.warn(`Left out ${listed(skipped)}: objects and sparse, complex or 3-D arrays are not read.`);
  }
  const longest = found.reduce((most, { matrix }) => Math.max(most, lengthOf(matrix)), 0);
  // With many channels, the list of their rates is as long as a short signal.
  const signals = found.filter(
    (array) => lengthOf(array.matrix) >= Math.min(longest, SHORTEST_SIGNAL) && !/^fs$/i.test(fieldOf(array)),
  );
  assertColumnCount(signals.length);
  const [ratesOf, clocks] = [rateFinder(context), signals.filter(holdsTimes)];
  const labelsOf = labelFinder(signals.filter((array) => !clocks.includes(array)));
  for (const fields of new Set(signals.map(({ scopes }) => scopes[0]))) {
    const inside = signals.filter(({ scopes }) => scopes[0] === fields);
    const measured = inside.filter((array) => !clocks.includes(array));
    const lengths = new Set(measured.map(({ matrix }) => lengthOf(matrix)));
    const rates = new Set(measured.flatMap((array) => ratesOf(array)[0]));
    if (lengths.size > 1 && rates.size === 1 && !rates.has(undefined)) {
      context.warn(
        'Arrays of different lengths were given the one rate that the file states; check it for each.',
      );
    }
    const startS = scalarField(fields, /^(begin_time|start)$/);
    const tableOf = (columns: TableColumn[]): FileTable => ({
      columns,
      startS: Number.isFinite(startS) ? startS : 0,
      placeOf: (row) => `Sample ${row + 1}`,
    });
    const columns = (array: FoundArray): TableColumn[] => columnsOf(array, labelsOf, ratesOf(array), context);
    for (const length of lengths) {
      const members = inside.filter(({ matrix }) => lengthOf(matrix) === length);
      const fitting = clocks.filter(({ matrix }) => lengthOf(matrix) === length);
      // A matrix of times has a column for each channel of the matrix beside it.
      const timeMatrix = fitting.find((clock) => members.includes(clock) && countOf(clock) > 1);
      const paired = members.filter(
        (array) => timeMatrix && array !== timeMatrix && countOf(array) === countOf(timeMatrix),
      );
      const times = timeMatrix ? columns(timeMatrix) : [];
      for (const array of paired)
        yield* columns(array).map((signal, index) => tableOf([times[index], signal]));
      const rest = members.filter((array) => array !== timeMatrix && !paired.includes(array));
      // Signals with no timing of their own take the nearest time vector around them.
      const needsClock = !rest.some((array) => clocks.includes(array) || ratesOf(array)[0]);
      const outer = rest[0]?.scopes.flatMap((scope) =>
        fitting.filter((clock) => clock.scopes[0] === scope && countOf(clock) === 1),
      );
      if (rest.length > 0)
        yield tableOf([...(needsClock ? outer.slice(0, 1) : []), ...rest].flatMap(columns));
    }
  }
}
