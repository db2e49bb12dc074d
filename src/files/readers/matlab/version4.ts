import { quoted } from '../../names/words';
import type { ReadContext } from '../../types';
import { textAt, viewOf } from '../binary/bytes';
import { damaged } from '../binary/inflate';
import { GETTERS, linesOf, type StructFields, type Value } from './values';

const HEAD_BYTES = 20;
/** Double, single, int32, int16, uint16 and uint8, by their numbers in version 5. */
const PRECISIONS = [9, 7, 5, 3, 4, 2];
const KIND = { numbers: 0, text: 1, sparse: 2 };
const LONGEST_TEXT = 1e5;

interface Variable {
  name: string;
  kind: number;
  rows: number;
  columns: number;
  complex: boolean;
  integer: boolean;
  at(index: number): number;
  /** Where the next variable starts. */
  end: number;
}

/** A variable is five numbers, a name and its values. The first number's digits are byte order, 0, precision and kind. */
function variableAt(bytes: Uint8Array, from: number): Variable | undefined {
  if (from + HEAD_BYTES > bytes.length) return undefined;
  const view = viewOf(bytes);
  const little = view.getUint32(from, true) < 1000;
  const [type, rows, columns, complex, nameBytes] = [0, 4, 8, 12, 16].map((at) =>
    view.getUint32(from + at, little),
  );
  const digits = little ? type : type - 1000;
  const [precision, kind] = [Math.floor(digits / 10), digits % 10];
  const [getter, start] = [GETTERS[PRECISIONS[precision]], from + HEAD_BYTES + nameBytes];
  if (!getter || kind > KIND.sparse || complex > 1 || nameBytes > 256) return undefined;
  const name = textAt(bytes, from + HEAD_BYTES, nameBytes);
  if (!/^[a-z_]/i.test(name)) return undefined;
  const [width, get] = getter;
  return {
    name,
    kind,
    rows,
    columns,
    complex: complex === 1,
    integer: precision > 1,
    at: (index) => get(view, start + index * width, little),
    end: start + rows * columns * width * (1 + complex),
  };
}

function valueOf({ kind, rows, columns, complex, integer, at }: Variable, { budget }: ReadContext): Value {
  const count = rows * columns;
  budget.spend('strings', 1);
  if (complex || kind === KIND.sparse) return { kind: 'unsupported' };
  if (kind === KIND.numbers) {
    budget.spend('values', count);
    return { kind: 'numbers', rows, columns, integer, at };
  }
  if (count === 0 || count > LONGEST_TEXT) return { kind: 'text', lines: [] };
  budget.spend('strings', rows + count / 10);
  const characters = Array.from({ length: count }, (_, index) => String.fromCharCode(at(index)));
  return { kind: 'text', lines: linesOf(characters, rows) };
}

/** The format has no signature, but starts with numbers that can take few values. */
export const isVersion4 = (bytes: Uint8Array): boolean => variableAt(bytes, 0) !== undefined;

export function readVersion4(bytes: Uint8Array, context: ReadContext): StructFields {
  const variables: StructFields = new Map();
  for (let from = 0, last = ''; from < bytes.length;) {
    const variable = variableAt(bytes, from);
    if (!variable) throw damaged(`the variable after ${quoted(last)}`);
    if (variable.end > bytes.length) throw damaged(`the variable ${quoted(variable.name)}`);
    variables.set(variable.name, valueOf(variable, context));
    from = variable.end;
    last = variable.name;
    context.progress(from / bytes.length);
  }
  return variables;
}
