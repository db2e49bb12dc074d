import {
  isEmg,
  type DeviceColumn,
  type Decoder,
  type DeviceFrame,
  type DeviceRole,
  type StreamFormat,
} from '../driver';
import type { Packet } from '../source';
import {
  columnOf,
  columnUses,
  isLoadUse,
  SECONDS,
  valueAs,
  type ColumnUse,
  type TorqueSettings,
} from './column-use';
import { LineSplitter, type SplitLine } from './line-splitter';
import { PrintStyle } from './print-style';
import {
  formOf,
  headerNames,
  isLoad,
  newtonMetresPer,
  newtonsPer,
  parseLine,
  type PrintedValue,
} from './text-line';

/** A rate of zero, or none, means that lines come at no fixed pace. */
export type TextSettings = TorqueSettings & { columns: string[]; rateHz?: number; bits?: number };

export interface LineOptions {
  role: DeviceRole;
  /** What a column holds when neither the user nor its unit says. */
  otherwise: ColumnUse;
  /** The bytes come as Bluetooth notifications, each of which may be a line with no end. */
  notified?: boolean;
}

/** This many lines in a row must have one form before it is believed, and twice as many to overturn it. */
const AGREEING_LINES = 5;

/** One sample a line. */
export class LineDecoder implements Decoder {
  format: StreamFormat | undefined;
  outgrown = false;
  private readonly splitter: LineSplitter;
  private readonly style = new PrintStyle();
  private header: string[] = [];
  private form: string | undefined;
  /** The latest lines that agree with each other, and not with `form`. */
  private strangers: PrintedValue[][] = [];
  private uses: ColumnUse[] = [];
  private lost = 0;

  constructor(
    private readonly settings: TextSettings,
    private readonly options: LineOptions,
  ) {
    this.splitter = new LineSplitter(options.notified);
  }

  push({ bytes }: Packet): DeviceFrame[] {
    return this.splitter.push(bytes).flatMap((line) => (this.outgrown ? [] : this.read(line)));
  }

  reset(): void {
    this.splitter.reset();
    this.strangers = [];
    this.lost = 0;
  }

  private read({ text, whole }: SplitLine): DeviceFrame[] {
    const line = whole ? parseLine(text) : undefined;
    if (line && formOf(line) === this.form) {
      this.strangers = [];
      return this.framesOf(line);
    }
    if (line) {
      if (this.strangers.length > 0 && formOf(line) !== formOf(this.strangers[0])) this.strangers = [];
      this.strangers.push(line);
    }
    if (this.format) {
      // With no pace, a message between the samples takes no sample's place.
      if (whole && (this.format.rateHz || /\d/.test(text))) this.lost++;
      this.outgrown = this.strangers.length >= 2 * AGREEING_LINES;
      return [];
    }
    this.header = headerNames(text) ?? this.header;
    if (!line || this.strangers.length < AGREEING_LINES) return [];
    this.settle(line);
    return this.strangers.splice(0).flatMap((opening) => this.framesOf(opening));
  }

  private settle(line: PrintedValue[]): void {
    const { columns: chosen, rateHz, bits } = this.settings;
    const header = this.header.length === line.length ? this.header : [];
    const { role, otherwise } = this.options;
    const units = line.map(({ unit }) => unit);
    // Choices for more columns than there are belong to other lines.
    this.uses = columnUses(units, chosen.length > line.length ? [] : chosen, role, () => otherwise);
    const columns = this.uses.map((use, index): DeviceColumn => {
      const { label, unit } = line[index];
      return {
        ...columnOf(label || header[index] || `Column ${index + 1}`, unit, use, this.settings),
        range: bits && !unit && use !== 'squared' ? [0, 2 ** bits - 1] : undefined,
      };
    });
    this.form = formOf(line);
    const stampStepS = this.uses.includes('milliseconds') ? 1e-3 : 0;
    this.format = { columns, rateHz: rateHz || undefined, stampStepS };
  }

  private framesOf(line: PrintedValue[]): DeviceFrame[] {
    const { uses, format: { columns } = { columns: [] } } = this;
    const values = line.map(({ value, unit }, index) => {
      const { use, unit: own = '', toNewtons = NaN } = columns[index];
      if (!isLoadUse(use) || !isLoad(own)) return valueAs(use, value);
      // A gauge's unit can be changed while it streams.
      return value * (((use === 'torque' ? newtonMetresPer : newtonsPer)(unit) ?? NaN) / toNewtons);
    });
    const unsound = columns.some(
      (column, index) => isEmg(column) && !Number.isFinite(Math.fround(values[index])),
    );
    if (!this.style.fits(line) || unsound) {
      this.lost++;
      return [];
    }
    // A value beyond the rails was filtered or shifted by the sketch, so they say nothing of clipping.
    for (const [index, column] of columns.entries()) {
      if (column.range && (values[index] < column.range[0] || values[index] > column.range[1]))
        delete column.range;
    }
    const time = uses.findIndex((use) => use in SECONDS);
    const stampS = time < 0 ? undefined : values[time] * (SECONDS[uses[time]] ?? 1);
    const frame = { values, lost: this.lost, stampS };
    this.lost = 0;
    return [frame];
  }
}
