import { joinArrays } from '../../recording/signals';

// Whatever IndexedDB stores, as bytes: the length of a JSON text, the text, then the typed arrays' contents.
// In the text every array starts with a word that says what it stands for, so nothing needs escaping.

export type Bytes = Uint8Array<ArrayBuffer>;

const TYPED_ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Int16Array,
  Int8Array,
  Uint32Array,
  Uint16Array,
  Uint8Array,
};

function mapValues(object: object, change: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

export function uint32Bytes(value: number): Bytes {
  return new Uint8Array(Uint32Array.of(value).buffer);
}

export function uint32At({ buffer, byteOffset }: Bytes, offset: number): number {
  return new DataView(buffer, byteOffset).getUint32(offset, true);
}

export function pack(root: unknown): Bytes {
  const contents: Uint8Array[] = [];

  function encode(value: unknown): unknown {
    if (value === undefined) return ['undefined'];
    if (Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return ['array', Array.from(value, encode)];
    const type = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (type === 'Object') return mapValues(value, encode);
    if (!ArrayBuffer.isView(value) || !(type in TYPED_ARRAYS)) throw new TypeError(`Cannot store a ${type}.`);
    contents.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return [type, value.byteLength];
  }

  const text = new TextEncoder().encode(JSON.stringify(encode(root)));
  return joinArrays(Uint8Array, [uint32Bytes(text.length), text, ...contents]);
}

/** Throws on bytes that `pack` did not write. */
export function unpack(bytes: Bytes): unknown {
  let offset = 4;

  function take(length: number): ArrayBuffer {
    if (!(length >= 0 && offset + length <= bytes.length)) throw new RangeError('The data ends too soon.');
    return bytes.slice(offset, (offset += length)).buffer;
  }

  function decode(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value)) return mapValues(value, decode);
    const [type, detail] = value;
    if (type === 'undefined') return undefined;
    if (type === 'number') return Number(detail);
    if (type === 'array') return detail.map(decode);
    if (!Object.hasOwn(TYPED_ARRAYS, type)) throw new TypeError('The type is unknown.');
    return new TYPED_ARRAYS[type as keyof typeof TYPED_ARRAYS](take(Number(detail)));
  }

  return decode(JSON.parse(new TextDecoder().decode(take(uint32At(bytes, 0)))));
}
