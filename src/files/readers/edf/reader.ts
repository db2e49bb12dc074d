import { Refusal } from '../../../recording/refusal';
import { indexAt } from '../../../recording/signals';
import { dateIn } from '../../names/dates';
import { roleInWords } from '../../guess/evidence';
import { standardUnit } from '../../names/units';
import { quoted } from '../../names/words';
import { assertValueCount } from '../../limits';
import { withoutGaps } from '../../sampling/gaps';
import { oncePer, roundRate } from '../../sampling/rate';
import type { FileChannel, FormatReader, ReadContext } from '../../types';
import { int24At, startsWith, textAt, viewOf } from '../binary/bytes';
import { isCount, numberField, readEdfHeader, type EdfHeader } from './header';
import { EDF_VERSION, HEADER_BYTES, NO_DATA, NO_DATA_IN } from './layout';

const BDF = '\xffBIOSEMI';

interface Records {
  count: number;
  durationS: number;
  sampleBytes: number;
  /** Where a signal's samples begin in a record, and how many it has there. */
  offsetOf(record: number, signal: number): number;
  lengths: number[];
}

interface Annotation {
  onsetS: number;
  durationS: number;
  text: string;
}

function recordsOf(bytes: Uint8Array, { file, signals }: EdfHeader, context: ReadContext): Records {
  const sampleBytes = startsWith(bytes, BDF) ? 3 : 2;
  const lengths = signals.map((signal) =>
    numberField(signal, 'samplesPerRecord', (count) => count === 0 || isCount(count)),
  );
  const starts = lengths.reduce((sums, length, index) => [...sums, sums[index] + length * sampleBytes], [0]);
  const [dataStart, recordBytes] = [HEADER_BYTES * (signals.length + 1), starts[signals.length]];
  const present = (bytes.length - dataStart) / recordBytes;
  const count = Math.floor(present);
  const stated = numberField(file, 'recordCount');
  if (!(count > 0 && count < Infinity))
    throw new Refusal(
      'The file ends before its first whole data record; copy or export it again.',
      'damaged',
    );
  if (stated === -1 ? present !== count : present !== stated) {
    context.warn(
      `The header states ${stated} data records but the file holds ${+present.toFixed(3)}; ${count} were read.`,
    );
  }
  assertValueCount((count * recordBytes) / sampleBytes);
  const durationS = numberField(file, 'recordDuration', (seconds) => seconds >= 1e-6 && seconds < 1e6);
  const offsetOf = (record: number, signal: number): number =>
    dataStart + record * recordBytes + starts[signal];
  return { count, durationS, sampleBytes, offsetOf, lengths };
}

/** For each record, its annotations. The first of them has no text and tells when the record starts. */
function annotationsOf(bytes: Uint8Array, records: Records, signal: number): Annotation[][] {
  return Array.from({ length: signal < 0 ? 0 : records.count }, (_, record) => {
    const from = records.offsetOf(record, signal);
    const field = bytes.subarray(from, from + records.lengths[signal] * records.sampleBytes);
    return new TextDecoder()
      .decode(field)
      .split('\0')
      .filter(Boolean)
      .map((entry) => {
        const [timing, text] = entry.split('\x14');
        const [onsetS, durationS = 0] = timing.split('\x15').map(parseFloat);
        return { onsetS, durationS, text };
      });
  });
}

function recordStarts(
  { file }: EdfHeader,
  records: Records,
  annotations: Annotation[][],
): (record: number) => number {
  if (!/^.DF\+D/.test(file.variant)) return (record) => record * records.durationS;
  const startsS = Array.from({ length: records.count }, (_, record) => annotations[record]?.[0]?.onsetS);
  const wrong = startsS.findIndex(
    (startS, record) => !Number.isFinite(startS) || startS < startsS[record - 1] + 0.999 * records.durationS,
  );
  if (wrong >= 0)
    throw new Refusal(`Data record ${wrong + 1} has no valid start time; export the file again.`, 'damaged');
  return (record) => startsS[record];
}

/** A spare signal has no samples or no range. One that is named as a measurement must at least have numbers there. */
function isSpare(fields: EdfHeader['signals'][number]): boolean {
  const range = [
    fields.physicalMinimum,
    fields.physicalMaximum,
    fields.digitalMinimum,
    fields.digitalMaximum,
  ];
  const [low, high, digitalLow, digitalHigh] = range.map((text) => parseFloat(text.replace(',', '.')));
  if (Number.isNaN(low + high + digitalLow + digitalHigh))
    return (roleInWords(fields.label) ?? 'other') === 'other';
  return low === high || digitalLow === digitalHigh || Number(fields.samplesPerRecord) === 0;
}

