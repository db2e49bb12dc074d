import { forceAlone } from '../../recording/force-alone';
import { Refusal } from '../../recording/refusal';
import type { EmgChannel, EmgSamples, Recording, Series } from '../../recording/types';
import { sameTimes, withoutGaps } from '../sampling/gaps';
import type { FileChannel } from '../types';

/** A slow sensor's channel, and what turns it into newtons or degrees: `(value - zero) * scale`. */
export interface Scaled {
  channel: FileChannel;
  scale: number;
  zero?: number;
  /** Added to its times. */
  offsetS?: number;
}

export interface Parts {
  emg: { channel: FileChannel; as: EmgChannel }[];
  force?: Scaled;
  angle?: Scaled;
}

/** A channel's values at other times. NaN where it has a gap, which is never bridged. */
function valuesAt(timesS: Float64Array, { timesS: own, values, rateHz }: FileChannel): Float32Array {
  const result = new Float32Array(timesS.length);
  for (let i = 0, next = 0; i < timesS.length; i++) {
    while (next < own.length && own[next] < timesS[i] - 1e-9) next++;
    const spanS = own[next] - own[next - 1];
    if (own[next] - timesS[i] <= 1e-9) {
      result[i] = values[next];
      if (timesS[i + 1] === timesS[i] && own[next + 1] === own[next]) next++;
    } else if (spanS <= 1.5 / rateHz) {
      result[i] = values[next] + ((values[next - 1] - values[next]) * (own[next] - timesS[i])) / spanS;
    } else result[i] = NaN;
  }
  return result;
}

/** All channels on the clock of `lead`, at the times where every one of them has a value. */
function onOneClock(channels: FileChannel[], lead: FileChannel): EmgSamples {
  const { timesS } = lead;
  if (channels.every((channel) => sameTimes(channel.timesS, timesS))) {
    return { timesS, channels: channels.map(({ values }) => values) };
  }
  const columns = channels.map((channel) => valuesAt(timesS, channel));
  const shared = timesS.map((timeS, i) => (columns.some((values) => Number.isNaN(values[i])) ? NaN : timeS));
  const kept = columns.map((values) => withoutGaps(shared, values));
  if (kept[0].timesS.length === 0) {
    throw new Refusal(
      'The EMG channels were not recorded at the same time; use only those that were.',
      'not-simultaneous',
    );
  }
  return { timesS: kept[0].timesS, channels: kept.map(({ values }) => values) };
}

function converted({ channel, scale, zero = 0, offsetS = 0 }: Scaled): Series {
  return {
    timesS: channel.timesS.map((timeS) => timeS + offsetS),
    values: channel.values.map((value) => (value - zero) * scale),
  };
}

/** EMG keeps its own times. Where its channels differ in rate, the fastest gives the clock. */
export function assembleRecording({ emg, force, angle }: Parts): Recording {
  const sensors = { forceN: force && converted(force), angleDeg: angle && converted(angle) };
  if (emg.length === 0) {
    if (!force || !sensors.forceN) {
      throw new Refusal(
        'No channel is EMG or force; choose one, or join this file to one that has EMG.',
        'nothing-to-import',
      );
    }
    return {
      layout: { rateHz: force.channel.rateHz, channels: [] },
      ...sensors,
      ...forceAlone(sensors.forceN),
    };
  }
  const channels = emg.map(({ channel }) => channel);
  const lead = channels.reduce((best, channel) => (channel.rateHz > 1.001 * best.rateHz ? channel : best));
  return {
    layout: {
      rateHz: lead.rateHz,
      channels: emg.map(({ as }) => ({ ...as, unit: as.unit === 'counts' ? '' : as.unit })),
    },
    emg: onOneClock(channels, lead),
    ...sensors,
  };
}
