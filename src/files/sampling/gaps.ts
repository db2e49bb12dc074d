import type { Series } from '../../recording/types';
import { quoted } from '../names/words';
import type { FileChannel, ReadContext } from '../types';

/** Leaves out the samples whose time or value is not a finite number. Copies only if there are any. */
export function withoutGaps(timesS: Float64Array, samples: Float32Array | Float64Array): Series {
  const values = samples instanceof Float32Array ? samples : new Float32Array(samples);
  const present = (i: number): boolean => Number.isFinite(values[i] + timesS[i]);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (present(i)) count++;
  if (count === values.length) return { timesS, values };
  const kept = { timesS: new Float64Array(count), values: new Float32Array(count) };
  for (let i = 0, next = 0; next < count; i++) {
    if (!present(i)) continue;
    kept.timesS[next] = timesS[i];
    kept.values[next++] = values[i];
  }
  return kept;
}

export function sameTimes(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function finiteOnly(channel: FileChannel, context: ReadContext): FileChannel {
  const kept = withoutGaps(channel.timesS, channel.values);
  const lost = channel.values.length - kept.values.length;
  if (lost > 0)
    context.warn(`${quoted(channel.name)} has ${lost} values that are not numbers; they stay gaps.`);
  return { ...channel, ...kept };
}