/** Years run from 1985, whose first day stands for a date that is withheld. */
function startOfRecording({ file }: EdfHeader): number | undefined {
  const [day, month, year] = file.startDate.split(/\D/);
  if (file.recording.startsWith('Startdate X')) return undefined;
  return dateIn(
    `${+year + (+year < 85 ? 2000 : 1900)}-${month}-${day} ${file.startTime.replaceAll('.', ':')}`,
  );
}

function valuesOf(bytes: Uint8Array, { signals }: EdfHeader, records: Records, signal: number): Float32Array {
  const fields = signals[signal];
  const [low, digitalLow] = [numberField(fields, 'physicalMinimum'), numberField(fields, 'digitalMinimum')];
  const digitalHigh = numberField(fields, 'digitalMaximum', (high) => high !== digitalLow);
  const scale = (numberField(fields, 'physicalMaximum') - low) / (digitalHigh - digitalLow);
  const [view, length, { sampleBytes }] = [viewOf(bytes), records.lengths[signal], records];
  const values = new Float32Array(records.count * length);
  for (let record = 0; record < records.count; record++) {
    for (let i = 0, at = records.offsetOf(record, signal); i < length; i++, at += sampleBytes) {
      const digital = sampleBytes === 3 ? int24At(bytes, at) : view.getInt16(at, true);
      values[record * length + i] = low + (digital - digitalLow) * scale;
    }
  }
  return values;
}

/** Sinew's own files mark the samples that only fill a gap or the last record. */
function blankFilling({ name, timesS, values, rateHz }: FileChannel, annotations: Annotation[]): void {
  for (const { onsetS, durationS, text } of annotations) {
    if (text !== NO_DATA && text !== NO_DATA_IN + name) continue;
    const fromS = onsetS - 0.5 / rateHz;
    values.fill(NaN, indexAt(timesS, fromS), indexAt(timesS, fromS + durationS));
  }
}

export const edf: FormatReader = {
  id: 'edf',
  simultaneous: true,
  recognises: (bytes) =>
    startsWith(bytes, BDF) ||
    (startsWith(bytes, '0       ') && !/[\n\r]/.test(textAt(bytes, 0, HEADER_BYTES))),
  read(bytes, context) {
    const header = readEdfHeader(bytes);
    const [, version, simulated] = / Sinew_v(\d+)( simulated)?/.exec(header.file.recording) ?? [];
    if (+version > EDF_VERSION)
      throw new Refusal('This file is from a newer Sinew; update Sinew to read it.', 'too-new');
    const isAnnotations = ({ label }: { label: string }): boolean => /^.DF Annotations$/.test(label);
    if (header.signals.every(isAnnotations)) {
      throw new Refusal(
        'This EDF+ file holds only annotations; choose the file with the signals that they belong to.',
        'no-samples',
      );
    }
    const records = recordsOf(bytes, header, context);
    const annotations = annotationsOf(bytes, records, header.signals.findIndex(isAnnotations));
    const startOf = recordStarts(header, records, annotations);
    const timesFor = oncePer((length: number) => {
      const timesS = new Float64Array(records.count * length);
      for (let record = 0, next = 0; record < records.count; record++) {
        const [startS, spanS] = [
          startOf(record),
          Math.min(records.durationS, startOf(record + 1) - startOf(record) || Infinity),
        ];
        for (let i = 0; i < length; i++) timesS[next++] = startS + (i * spanS) / length;
      }
      return timesS;
    });
    const notes = annotations.flat();
    const channels = header.signals.flatMap((fields, signal) => {
      if (isAnnotations(fields)) return [];
      const name = fields.label || `Signal ${signal + 1}`;
      if (isSpare(fields)) {
        context.warn(`${quoted(name)} has no samples or no range in the header, and was left out.`);
        return [];
      }
      const channel = {
        name,
        unit: standardUnit(fields.unit),
        hint: fields.transducer,
        rateHz: roundRate(records.lengths[signal] / records.durationS),
        timesS: timesFor(records.lengths[signal]),
        values: valuesOf(bytes, header, records, signal),
      };
      blankFilling(channel, notes);
      context.progress((signal + 1) / header.signals.length);
      return [{ ...channel, ...withoutGaps(channel.timesS, channel.values) }];
    });
    const format =
      (records.sampleBytes === 3 ? 'BDF' : 'EDF') + (/^.DF\+/.test(header.file.variant) ? '+' : '');
    return { format, channels, simulated: Boolean(simulated), startedAt: startOfRecording(header) };
  },
};
