import { c3dFile, edfFile, mat4File, matFile, wavFile, xlsxFile } from './binary';
import { mat73File } from './hdf5';
import { delimited, RATE_HZ, tableOf, utf8, type Column } from './signals';

const structs = (columns: Column[]) =>
  Object.fromEntries(
    columns.map(({ name, unit, values }, i) => [
      `signal_${i}`,
      { name, units: unit, frequency: RATE_HZ, data: values },
    ]),
  );

const matrices = (columns: Column[]) => ({
  labels: columns.map(({ name }) => name),
  units: columns.map(({ unit }) => unit),
  Fs: RATE_HZ,
  data: columns.map(({ values }) => values),
});

/** For each reader's id, the ways in which its format can hold the same columns. The first is the usual one. */
export const WRITERS: Record<string, Record<string, (columns: Column[]) => Uint8Array>> = {
  text: { CSV: (columns) => utf8(delimited(tableOf(columns))) },
  edf: { EDF: (columns) => edfFile(columns), BDF: (columns) => edfFile(columns, { bdf: true }) },
  wav: {
    '16-bit': (columns) => wavFile(columns),
    '24-bit': (columns) => wavFile(columns, 24),
    float: (columns) => wavFile(columns, 32),
  },
  xlsx: { workbook: (columns) => xlsxFile({ Data: tableOf(columns) }) },
  c3d: {
    'Intel float': (columns) => c3dFile(columns),
    'Intel integer': (columns) => c3dFile(columns, 'intel', false),
    'DEC float': (columns) => c3dFile(columns, 'dec'),
    'MIPS integer': (columns) => c3dFile(columns, 'mips', false),
  },
  hdf5: {
    'MATLAB v7.3': (columns) => mat73File(matrices(columns)),
    'an array of structs': (columns) => mat73File({ signals: { each: Object.values(structs(columns)) } }),
  },
  matlab: {
    'compressed structs': (columns) => matFile({ record: { signals: structs(columns) } }),
    'plain matrix': (columns) => matFile(matrices(columns), false),
    'version 4': (columns) => mat4File(matrices(columns)),
    'version 4, big-endian integers': (columns) => mat4File(matrices(columns), 'Int16BE'),
  },
};
