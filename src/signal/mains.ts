import type { MainsHz } from './filter-design';
import { mean } from './statistics';

/** A line must stand this far above its neighbours in power to count as hum. */
const PROMINENCE = 3;

/** Power at one frequency, summed over Hann-windowed seconds. */
function powerAt(samples: Float32Array, frequencyHz: number, rateHz: number): number {
  const length = Math.min(samples.length, Math.round(rateHz));
  const turn = 2 * Math.cos((2 * Math.PI * frequencyHz) / rateHz);
  const taper = Float32Array.from({ length }, (_, i) => Math.sin((Math.PI * i) / length) ** 2);
  let power = 0;
  for (let start = 0; length > 0 && start + length <= samples.length; start += length) {
    const centre = mean(samples.subarray(start, start + length));
    let [last, beforeLast] = [0, 0];
    for (let i = 0; i < length; i++) {
      const next = (samples[start + i] - centre) * taper[i] + turn * last - beforeLast;
      beforeLast = last;
      last = next;
    }
    power += last * last + beforeLast * beforeLast - turn * last * beforeLast;
  }
  return power;
}

/** The power at a mains frequency over the power just beside it: about 1 where there is no hum. */
export function humProminence(samples: Float32Array, mainsHz: MainsHz, rateHz: number): number {
  const beside = mean([-5, -3, 3, 5].map((offsetHz) => powerAt(samples, mainsHz + offsetHz, rateHz)));
  return beside > 0 ? powerAt(samples, mainsHz, rateHz) / beside : 0;
}

/** The mains frequency that stands out in any channel, if one does. Needs a few seconds of samples. */
export function detectMains(channels: Float32Array[], rateHz: number): MainsHz | undefined {
  const strongest = (mainsHz: MainsHz): number =>
    Math.max(...channels.map((samples) => humProminence(samples, mainsHz, rateHz)));
  const [at50, at60] = [strongest(50), strongest(60)];
  if (Math.max(at50, at60) < PROMINENCE) return undefined;
  return at50 >= at60 ? 50 : 60;
}
