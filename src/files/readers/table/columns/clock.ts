import { extent } from '../../../../signal/statistics';
import { SECONDS_PER } from '../../../names/units';
import { quoted } from '../../../names/words';
import { BLOCK_PAUSE_S } from '../../../sampling/blocks';
import { sameRate } from '../../../sampling/rate';
import type { ReadContext } from '../../../types';
import type { TableColumn, FileTable } from '../rows/types';
import { incrementsOf } from '../rows/increments';

const SECONDS = { unit: 'seconds', seconds: 1, longestStep: 0.2 };
/** For a time column with no unit: each unit, and the longest step at which it is the likely one. */
const GUESSES = [
  { unit: 'days', seconds: 86_400, longestStep: 3e-6 },
  { unit: 'minutes', seconds: 60, longestStep: 1.9e-5 },
  SECONDS,
  { unit: 'milliseconds', seconds: 1e-3, longestStep: 150 },
  { unit: 'microseconds', seconds: 1e-6, longestStep: 150_000 },
  { unit: 'nanoseconds', seconds: 1e-9, longestStep: Infinity },
];

function secondsPerUnit(column: TableColumn, statedHz: number | undefined, context: ReadContext): number {
  if (column.wrapS) return 1;
  const [{ first, mean }, known] = [incrementsOf(column.values), SECONDS_PER[column.unit]];
  const stated = GUESSES.find(({ seconds }) => statedHz && sameRate(1 / (mean * seconds), statedHz));
  if (known && stated && stated.seconds !== known) {
    context.warn(
      `The times are headed as ${column.unit}, but the stated rate shows that they are ${stated.unit}.`,
    );
  }
  if (known) return stated?.seconds ?? known;
  const isUnixTime = ({ seconds }: (typeof GUESSES)[number]): boolean =>
    first * seconds > 1e9 && first * seconds < 4e9 && mean * seconds < 2;
  const proven = stated ?? GUESSES.find(isUnixTime);
  const guess = proven ?? GUESSES.find(({ longestStep }) => mean <= longestStep) ?? SECONDS;
  if (!proven && (guess.seconds !== 1 || mean > 0.05)) {
    context.warn(`The time column has no unit and was read as ${guess.unit}; check the rate.`);
  }
  return guess.seconds;
}

/** How far back in time the row is from the last one that shares a signal with it. */
function setbackS(timesS: Float64Array, row: number, signals: TableColumn[]): number {
  const values = signals.find((signal) => !Number.isNaN(signal.values[row]))?.values;
  let before = row - 1;
  while (values && before >= 0 && Number.isNaN(values[before] + timesS[before])) before--;
  return values && before >= 0 ? timesS[before] - timesS[row] : 0;
}

/** Each row's time in seconds. Midnight and restarts are unwound, and a lone stray time becomes NaN. */
export function rowTimes(
  column: TableColumn,
  signals: TableColumn[],
  table: FileTable,
  context: ReadContext,
): Float64Array {
  const scale = secondsPerUnit(column, signals[0]?.rateHz ?? table.rateHz, context);
  // Dividing keeps 1 ms the same number as 0.001 s.
  const timesS = new Float64Array(column.values).map((value) =>
    scale < 1 ? value / Math.round(1 / scale) : value * scale,
  );
  // Some programs pad a shorter channel with zeros, in its times too.
  const end = timesS.findLastIndex((timeS) => timeS !== 0 && !Number.isNaN(timeS)) + 1;
  if (timesS[end - 1] > 0) timesS.fill(NaN, end);
  const leapS = Math.min(0.5, 50 * incrementsOf(timesS).mean);
  const said = new Set<string>();
  const warn = (row: number, problem: string): void => {
    if (!said.has(problem)) context.warn(`${table.placeOf(row)}: ${problem}.`);
    said.add(problem);
  };
  const [firstS, name] = [timesS.find(Number.isFinite) ?? 0, column.name ? ` in ${quoted(column.name)}` : ''];
  for (let row = 0, shiftS = 0, last = -1; row < timesS.length; row++) {
    if (Number.isNaN((timesS[row] += shiftS))) continue;
    const [lastS, nextS] = [timesS[last], timesS[row + 1] + shiftS];
    const backS = timesS[row] < lastS ? setbackS(timesS, row, signals) : 0;
    const isBack = backS > leapS || (backS > 0 && last > 2 && timesS[row] - shiftS <= firstS);
    const isSpike = timesS[row] - nextS > leapS && nextS >= lastS;
    if (isSpike || (isBack && (nextS >= lastS || row === timesS.length - 1))) {
      warn(row, `the time${name} is out of line, so the row was left out, as was any other like it`);
      timesS[row] = NaN;
      continue;
    }
    if (isBack) {
      const wrapS = column.wrapS && [column.wrapS, 43_200].find((spanS) => Math.abs(backS - spanS) < 60);
      if (!wrapS) warn(row, `the time${name} starts again, so what follows comes after a pause`);
      const addedS = wrapS || lastS - timesS[row] + BLOCK_PAUSE_S;
      shiftS = shiftS + addedS;
      timesS[row] = timesS[row] + addedS;
    }
    last = row;
  }
  return timesS;
}

/** Each row's number in the stream, by a counter that may wrap. Rows that it skips were lost. */
export function rowNumbers(counter: TableColumn, table: FileTable, context: ReadContext): Float64Array {
  const { values } = counter;
  const [{ usual, falling }, [low, high]] = [incrementsOf(values), extent(values)];
  const numbers = new Float64Array(values.length);
  let firstLoss = 0;
  for (let row = 1; row < values.length; row++) {
    const step = values[row] - values[row - 1];
    const wrapped = step < 0 && falling > 0 && values[row - 1] - values[row] > (high - low) / 2;
    const advance = Math.round((wrapped ? step + high - low + usual : step) / usual) || 1;
    numbers[row] = numbers[row - 1] + Math.max(1, advance);
    if (advance > 1) firstLoss ||= row;
  }
  const lost = numbers[values.length - 1] + 1 - values.length;
  if (lost > 0)
    context.warn(`${table.placeOf(firstLoss)}: the counter skips; ${lost} lost samples stay as gaps.`);
  return numbers;
}

/** Holds a time that steps back at the one before it. Returns how many did. */
export function holdOrder(timesS: Float64Array): number {
  let count = 0;
  for (let i = 1; i < timesS.length; i++) {
    if (timesS[i] >= timesS[i - 1]) continue;
    timesS[i] = timesS[i - 1];
    count++;
  }
  return count;
}

/** Spreads samples that share a coarse stamp over the time up to the next stamp. */
export function spreadStamps(timesS: Float64Array, rateHz: number): Float64Array {
  const spread = new Float64Array(timesS.length);
  for (let from = 0, to = 1; from < timesS.length; from = to++) {
    while (timesS[to] === timesS[from]) to++;
    const stepS = Math.min(1 / rateHz, ((timesS[to] ?? Infinity) - timesS[from]) / (to - from));
    for (let i = from; i < to; i++) spread[i] = timesS[from] + (i - from) * stepS;
  }
  return spread;
}
