import { Refusal } from '../../../../recording/refusal';
import { extent, mean, standardDeviation } from '../../../../signal/statistics';
import { roleInWords } from '../../../guess/evidence';
import { guessForm, shapeOf } from '../../../guess/shape';
import { namesTime } from '../../../names/time';
import { roleOfUnit, SECONDS_PER } from '../../../names/units';
import { anyWord, quoted, wordsOf } from '../../../names/words';
import { sameRate } from '../../../sampling/rate';
import type { ReadContext } from '../../../types';
import type { TableColumn, FileTable } from '../rows/types';
import { incrementsOf, type Increments } from '../rows/increments';

const COUNTER_WORDS = anyWord(
  'index idx samples? (sub_?)?frames? n?seq sequence count(er)? packet unnamed row no nr n',
);

/** As in t_emg, tForce or emg_ts. It is too short to prove a clock, so the values must agree. */
const SHORT_TIME_NAME = /(^| )(t[st]?|t(vec\S*|axis|s?emg|force|torque|angle))( |$)/;

const risesEvenly = ({ count, regular, falling }: Increments): boolean =>
  count >= 20 && regular > 0.95 && falling < 0.002;

export interface Classified {
  clocks: TableColumn[];
  /** Numbers each row, so it shows lost ones. */
  counter?: TableColumn;
  signals: TableColumn[];
}

function isNamedClock(column: TableColumn, steps: Increments, table: FileTable): boolean {
  const { name, unit, wrapS, damage } = column;
  if (!wrapS && !namesTime(name, unit)) {
    return (
      SHORT_TIME_NAME.test(wordsOf(name)) && steps.count >= 20 && steps.rising > 0.95 && steps.falling < 0.002
    );
  }
  if (steps.falling > 0.9 && steps.count > 2) {
    throw new Refusal(
      `The times in ${quoted(name)} run backwards; sort the rows from first to last.`,
      'times-backwards',
    );
  }
  // "EMG over time" names a signal, and "EMG time" its clock; only the values tell.
  const isSignal = roleInWords(name) !== undefined && (steps.falling > 0.1 || steps.rising === 0);
  if (isSignal || steps.falling > 0.3) return false;
  const others = table.columns.filter((other) => other !== column && namesTime(other.name, other.unit));
  if (damage && others.every((other) => other.damage || other.values.includes(NaN)))
    throw new Refusal(`${damage}; correct or delete that row.`, 'bad-cell');
  return true;
}

function isCounter(
  { name, unit }: TableColumn,
  { whole, regular, rising, falling, usual }: Increments,
): boolean {
  const counts = usual === 1 && regular >= 0.9 * rising && falling <= rising;
  const words = wordsOf(name);
  if (/^(sub ?)?frames?$|(^| )n?seq$|^sample index$/.test(words)) return whole;
  return (
    whole && counts && !unit && !roleInWords(name) && (COUNTER_WORDS.test(words) || (!words && regular > 0.8))
  );
}

/** In a table with no named clock, a column that only ever rises. Steps of exactly one may merely count. */
function isBareClock(column: TableColumn, steps: Increments, { columns }: FileTable): boolean {
  const [{ name, unit }, role] = [column, roleInWords(column.name)];
  // A matrix called "emg" gives that name, and its unit, to a column of times in it too.
  const isShared = role && columns.some((other) => other !== column && roleInWords(other.name) === role);
  const isMisnamed =
    isShared && role !== 'other' && risesEvenly(steps) && (role === 'emg' || column === columns[0]);
  if (((unit || role) && !isMisnamed) || COUNTER_WORDS.test(wordsOf(name)) || steps.count < 4) return false;
  if (steps.whole && steps.usual === 1 && (steps.regular === 1 || steps.first <= 1) && steps.first < 1e9) {
    return false;
  }
  const isUnixTime = steps.first > 1e9 && steps.rising > 0;
  return (
    steps.falling < 0.002 && (steps.regular > 0.8 || (steps.count >= 50 && steps.rising > 0.4) || isUnixTime)
  );
}

/** Raw EMG is noisy, or at least lies on both sides of zero. A slow logger's channels are neither. */
function mayBeRawEmg({ name, unit, values: cells }: TableColumn): boolean {
  if ((roleInWords(name) ?? roleOfUnit(unit) ?? 'emg') !== 'emg') return false;
  const values = Float32Array.from(cells.subarray(0, 20_000)).filter(Number.isFinite);
  const signal = { name, values, rateHz: 1, untimed: true };
  const isCentred = Math.abs(mean(values)) < standardDeviation(values) / 2;
  const isAmplitude = guessForm(signal) === 'envelope' || (unit === 'µV' && extent(values)[0] >= 0);
  return (isCentred || shapeOf(signal) === 'noisy') && !isAmplitude;
}

/** A column headed as time that goes 0, 1, 2, where the header or the signals rule out a row a second. */
function onlyCountsRows(clock: TableColumn, steps: Increments, table: FileTable): boolean {
  const { whole, usual, regular, count } = steps;
  const unitS = SECONDS_PER[clock.unit];
  if (clock.wrapS || !whole || usual !== 1 || regular < 0.99 || count < 50 || (unitS ?? 1) < 1) return false;
  const statedHz = table.rateHz ?? table.columns.find((other) => other !== clock && other.rateHz)?.rateHz;
  if (statedHz) return ![1, 1000].some((rateHz) => sameRate(rateHz, statedHz));
  return (
    unitS !== undefined &&
    table.columns.some((other) => other !== clock && !other.labels && mayBeRawEmg(other))
  );
}

/** Tells a table's clocks and counters from its signals. */
export function classify(table: FileTable, context: ReadContext): Classified {
  const columns = table.columns.filter(({ skip, labels }) => !skip && !labels);
  const steps = new Map(columns.map((column) => [column, incrementsOf(column.values)]));
  const having = (test: (column: TableColumn, steps: Increments) => boolean): TableColumn[] =>
    [...steps].filter(([column, own]) => test(column, own)).map(([column]) => column);

  let clocks = having((column, own) => isNamedClock(column, own, table));
  const filled = having((_, { count }) => count > 0);
  if (!filled.some((column) => clocks.includes(column)) && filled.length > 1) {
    const bare = having((column, own) => isBareClock(column, own, table)).slice(0, 1);
    for (const { name } of bare) {
      context.warn(
        `Column ${name ? quoted(name) : table.columns.indexOf(bare[0]) + 1} was taken as the time.`,
      );
    }
    clocks = [...clocks, ...bare];
  }
  const rowCounts = having((column, own) => clocks.includes(column) && onlyCountsRows(column, own, table));
  for (const { name } of rowCounts)
    context.warn(`${quoted(name)} only counts the rows, so it gives no rate.`);
  clocks = clocks.filter((clock) => !rowCounts.includes(clock));
  const counters = having(
    (column, own) =>
      rowCounts.includes(column) || (filled.length > 1 && !clocks.includes(column) && isCounter(column, own)),
  );
  const unused = having(({ name, optional }, own) =>
    optional ? !own.rising && !own.falling : !name && !own.count,
  );
  const running = having((column, { rising }) => clocks.includes(column) && rising > 0 && !column.damage);
  for (const { damage } of clocks) if (damage) context.warn(`${damage}, so another time column was used.`);
  const numbering = having((column, { regular }) => counters.includes(column) && regular > 0.8);
  return {
    clocks: running,
    counter: numbering[0],
    signals: columns.filter((column) => ![clocks, counters, unused].some((group) => group.includes(column))),
  };
}
