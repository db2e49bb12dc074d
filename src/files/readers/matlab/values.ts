import { Refusal } from '../../../recording/refusal';
import { joinArrays } from '../../../recording/signals';
import { quoted } from '../../names/words';
import { MAX_NESTING } from '../../limits';
import type { ReadContext } from '../../types';
import { startsWith, textAt, viewOf } from '../binary/bytes';
import { adler32, damaged, inflate } from '../binary/inflate';

export interface Matrix {
  kind: 'numbers';
  rows: number;
  columns: number;
  /** Its class is one of the integer ones, as for a converter's counts. */
  integer: boolean;
  /** Column after column. */
  at(index: number): number;
}

export type StructFields = Map<string, Value>;
export type Value =
  | Matrix
  | { kind: 'text'; lines: string[] }
  | { kind: 'cells'; items: Value[] }
  | { kind: 'structs'; items: StructFields[] }
  | { kind: 'unsupported' };

interface Element {
  type: number;
  data: Uint8Array;
}

const HEADER_BYTES = 128;
const TYPE = { matrix: 14, compressed: 15, utf8: 16 };
const CLASS = { cell: 1, struct: 2, char: 4, firstNumeric: 6, firstInteger: 8, lastNumeric: 15 };
const COMPLEX = 0x800;

type Getter = [bytes: number, get: (view: DataView, at: number, little: boolean) => number];
export const GETTERS: Partial<Record<number, Getter>> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getInt16(at, little)],
  4: [2, (view, at, little) => view.getUint16(at, little)],
  5: [4, (view, at, little) => view.getInt32(at, little)],
  6: [4, (view, at, little) => view.getUint32(at, little)],
  7: [4, (view, at, little) => view.getFloat32(at, little)],
  9: [8, (view, at, little) => view.getFloat64(at, little)],
  12: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  13: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
  17: [2, (view, at, little) => view.getUint16(at, little)],
};

export function assertNesting(depth: number): void {
  if (depth > MAX_NESTING)
    throw new Refusal(
      `Variables nest past the limit of ${MAX_NESTING} levels; save plain arrays.`,
      'file-too-large',
    );
}

class Parser {
  /** The variable being read, for messages. */
  private part = 'its first variable';

  constructor(
    private readonly little: boolean,
    private readonly context: ReadContext,
  ) {}

  variables(bytes: Uint8Array): StructFields {
    const variables: StructFields = new Map();
    for (const element of this.elements(bytes)) {
      const [matrix] =
        element.type === TYPE.compressed ? this.elements(this.unpack(element.data)) : [element];
      const [name, value] = this.matrix(matrix, 0);
      // The unnamed last variable holds the insides of objects.
      if (name) variables.set(name, value);
      this.part = `the variable after ${quoted(name)}`;
      this.context.progress(
        (element.data.byteOffset + element.data.length - bytes.byteOffset) / bytes.length,
      );
    }
    return variables;
  }

  private *elements(bytes: Uint8Array): Generator<Element, undefined> {
    const view = viewOf(bytes);
    for (let at = 0; at < bytes.length;) {
      if (at + 8 > bytes.length) throw damaged(this.part);
      const tag = view.getUint32(at, this.little);
      const small = tag >>> 16;
      const [from, length] = small ? [at + 4, small] : [at + 8, view.getUint32(at + 4, this.little)];
      if (from + length > bytes.length || small > 4) throw damaged(this.part);
      yield { type: tag & 0xffff, data: bytes.subarray(from, from + length) };
      at = small ? at + 8 : from + (tag === TYPE.compressed ? length : 8 * Math.ceil(length / 8));
    }
  }

  private unpack(zlib: Uint8Array): Uint8Array {
    const bytes = joinArrays(Uint8Array, [...inflate(zlib.subarray(2, -4), this.part, this.context.budget)]);
    if (zlib.length < 7 || adler32(bytes) !== viewOf(zlib).getUint32(zlib.length - 4))
      throw damaged(this.part);
    return bytes;
  }

  private numbers(element: Element | undefined, count?: number): { length: number; at: Matrix['at'] } {
    const getter = element && GETTERS[element.type];
    if (!getter) throw damaged(this.part);
    const [view, [width, get], { little }] = [viewOf(element.data), getter, this];
    const length = Math.floor(element.data.length / width);
    if (count === undefined ? length === 0 || length > 32 : length !== count) throw damaged(this.part);
    return { length, at: (index) => get(view, index * width, little) };
  }

