import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { RATE_HZ, utf8, type Column } from './signals';

// Small writers made from each format's specification. They share no code with the readers.

type Kind =
  'Int8' | 'Int16LE' | 'Int16BE' | 'UInt16LE' | 'Int32LE' | 'Int32BE' | 'FloatLE' | 'FloatBE' | 'DoubleLE';

function pack(kind: Kind, values: number[]) {
  const width = { 8: 1, 16: 2, 32: 4, Float: 4, Double: 8 }[/\d+|Float|Double/.exec(kind)![0]]!;
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, i) => bytes[`write${kind}`](value, i * width));
  return bytes;
}

const int24 = (values: number[]) =>
  Buffer.concat(values.map((value) => pack('Int32LE', [value]).subarray(0, 3)));
const join = (...parts: (Uint8Array | string)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));
const interleaved = (columns: Column[]) =>
  columns[0].values.flatMap((_, i) => columns.map(({ values }) => values[i]));

export function wavFile(columns: Column[], bits: 16 | 24 | 32 = 16) {
  const samples = interleaved(columns);
  const data = bits === 24 ? int24(samples) : pack(bits === 16 ? 'Int16LE' : 'FloatLE', samples);
  const frame = (columns.length * bits) / 8;
  const format = join(
    pack('Int16LE', [bits === 32 ? 3 : 1, columns.length]),
    pack('Int32LE', [RATE_HZ, RATE_HZ * frame]),
    pack('Int16LE', [frame, bits]),
  );
  const body = join('WAVEfmt ', pack('Int32LE', [16]), format, 'data', pack('Int32LE', [data.length]), data);
  return join('RIFF', pack('Int32LE', [body.length]), body);
}

/** Records of 100 samples, stored doubled and shifted so that the scaling matters. `startsS` makes it EDF+D. */
export function edfFile(columns: Column[], { bdf = false, startsS = [] as number[] } = {}) {
  const records = columns[0].values.length / 100;
  const signals = columns.map(({ name, unit }) => [name, '', unit, -5000, 5000, -9900, 10_100, '', 100, '']);
  if (startsS.length > 0) signals.push(['EDF Annotations', '', '', -1, 1, -32_768, 32_767, '', 8, '']);
  const fields = (widths: number[], rows: unknown[][]) =>
    widths.flatMap((width, field) => rows.map((row) => String(row[field]).padEnd(width))).join('');
  const variant = startsS.length > 0 ? 'EDF+D' : '';
  const file = [
    bdf ? '\xffBIOSEMI' : '0',
    'X',
    'X',
    '01.01.20',
    '10.00.00',
    256 * (signals.length + 1),
    variant,
    records,
    100 / RATE_HZ,
    signals.length,
  ];
  const data = Array.from({ length: records }, (_, record) => {
    const digital = columns.flatMap(({ values }) =>
      values.slice(100 * record, 100 * record + 100).map((value) => 2 * value + 100),
    );
    return join(
      bdf ? int24(digital) : pack('Int16LE', digital),
      variant && `+${startsS[record]}\x14\x14`.padEnd(16, '\0'),
    );
  });
  const header =
    fields([8, 80, 80, 8, 8, 8, 44, 8, 8, 4], [file]) + fields([16, 80, 8, 8, 8, 8, 8, 80, 8, 32], signals);
  return Buffer.concat([join(header), ...data]);
}

/** Frames of one marker and ten analogue samples. Each of a plate's parameters is its shape, then its values. */
export function c3dFile(
  columns: Column[],
  processor: 'intel' | 'dec' | 'mips' = 'intel',
  isFloat = true,
  { offset = 100, plates = {} as Record<string, [number[], number[]]> } = {},
) {
  const ints = (values: number[]) => pack(processor === 'mips' ? 'Int16BE' : 'Int16LE', values);
  const floats = (values: number[]) =>
    processor === 'dec'
      ? pack(
          'FloatBE',
          values.map((value) => 4 * value),
        ).swap16()
      : pack(processor === 'mips' ? 'FloatBE' : 'FloatLE', values);
  const entry = (id: number, name: string, body: Uint8Array) =>
    join(pack('Int8', [name.length, id]), name, ints([body.length + 3]), body, '\0');
  const numbers = (name: string, type: 2 | 4, values: number[]) =>
    entry(1, name, join(pack('Int8', [type, 1, values.length]), type === 2 ? ints(values) : floats(values)));
  const texts = (name: string, values: string[]) =>
    entry(
      1,
      name,
      join(pack('Int8', [-1, 2, 16, values.length]), values.map((text) => text.padEnd(16)).join('')),
    );
  const [count, frames] = [columns.length, columns[0].values.length / 10];
  const blocks = Math.ceil((900 + 40 * count) / 512);
  const header = join(
    '\x02\x50',
    ints([1, 10 * count, 1, frames, 0]),
    floats([isFloat ? -1 : 1]),
    ints([2 + blocks, 10]),
    floats([RATE_HZ / 10]),
  );
  const parameters = join(
    pack('Int8', [1, 0x50, blocks, { intel: 84, dec: 85, mips: 86 }[processor]]),
    entry(-1, 'ANALOG', new Uint8Array()),
    numbers('USED', 2, [count]),
    numbers('RATE', 4, [RATE_HZ]),
    numbers('GEN_SCALE', 4, [0.25]),
    numbers(
      'SCALE',
      4,
      columns.map(() => 2),
    ),
    numbers(
      'OFFSET',
      2,
      columns.map(() => offset),
    ),
    texts(
      'LABELS',
      columns.map(({ name }) => name),
    ),
    texts(
      'UNITS',
      columns.map(({ unit }) => unit),
    ),
    entry(-2, 'FORCE_PLATFORM', new Uint8Array()),
    ...Object.entries(plates).map(([name, [shape, values]]) =>
      entry(2, name, join(pack('Int8', [4, shape.length, ...shape]), floats(values))),
    ),
  );
  const stored = interleaved(columns).map((value) =>
    isFloat ? 2 * value + (offset & 0xffff) : ((2 * value + offset) << 16) >> 16,
  );
  const data = Array.from({ length: frames }, (_, frame) => [
    1,
    2,
    3,
    0,
    ...stored.slice(10 * count * frame, 10 * count * (frame + 1)),
  ]);
  return join(
    Buffer.concat([header], 512),
    Buffer.concat([parameters], 512 * blocks),
    (isFloat ? floats : ints)(data.flat()),
  );
}

