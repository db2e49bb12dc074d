import { Refusal } from '../../../recording/refusal';
import { textAt, viewOf } from '../binary/bytes';

export const BLOCK_BYTES = 512;
export const [INTEL, DEC, MIPS] = [84, 85, 86];

/** Reads numbers as the processor that wrote the file stores them. */
export interface Numbers {
  int(at: number): number;
  unsigned(at: number): number;
  float(at: number): number;
}

export function numbersFor(bytes: Uint8Array, processor: number): Numbers {
  const [view, little] = [viewOf(bytes), processor !== MIPS];
  const swapped = new DataView(new ArrayBuffer(4));
  const decFloat = (at: number): number => {
    // DEC stores the halves the other way round, and its exponent counts from two higher.
    swapped.setUint16(0, view.getUint16(at, true));
    swapped.setUint16(2, view.getUint16(at + 2, true));
    return swapped.getFloat32(0) / 4;
  };
  return {
    int: (at) => view.getInt16(at, little),
    unsigned: (at) => view.getUint16(at, little),
    float: processor === DEC ? decFloat : (at) => view.getFloat32(at, little),
  };
}

export interface Parameters {
  /** Values past 255 continue in NAME2, NAME3 and so on, and are included. */
  numbers(name: string): number[];
  texts(name: string): string[];
  /** The lengths of its dimensions, the first of which varies fastest. */
  shape(name: string): number[];
}

const shapeAt = (bytes: Uint8Array, at: number): number[] => [
  ...bytes.subarray(at + 2, at + 2 + bytes[at + 1]),
];

function valuesAt(bytes: Uint8Array, at: number, numbers: Numbers): (number | string)[] | undefined {
  const type = (bytes[at] << 24) >> 24;
  const dimensions = shapeAt(bytes, at);
  const from = at + 2 + dimensions.length;
  const count = dimensions.reduce((product, length) => product * length, 1);
  if (![-1, 1, 2, 4].includes(type) || !(from + count * Math.abs(type) <= bytes.length)) return undefined;
  const width = type < 0 ? (dimensions[0] ?? 1) : type;
  return Array.from({ length: Math.min(type < 0 ? count / width || 0 : count, 0xffff) }, (_, index) => {
    const start = from + index * width;
    if (type < 0) return textAt(bytes, start, width);
    return type === 1 ? bytes[start] : type === 2 ? numbers.int(start) : numbers.float(start);
  });
}

export function readParameters(bytes: Uint8Array, start: number, numbers: Numbers): Parameters {
  const groups = new Map<string, number>();
  const places = new Map<string, number>();
  for (let at = start + 4; bytes[at] && bytes[at + 1];) {
    const [length, id] = [Math.abs((bytes[at] << 24) >> 24), (bytes[at + 1] << 24) >> 24];
    const link = at + 2 + length;
    if (link + 2 > bytes.length)
      throw new Refusal('The file ends inside its C3D parameters; copy it again.', 'damaged');
    const name = textAt(bytes, at + 2, length).toUpperCase();
    if (id > 0) places.set(`${id}:${name}`, link + 2);
    else if (!groups.has(name)) groups.set(name, -id);
    if (numbers.unsigned(link) === 0) break;
    at = link + numbers.unsigned(link);
  }
  const placeOf = (path: string): number | undefined =>
    places.get(path.replace(/^\w+/, (group) => String(groups.get(group))));
  const values = (path: string, part = 1): (number | string)[] => {
    const place = placeOf(part > 1 ? path + part : path);
    if (place === undefined || part > 4) return [];
    const own = valuesAt(bytes, place, numbers);
    if (!own) throw new Refusal(`The C3D parameter ${path} is damaged; export the file again.`, 'damaged');
    return [...own, ...values(path, part + 1)];
  };
  return {
    numbers: (path) => values(path).filter((value) => typeof value === 'number'),
    texts: (path) => values(path).filter((value) => typeof value === 'string'),
    shape(path) {
      const at = placeOf(path);
      return at === undefined ? [] : shapeAt(bytes, at);
    },
  };
}