  private matrix(element: Element | undefined, depth: number): [string, Value] {
    if (element?.type !== TYPE.matrix) throw damaged(this.part);
    assertNesting(depth);
    this.context.budget.spend('strings', 1);
    if (element.data.length === 0) return ['', { kind: 'cells', items: [] }];
    const parts = this.elements(element.data);
    const next = (): Element | undefined => parts.next().value;
    const flags = this.numbers(next()).at(0);
    const kind = flags & 0xff;
    const nameOf = (part?: Element): string => (part ? textAt(part.data, 0, 64) : '');
    if (kind > CLASS.lastNumeric + 1) return [nameOf(next()), { kind: 'unsupported' }];
    const sizes = this.numbers(next());
    const shape = Array.from({ length: sizes.length }, (_, index) => sizes.at(index));
    const count = shape.reduce((product, length) => product * length, 1);
    const name = nameOf(next());
    if (depth === 0) this.part = `the variable ${quoted(name)}`;
    if (shape.some((length) => !(length >= 0))) throw damaged(this.part);
    const child = (): Value => this.matrix(next(), depth + 1)[1];
    const items = <T>(make: () => T): T[] => {
      if (count > element.data.length) throw damaged(this.part);
      return Array.from({ length: count }, make);
    };
    if (kind === CLASS.cell) return [name, { kind: 'cells', items: items(child) }];
    if (kind === CLASS.struct) {
      const [width, fields] = [this.numbers(next()).at(0), next()];
      if (fields && width >= 1) this.context.budget.spend('strings', fields.data.length / width);
      const names = fieldNames(width, fields);
      if (names.length === 0) return [name, { kind: 'structs', items: [] }];
      return [name, { kind: 'structs', items: items(() => new Map(names.map((field) => [field, child()]))) }];
    }
    if (kind === CLASS.char) return [name, { kind: 'text', lines: this.lines(next(), shape[0], count) }];
    const plane = shape.length > 2 ? shape.filter((length) => length !== 1) : shape;
    if (kind < CLASS.firstNumeric || kind > CLASS.lastNumeric || flags & COMPLEX || plane.length > 2) {
      return [name, { kind: 'unsupported' }];
    }
    const [rows = 1, columns = 1] = plane;
    const { at } = this.numbers(next(), count);
    this.context.budget.spend('values', count);
    return [name, { kind: 'numbers', rows, columns, integer: kind >= CLASS.firstInteger, at }];
  }

  private lines(element: Element | undefined, rows: number, count: number): string[] {
    if (!element || count === 0 || count > Math.min(element.data.length, 1e5)) return [];
    this.context.budget.spend('strings', rows + count / 10);
    const codes = element.type === TYPE.utf8 ? undefined : this.numbers(element, count);
    const characters = codes
      ? Array.from({ length: count }, (_, index) => String.fromCharCode(codes.at(index)))
      : [...new TextDecoder().decode(element.data)];
    return linesOf(characters, rows);
  }
}

/** The rows of a character matrix, which is stored column after column. */
export function linesOf(characters: string[], rows: number): string[] {
  const lines = Array.from({ length: rows }, () => '');
  characters.forEach((character, index) => (lines[index % rows] += character));
  return lines.map((line) => line.replaceAll('\0', '').trim());
}

function fieldNames(width: number, element: Element | undefined): string[] {
  const length = element && width >= 1 ? element.data.length / width : 0;
  return Array.from({ length }, (_, index) =>
    textAt(element?.data ?? new Uint8Array(), index * width, width),
  );
}

export const isMatlab = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'MATLAB 5') || startsWith(bytes, '\0\x01IM', 124) || startsWith(bytes, '\x01\0MI', 124);

/** The variables of a MATLAB v5 file, which is also what `save -v6` and `save -v7` write. */
export function readVariables(bytes: Uint8Array, context: ReadContext): StructFields {
  const little = startsWith(bytes, 'IM', 126);
  if (!little && !startsWith(bytes, 'MI', 126)) throw damaged('its header');
  return new Parser(little, context).variables(bytes.subarray(HEADER_BYTES));
}

export function textsOf(value: Value | undefined): string[] {
  if (value?.kind === 'cells') return value.items.map((item) => textsOf(item)[0] ?? '');
  return value?.kind === 'text' ? value.lines : [];
}
