import { Refusal } from '../../../recording/refusal';
import { quoted } from '../../names/words';
import { assertChannelCount } from '../../limits';
import { textAt } from '../binary/bytes';
import { FILE_FIELDS, HEADER_BYTES, SIGNAL_FIELDS, type EdfFields } from './layout';

export interface EdfHeader {
  file: EdfFields<typeof FILE_FIELDS>;
  signals: EdfFields<typeof SIGNAL_FIELDS>[];
}

function fieldsAt<Widths extends Record<string, number>>(
  bytes: Uint8Array,
  start: number,
  widths: Widths,
  [index, count] = [0, 1],
): EdfFields<Widths> {
  let at = start;
  const entries = Object.entries(widths).map(([name, width]) => {
    at += width * count;
    return [name, textAt(bytes, at - width * (count - index), width)];
  });
  return Object.fromEntries(entries);
}

export function numberField<Name extends string>(
  fields: Record<Name, string>,
  name: Name,
  allowed: (value: number) => boolean = Number.isFinite,
): number {
  const value = fields[name] === '' ? NaN : Number(fields[name].replace(',', '.'));
  if (Number.isFinite(value) && allowed(value)) return value;
  const field = name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const owner = 'label' in fields ? ` of ${quoted(String(fields.label))}` : '';
  throw new Refusal(
    `The header field "${field}"${owner} reads ${quoted(fields[name])}; export the file again.`,
    'damaged',
  );
}

export const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;

export function readEdfHeader(bytes: Uint8Array): EdfHeader {
  const cut = new Refusal('The file ends inside its header; copy or export it again.', 'damaged');
  if (bytes.length < HEADER_BYTES) throw cut;
  const file = fieldsAt(bytes, 0, FILE_FIELDS);
  const count = numberField(file, 'signalCount', isCount);
  assertChannelCount(count - 1);
  if (numberField(file, 'headerBytes', (length) => length === HEADER_BYTES * (count + 1)) > bytes.length)
    throw cut;
  const signals = Array.from({ length: count }, (_, index) =>
    fieldsAt(bytes, HEADER_BYTES, SIGNAL_FIELDS, [index, count]),
  );
  return { file, signals };
}
