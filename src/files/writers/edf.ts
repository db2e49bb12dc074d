import { Refusal } from '../../recording/refusal';
import { extent } from '../../signal/statistics';
import {
  EDF_VERSION,
  FILE_FIELDS,
  HEADER_BYTES,
  NO_DATA,
  NO_DATA_IN,
  SIGNAL_FIELDS,
  type EdfFields,
} from '../readers/edf/layout';
import { gridSignals, type GridSignal } from './edf-signals';
import { plainAscii, encode, type ExportedTrial } from './types';

const [DIGITAL_LOW, DIGITAL_HIGH] = [-32_768, 32_767];
const NUMBER_WIDTH = 8;
/** The most that the specification allows in one data record. */
const RECORD_BYTES = 61_440;

export interface EdfFile {
  signals: GridSignal[];
  /** What the header's samples a record and record duration come to. */
  rateHz: number;
  pieces: Iterable<Uint8Array>;
}

/** The most exact text that fits a header field, rounded by `round`. */
function fitted(value: number, round: (value: number) => number): string {
  for (let decimals = NUMBER_WIDTH - 2; decimals >= 0; decimals--) {
    const text = String(round(value * 10 ** decimals) / 10 ** decimals);
    if (text.length <= NUMBER_WIDTH) return text;
  }
  const exponent = Math.floor(Math.log10(Math.abs(value))) - 2;
  return `${round(value / 10 ** exponent)}e${exponent}`;
}

function physicalRange(values: Float32Array): [string, string] {
  const [low, high] = extent(values);
  const margin = low < high ? 0 : Math.max(1, Math.abs(low) / 100);
  return low <= high ? [fitted(low - margin, Math.floor), fitted(high + margin, Math.ceil)] : ['-1', '1'];
}

function* runsWhere(length: number, test: (index: number) => boolean): Generator<[number, number]> {
  for (let from = 0; from < length; from++) {
    let to = from;
    while (to < length && test(to)) to++;
    if (to > from) yield [from, to];
    from = to;
  }
}

/** For each record: when it starts, and the gaps and unusable stretches that begin in it. */
function annotationsOf(signals: GridSignal[], recordLength: number, rateHz: number): string[] {
  const lead = signals[0].values;
  const seconds = (samples: number): string => (samples / rateHz).toFixed(7).replace(/\.?0+$/, '');
  const records = Array.from(
    { length: lead.length / recordLength },
    (_, record) => `+${seconds(record * recordLength)}\x14\x14\0`,
  );
  const mark = (text: string, runs: Iterable<[number, number]>): void => {
    for (const [from, to] of runs) {
      records[Math.floor(from / recordLength)] +=
        `+${seconds(from)}\x15${seconds(to - from)}\x14${text}\x14\0`;
    }
  };
  mark(
    NO_DATA,
    runsWhere(lead.length, (index) => Number.isNaN(lead[index])),
  );
  for (const { label, values, unusable } of signals) {
    if (unusable) mark(`BAD_${label}`, unusable);
    else
      mark(
        NO_DATA_IN + label,
        runsWhere(lead.length, (index) => Number.isNaN(values[index]) && !Number.isNaN(lead[index])),
      );
  }
  return records;
}

function headerText<Widths extends Record<string, number>>(
  widths: Widths,
  entries: Partial<EdfFields<Widths>>[],
): string {
  return Object.entries(widths)
    .flatMap(([name, width]) =>
      entries.map((fields) =>
        plainAscii(fields[name] ?? '')
          .slice(0, width)
          .padEnd(width),
      ),
    )
    .join('');
}

/** A continuous EDF+ file, which every reader opens. Gaps hold the value before them, and are annotated. */
export function edfFile({ recording, subjectCode, simulated }: ExportedTrial): EdfFile {
  if (recording.emg.timesS.length === 0)
    throw new Refusal('This trial has no samples to export.', 'nothing-to-export');
  const perSecond = Math.max(1, Math.round(recording.layout.rateHz));
  const longest = RECORD_BYTES / 2 / (recording.layout.channels.length + 3);
  const recordLength =
    Math.round(perSecond / (perSecond > longest ? 10 ** Math.ceil(Math.log10(perSecond / longest)) : 1)) || 1;
  const recordDuration = fitted(recordLength / recording.layout.rateHz, Math.round);
  const rateHz = recordLength / Number(recordDuration);
  const signals = gridSignals(recording, recordLength);
  const ranges = signals.map(({ values }) => physicalRange(values));
  const annotations = annotationsOf(signals, recordLength, rateHz);
  const annotationLength = Math.ceil(extent(annotations.map((text) => text.length))[1] / 2);
  const digital = { digitalMinimum: String(DIGITAL_LOW), digitalMaximum: String(DIGITAL_HIGH) };

  const file = {
    version: '0',
    patient: `${subjectCode.replace(/\s/g, '_').slice(0, 70)} X X X`,
    // The date is withheld, in the way that EDF+ lays down.
    recording: `Startdate X X X Sinew_v${EDF_VERSION}${simulated ? ' simulated' : ''}`,
    startDate: '01.01.85',
    startTime: '00.00.00',
    headerBytes: String(HEADER_BYTES * (signals.length + 2)),
    variant: 'EDF+C',
    recordCount: String(annotations.length),
    recordDuration,
    signalCount: String(signals.length + 1),
  };
  const fields = signals.map(({ label, description, unit }, index) => {
    const [physicalMinimum, physicalMaximum] = ranges[index];
    return {
      ...digital,
      label,
      transducer: description,
      unit,
      physicalMinimum,
      physicalMaximum,
      samplesPerRecord: String(recordLength),
    };
  });
  const notes = {
    ...digital,
    label: 'EDF Annotations',
    physicalMinimum: '-1',
    physicalMaximum: '1',
    samplesPerRecord: String(annotationLength),
  };

  function* pieces(): Generator<Uint8Array> {
    yield encode(headerText(FILE_FIELDS, [file]) + headerText(SIGNAL_FIELDS, [...fields, notes]));
    const held = signals.map(({ values }) => values.find(Number.isFinite) ?? 0);
    for (const [record, text] of annotations.entries()) {
      const bytes = new Uint8Array(2 * (signals.length * recordLength + annotationLength));
      const view = new DataView(bytes.buffer);
      signals.forEach(({ values }, signal) => {
        const [low, high] = ranges[signal].map(Number);
        for (let i = 0; i < recordLength; i++) {
          const value = values[record * recordLength + i];
          if (!Number.isNaN(value)) held[signal] = value;
          const step = Math.round(((held[signal] - low) / (high - low)) * (DIGITAL_HIGH - DIGITAL_LOW));
          view.setInt16(2 * (signal * recordLength + i), DIGITAL_LOW + step, true);
        }
      });
      bytes.set(encode(text), 2 * signals.length * recordLength);
      yield bytes;
    }
  }
  return { signals, rateHz, pieces: pieces() };
}
