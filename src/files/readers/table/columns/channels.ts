import { extent } from '../../../../signal/statistics';
import { roleInWords } from '../../../guess/evidence';
import { quoted } from '../../../names/words';
import { joinBlocks } from '../../../sampling/blocks';
import { withoutGaps } from '../../../sampling/gaps';
import { evenTimes, measureRate, oncePer, roundRate, sameRate } from '../../../sampling/rate';
import type { FileChannel, ReadContext } from '../../../types';
import type { TableColumn, FileTable } from '../rows/types';
import { withoutBursts } from './bursts';
import { classify } from './classify';
import { holdOrder, rowNumbers, rowTimes, spreadStamps } from './clock';
import { incrementsOf } from '../rows/increments';
import { pairClocks } from './pairing';
import { pivoted } from './pivot';

type Timing = Pick<FileChannel, 'timesS' | 'values' | 'rateHz' | 'untimed' | 'rateDoubt'>;

function warnOfHoles({ name, values }: TableColumn, table: FileTable, context: ReadContext): void {
  const end = values.findLastIndex((value) => !Number.isNaN(value));
  let holes = 0;
  for (let row = 0; row < end; row++) if (Number.isNaN(values[row])) holes++;
  // Many holes are the rows of another signal, or a slower sensor waiting for its next sample.
  if (holes === 0 || holes > Math.max(1, 0.02 * end)) return;
  const place = table.placeOf(values.findIndex(Number.isNaN));
  const others = holes > 1 ? `, nor in ${holes - 1} more rows` : '';
  context.warn(`${place} has no value for ${quoted(name || 'the time')}${others}; gaps stay gaps.`);
}

/** A few are reported with their clock, and zeros are padding. */
function warnOfUntimed({ name, values }: TableColumn, timesS: Float64Array, context: ReadContext): void {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] && Number.isNaN(timesS[row])) count++;
  if (count > Math.max(1, 0.02 * values.length))
    context.warn(`${count} values of ${quoted(name)} have no time and were left out.`);
}

/** A slower signal that fills the rows from the top may be padded with zeros to the length of the fastest. */
function unpadded({ values, rateHz }: TableColumn, fastestHz: number): TableColumn['values'] {
  if (!rateHz || rateHz > 0.99 * fastestHz) return values;
  const due = Math.ceil((values.length * rateHz) / fastestHz);
  const filled = values.findLastIndex((value) => Math.abs(value) > 0) + 1;
  return filled <= 1.01 * due + 1 ? values.slice().fill(NaN, Math.max(filled, due)) : values;
}