/** A number, a row of numbers or of counts, columns of numbers, text, a cell array, an array of structs, or a struct. */
export type MatValue =
  | number
  | number[]
  | Int16Array
  | number[][]
  | string
  | string[]
  | { each: Record<string, MatValue>[] }
  | { cells: MatValue[] }
  | { [field: string]: MatValue };

function element(type: number, data: Uint8Array) {
  return join(pack('Int32LE', [type, data.length]), data, Buffer.alloc(-data.length & 7));
}

function matrix(name: string, value: MatValue): Buffer {
  const made = (kind: number, shape: number[], ...parts: Uint8Array[]) =>
    element(
      14,
      join(
        element(6, pack('Int32LE', [kind, 0])),
        element(5, pack('Int32LE', shape)),
        element(1, join(name)),
        ...parts,
      ),
    );
  if (typeof value === 'number') return matrix(name, [value]);
  if (typeof value === 'string') return made(4, [1, value.length], element(4, Buffer.from(value, 'utf16le')));
  if (value instanceof Int16Array)
    return made(10, [1, value.length], element(3, pack('Int16LE', [...value])));
  if (!Array.isArray(value)) {
    if ('cells' in value)
      return made(1, [1, value.cells.length], ...value.cells.map((cell) => matrix('', cell)));
    const items = 'each' in value ? value.each : [value];
    const names = Object.keys(items[0]).map((field) => field.padEnd(32, '\0'));
    const fields = items.flatMap((item) => Object.values(item).map((field) => matrix('', field)));
    return made(
      2,
      [1, items.length],
      element(5, pack('Int32LE', [32])),
      element(1, join(...names)),
      ...fields,
    );
  }
  if (typeof value[0] === 'string')
    return made(1, [1, value.length], ...value.map((text) => matrix('', text)));
  const shape = Array.isArray(value[0]) ? [value[0].length, value.length] : [1, value.length];
  return made(6, shape, element(9, pack('DoubleLE', value.flat() as number[])));
}

const MAT_HEADER = join('MATLAB 5.0 MAT-file'.padEnd(124), '\0\x01IM');

function compressed(bytes: Uint8Array) {
  const packed = deflateSync(bytes);
  return join(pack('Int32LE', [15, packed.length]), packed);
}

export function matFile(variables: Record<string, MatValue>, compress = true) {
  const parts = Object.entries(variables).map(([name, value]) => matrix(name, value));
  return join(MAT_HEADER, ...(compress ? parts.map(compressed) : parts));
}

/** Version 4 has only matrices, of numbers or of characters. */
export function mat4File(
  variables: Record<string, number | number[] | number[][] | string[]>,
  kind: Kind = 'DoubleLE',
) {
  const [big, precision] = [
    kind.endsWith('BE'),
    ['Double', 'Float', 'Int32', 'Int16'].indexOf(kind.slice(0, -2)),
  ];
  const parts = Object.entries(variables).map(([name, value]) => {
    const items = [value].flat();
    const isText = typeof items[0] === 'string';
    const width = isText ? Math.max(...items.map((text) => text.length)) : 0;
    const columns = isText
      ? Array.from({ length: width }, (_, i) => items.map((text) => text.padEnd(width).charCodeAt(i)))
      : items.map((item) => [item].flat());
    const head = [
      1000 * +big + 10 * precision + +isText,
      columns[0].length,
      columns.length,
      0,
      name.length + 1,
    ];
    return join(pack(big ? 'Int32BE' : 'Int32LE', head), `${name}\0`, pack(kind, columns.flat()));
  });
  return join(...parts);
}

export function xlsxFile(sheets: Record<string, unknown[][]>) {
  const strings: string[] = [];
  const letter = (index: number) => String.fromCharCode(65 + index);
  const cell = (value: unknown, column: number, row: number) => {
    const place = `r="${column < 26 ? '' : letter(Math.floor(column / 26) - 1)}${letter(column % 26)}${row + 1}"`;
    if (value === '') return '';
    if (!Number.isNaN(Number(value))) return `<c ${place}><v>${Number(value)}</v></c>`;
    return `<c ${place} t="s"><v>${strings.push(String(value).replaceAll('&', '&amp;')) - 1}</v></c>`;
  };
  const [names, main] = [
    Object.keys(sheets),
    'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"',
  ];
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const links = (...all: string[][]) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.map(([type, target], i) => `<Relationship Id="rId${i}" Type="${office}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const files: Record<string, string> = {
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${office}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      ...names.map((_, i) => ['worksheet', `worksheets/sheet${i + 1}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
    ),
  };
  Object.values(sheets).forEach((rows, i) => {
    const data = rows.map(
      (row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, c, r)).join('')}</row>`,
    );
    files[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet ${main}><sheetData>${data.join('')}</sheetData></worksheet>`;
  });
  files['xl/sharedStrings.xml'] =
    `<sst ${main}>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  const entries = Object.entries(files).map(([path, xml]) => [path, utf8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: '2020-01-01' }));
}
