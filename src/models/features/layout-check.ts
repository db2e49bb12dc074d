import { Refusal } from '../../recording/refusal';
import type { EmgChannel, EmgLayout } from '../../recording/types';
import type { FrontEnd } from './front-end';

const plain = (text: string): string => text.trim().toLowerCase();
const namesOf = ({ channels }: EmgLayout): string => channels.map((channel) => channel.name).join(', ');

function sameScale(a: EmgChannel, b: EmgChannel): boolean {
  return a.form === b.form && (!a.unit || !b.unit || plain(a.unit) === plain(b.unit));
}

/** Refuses EMG that is not what a model was calibrated on. */
export function assertSameLayout(
  { layout: wanted, rateTolerance }: Pick<FrontEnd, 'layout' | 'rateTolerance'>,
  given: EmgLayout,
): void {
  if (plain(namesOf(wanted)) !== plain(namesOf(given))) {
    throw new Refusal(
      `The calibration has the EMG channels ${namesOf(wanted)} but this signal has ${namesOf(given)}; use the same channels in the same order, or calibrate again.`,
      'other-layout',
    );
  }
  const changed = wanted.channels.findIndex((channel, i) => !sameScale(channel, given.channels[i]));
  if (changed >= 0) {
    const [before, now] = [wanted, given].map(({ channels }) =>
      `${channels[changed].form} ${channels[changed].unit}`.trim(),
    );
    throw new Refusal(
      `${wanted.channels[changed].name} is ${before} in the calibration but ${now} here; use the same device settings, or calibrate again.`,
      'other-layout',
    );
  }
  if (Math.max(given.rateHz / wanted.rateHz, wanted.rateHz / given.rateHz) > rateTolerance) {
    throw new Refusal(
      `The calibration was sampled at ${Math.round(wanted.rateHz)} Hz but this signal at ${Math.round(given.rateHz)} Hz; use the same rate, or calibrate again.`,
      'other-layout',
    );
  }
}
