import { durationS, unbrokenRuns } from '../../../recording/signals';
import type { Recording, Series } from '../../../recording/types';
import { CausalFilter } from '../../../signal/causal-filter';
import { emgFilter } from '../../../signal/filter-design';
import { detectMains } from '../../../signal/mains';
import { outline, type Outline, type Span } from './outline';

/** What the trial view draws of one span. */
export interface Excerpt extends Span {
  originS: number;
  durationS: number;
  emg: Outline[];
  forceN?: Outline;
  angleDeg?: Outline;
}

/** So many missing samples in a row are drawn as a hole. */
const HOLE_SAMPLES = 20;
const MAINS_SEARCH_S = 60;

export function filteredChannels({ layout, emg }: Recording): Float32Array[] {
  const opening = emg.channels.map((values) => values.subarray(0, MAINS_SEARCH_S * layout.rateHz));
  const sections = emgFilter(layout.rateHz, detectMains(opening, layout.rateHz));
  const runs = unbrokenRuns(emg.timesS);
  return emg.channels.map((values, channel) => {
    if (layout.channels[channel].form === 'envelope') return values;
    const filtered = new Float32Array(values.length);
    for (const [from, to] of runs)
      filtered.set(new CausalFilter(sections).push(values.subarray(from, to)), from);
    return filtered;
  });
}

/** Without a span, the whole recording. */
export function excerptOf(recording: Recording, channels: Float32Array[], chosen?: Span): Excerpt {
  const { layout, emg, forceN, angleDeg } = recording;
  const span = chosen ?? { fromS: 0, toS: durationS(recording) };
  const originS = emg.timesS[0] ?? 0;
  const slow = (series?: Series): Outline | undefined =>
    series && outline(series.timesS, series.values, span, originS);
  return {
    ...span,
    originS,
    durationS: durationS(recording),
    emg: channels.map((values) => outline(emg.timesS, values, span, originS, HOLE_SAMPLES / layout.rateHz)),
    forceN: slow(forceN),
    angleDeg: slow(angleDeg),
  };
}