/** Gives each signal of a table its times, from a time column or else from a stated rate. */
export function channelsOf(table: FileTable, context: ReadContext): FileChannel[] {
  const { clocks, counter, signals: plain } = classify(table, context);
  const signals = pivoted(table, plain, context.budget);
  const rowCount = table.columns[0].values.length;
  const fastestHz = Math.max(...signals.map(({ rateHz }) => rateHz ?? 0));
  const measured = oncePer(measureRate);
  const burstDoubts = new Map<TableColumn, string>();
  const timesOf = oncePer((clock: TableColumn) => {
    warnOfHoles(clock, table, context);
    const timesS = rowTimes(clock, signals, table, context);
    const statedHz = fastestHz || table.rateHz;
    const even = withoutBursts(timesS, () => numbers(0), statedHz);
    if (even && even.rateHz !== statedHz) {
      const doubt = `The times come in bursts, as when samples are stamped on arrival, so they were spread evenly at ${even.rateHz} Hz; check the rate.`;
      burstDoubts.set(clock, doubt);
    }
    return even?.timesS ?? timesS;
  });
  const spanOf = oncePer((clock: TableColumn) => extent(timesOf(clock)));
  const numbers = oncePer(() => (counter ? rowNumbers(counter, table, context) : evenTimes(rowCount, 1)));
  const counted = oncePer((rateHz: number) =>
    numbers(0).map((number) => (table.startS ?? 0) + number / rateHz),
  );
  const ordered = oncePer((timesS: Float64Array) => {
    const late = holdOrder(timesS);
    if (late > 0) context.warn(`${late} times step back a little and were held at the time before.`);
    const rate = measured(timesS);
    const { rising, usual } = incrementsOf(timesS);
    if (!rate || rising >= 0.6) return timesS;
    if (usual > 0.1) context.warn('The times are too coarse to tell samples apart; check the rate.');
    return spreadStamps(timesS, rate.rateHz);
  });

  function byCount(signal: TableColumn): Timing {
    const { values, rateHz: ownHz } = signal;
    // Columns with rates of their own either fill each row from the top, or every so many rows.
    const isSparse =
      values.subarray(0, 20).filter(Number.isNaN).length >= 10 && values.subarray(20).some(Number.isFinite);
    const statedHz = ownHz && isSparse ? fastestHz : (ownHz ?? table.rateHz);
    const series = withoutGaps(counted(statedHz ?? 1), unpadded(signal, fastestHz));
    const rateHz = measured(series.timesS)?.rateHz ?? 1;
    // A slower sensor fills only some of the rows.
    if (statedHz)
      return { ...series, rateHz: rateHz < 0.75 * statedHz && series.values.length > 1 ? rateHz : statedHz };
    return { ...series, rateHz, untimed: true };
  }

  function byClock(signal: TableColumn, clock: TableColumn): Timing {
    const { timesS, values } = withoutGaps(timesOf(clock), signal.values);
    const timing = { values, timesS: ordered(timesS), rateDoubt: burstDoubts.get(clock) };
    const rate = measured(timesS);
    const statedHz = signal.rateHz ?? (values.length > 0.9 * rowCount ? table.rateHz : undefined);
    if (!rate || !statedHz) return { ...timing, rateHz: rate?.rateHz ?? statedHz ?? 1 };
    const agree = sameRate(rate.rateHz, statedHz);
    const used = rate.steady ? 'the times were used' : 'the header was used, though samples may be lost';
    const rateDoubt = agree
      ? undefined
      : `The header states ${roundRate(statedHz)} Hz but the times show ${rate.rateHz} Hz; ${used}.`;
    if (rate.steady) return { ...timing, rateHz: agree ? statedHz : rate.rateHz, rateDoubt };
    // Uneven stamps tell when samples arrived, and the device's rate when they were taken.
    return { ...withoutGaps(arrivalFree(clock)(statedHz), signal.values), rateHz: statedHz, rateDoubt };
  }
  const arrivalFree = oncePer((clock: TableColumn) =>
    oncePer((rateHz: number) => numbers(0).map((number) => spanOf(clock)[0] + number / rateHz)),
  );

  /** A clock with another origin than the first, such as a wall clock beside a timer, would part the signals. */
  const agrees = (clock: TableColumn): boolean =>
    spanOf(clock)[0] <= spanOf(clocks[0])[1] && spanOf(clock)[1] >= spanOf(clocks[0])[0];

  for (const { name, labels } of table.columns) {
    if (labels && /^(emg|force)/i.test(name) && roleInWords(name) !== 'other') {
      context.warn(`Column ${quoted(name)} holds words, not numbers, and was left out.`);
    }
  }
  const chosen = pairClocks(signals, clocks, table);
  const several = new Set(chosen.map(([likeliest]) => likeliest)).size > 1;
  const stemsUnder = oncePer((clock: TableColumn) =>
    signals.filter((_, index) => chosen[index][0] === clock).map(({ name }) => name.replace(/\d+/g, '')),
  );
  /** It times the same signals as the first clock, and so another run of them. */
  const isRun = (clock: TableColumn): boolean =>
    stemsUnder(clock).length > 1 && stemsUnder(clock).join() === stemsUnder(clocks[0]).join();
  return signals.map((signal, index) => {
    const name = signal.name || `Column ${table.columns.indexOf(signal) + 1}`;
    const clock =
      (several && !isRun(chosen[index][0]) ? chosen[index].find(agrees) : undefined) ?? chosen[index][0];
    if (!signal.damage) warnOfHoles({ ...signal, name }, table, context);
    if (clock) warnOfUntimed({ ...signal, name }, timesOf(clock), context);
    const timing = clock ? byClock(signal, clock) : byCount(signal);
    const { unit, hint, address, declared, damage } = signal;
    return { name, unit, hint, address, declared, damage, titledEmg: table.titledEmg, ...timing };
  });
}

/** The channels of tables that follow one another in a file. */
export function joinTables(tables: FileTable[], context: ReadContext): FileChannel[] {
  const blocks = tables.map((table) => channelsOf(table, context));
  return joinBlocks(blocks, context, { dates: tables.map(({ startedAt }) => startedAt) });
}
