import { joinArrays } from '../../recording/signals';

/** One estimate is made every frame. */
export const FRAME_S = 0.02;

/** Feature vectors, one every frame. Within a row, each channel's features lie together. */
export interface Frames {
  width: number;
  timesS: Float64Array;
  /** How many frames came before each since the last pause. */
  ages: Int32Array;
  values: Float32Array;
}

/** Which past frames a model sees. */
export interface Window {
  steps: number;
  /** Frames between steps. */
  spacing: number;
}

export function joinFrames(parts: Frames[], width = parts[0].width): Frames {
  if (parts.length === 1) return parts[0];
  return {
    width,
    timesS: joinArrays(
      Float64Array,
      parts.map((part) => part.timesS),
    ),
    ages: joinArrays(
      Int32Array,
      parts.map((part) => part.ages),
    ),
    values: joinArrays(
      Float32Array,
      parts.map((part) => part.values),
    ),
  };
}

/** Where each part lies once they are joined, as `[from, to)`. */
export function spansOf(parts: Frames[]): [number, number][] {
  let end = 0;
  return parts.map(({ ages }) => [end, (end += ages.length)]);
}

/** How many times its length a sliding array is given room for. */
const ROOM = 8;

/** `past` from `from` on, and then `fresh`, in the room after `past` if there is any: new arrays are slow to make. */
function slide<T extends Float32Array | Float64Array | Int32Array>(past: T, from: number, fresh: T): T {
  const Type = past.constructor as new (buffer: ArrayBufferLike, byteOffset: number, length: number) => T;
  const kept = past.subarray(from);
  const length = kept.length + fresh.length;
  const bytes = length * past.BYTES_PER_ELEMENT;
  const fits = kept.byteOffset + bytes <= kept.buffer.byteLength;
  const slid = fits
    ? new Type(kept.buffer, kept.byteOffset, length)
    : new Type(new ArrayBuffer(bytes + ROOM * kept.byteLength), 0, length);
  if (!fits) slid.set(kept);
  slid.set(fresh, kept.length);
  return slid;
}

/** For each feature set, its last `kept` frames and then its fresh ones. The sets share one clock, and equal sets their frames. */
export function slideFrames(past: Frames[], fresh: Frames[], kept: number): Frames[] {
  const from = Math.max(0, past[0].timesS.length - kept);
  const timesS = slide(past[0].timesS, from, fresh[0].timesS);
  const ages = slide(past[0].ages, from, fresh[0].ages);
  const slid: Frames[] = [];
  past.forEach(({ width, values }, set) => {
    slid[set] = slid[fresh.indexOf(fresh[set])] ?? {
      width,
      timesS,
      ages,
      values: slide(values, from * width, fresh[set].values),
    };
  });
  return slid;
}

/** Each row's window, oldest step first. The first frame after a pause stands in for earlier ones. */
export function windowRows(
  { ages }: Frames,
  rows: ArrayLike<number>,
  { steps, spacing }: Window,
): Int32Array {
  const indexes = new Int32Array(rows.length * steps);
  for (let i = 0; i < rows.length; i++) {
    for (let step = 0; step < steps; step++) {
      indexes[i * steps + step] = rows[i] - Math.min((steps - 1 - step) * spacing, ages[rows[i]]);
    }
  }
  return indexes;
}

/** The feature values of each row's window: `[rows, steps, width]`. */
export function windowsOf(frames: Frames, rows: ArrayLike<number>, window: Window): Float32Array {
  return pickRows(frames.values, frames.width, windowRows(frames, rows, window));
}

export function pickRows(values: Float32Array, width: number, rows: ArrayLike<number>): Float32Array {
  const picked = new Float32Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let column = 0; column < width; column++)
      picked[i * width + column] = values[rows[i] * width + column];
  }
  return picked;
}

/** At most `count` of the rows, evenly spread. */
export function spreadRows(rows: Int32Array, count: number): Int32Array {
  if (rows.length <= count) return rows;
  return Int32Array.from({ length: count }, (_, i) => rows[Math.floor(((i + 0.5) * rows.length) / count)]);
}

export function rowsWhere(count: number, test: (row: number) => boolean = () => true): Int32Array {
  return Int32Array.from({ length: count }, (_, row) => row).filter(test);
}

/** Bounds the memory of one call to a model. */
export function inBatches(rows: Int32Array, size = 256): Int32Array[] {
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, i) =>
    rows.subarray(i * size, (i + 1) * size),
  );
}
