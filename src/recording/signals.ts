import type { EmgSamples, Series, Signals } from './types';

/** A longer silence is a pause: filters start afresh after it, and a slow sensor is not bridged. */
export const PAUSE_S = 0.25;

/** The index of the first time at or after `timeS`. */
export function indexAt(timesS: ArrayLike<number>, timeS: number): number {
  let [low, high] = [0, timesS.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timesS[middle] < timeS) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function joinArrays<T extends Float32Array | Float64Array | Int32Array | Uint8Array>(
  Type: new (length: number) => T,
  parts: ArrayLike<number>[],
): T {
  const joined = new Type(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

function joinSeries(parts: (Series | undefined)[]): Series | undefined {
  const present = parts.filter((part) => part !== undefined);
  if (present.length === 0) return undefined;
  const times = present.map((part) => part.timesS);
  const values = present.map((part) => part.values);
  return { timesS: joinArrays(Float64Array, times), values: joinArrays(Float32Array, values) };
}

export function joinSignals(parts: Signals[]): Signals {
  const times = parts.map((part) => part.emg.timesS);
  const channel = (index: number): Float32Array[] => parts.map((part) => part.emg.channels[index]);
  return {
    emg: {
      timesS: joinArrays(Float64Array, times),
      channels: (parts[0]?.emg.channels ?? []).map((_, index) => joinArrays(Float32Array, channel(index))),
    },
    forceN: joinSeries(parts.map((part) => part.forceN)),
    angleDeg: joinSeries(parts.map((part) => part.angleDeg)),
  };
}

/** A copy of the samples from index `from` up to, but without, `to`. */
export function sliceEmg({ timesS, channels }: EmgSamples, from: number, to: number): EmgSamples {
  return { timesS: timesS.slice(from, to), channels: channels.map((values) => values.slice(from, to)) };
}

/** The same samples, in the memory that they have. */
export function viewOfEmg({ timesS, channels }: EmgSamples, from: number, to: number): EmgSamples {
  return { timesS: timesS.subarray(from, to), channels: channels.map((values) => values.subarray(from, to)) };
}

function sliceSeries({ timesS, values }: Series, fromS: number, toS: number): Series {
  const [from, to] = [indexAt(timesS, fromS), indexAt(timesS, toS)];
  return { timesS: timesS.slice(from, to), values: values.slice(from, to) };
}

/** A copy of everything from `fromS` up to, but without, `toS`. */
export function sliceSignals<T extends Signals>(signals: T, fromS: number, toS: number): T {
  const { emg, forceN, angleDeg } = signals;
  return {
    ...signals,
    emg: sliceEmg(emg, indexAt(emg.timesS, fromS), indexAt(emg.timesS, toS)),
    forceN: forceN && sliceSeries(forceN, fromS, toS),
    angleDeg: angleDeg && sliceSeries(angleDeg, fromS, toS),
  };
}

export function durationS({ emg }: Signals): number {
  return emg.timesS.length > 0 ? emg.timesS[emg.timesS.length - 1] - emg.timesS[0] : 0;
}

/** Linear interpolation. NaN outside the series, and across a hole longer than `longestHoleS`. */
export function valueAt({ timesS, values }: Series, timeS: number, longestHoleS = Infinity): number {
  const after = indexAt(timesS, timeS);
  if (timesS[after] === timeS) return values[after];
  if (after === 0 || after === timesS.length) return NaN;
  const spanS = timesS[after] - timesS[after - 1];
  if (spanS > longestHoleS) return NaN;
  return values[after] + ((values[after - 1] - values[after]) * (timesS[after] - timeS)) / spanS;
}

/** Index ranges `[from, to)` with no jump in time longer than `longestHoleS`. */
export function unbrokenRuns(timesS: ArrayLike<number>, longestHoleS = PAUSE_S): [number, number][] {
  const runs: [number, number][] = [];
  for (let from = 0, to = 1; to <= timesS.length; to++) {
    if (to < timesS.length && timesS[to] - timesS[to - 1] <= longestHoleS) continue;
    runs.push([from, to]);
    from = to;
  }
  return runs;
}

/** The buffers to hand over when signals cross to or from a worker. */
export function buffersOf({ emg, forceN, angleDeg }: Signals): ArrayBuffer[] {
  const arrays = [emg.timesS, ...emg.channels];
  for (const series of [forceN, angleDeg]) if (series) arrays.push(series.timesS, series.values);
  return [...new Set(arrays.map((array) => array.buffer as ArrayBuffer))];
}
