import { FRAME_S } from '../../models/features/frames';
import { rateToleranceOf } from '../../models/features/front-end';
import { assertSameLayout } from '../../models/features/layout-check';
import { Refusal } from '../../recording/refusal';
import type { Recording } from '../../recording/types';
import { withoutBadStretches } from '../../signal/quality/bad-stretches';
import { extent } from '../../signal/statistics';
import { withoutGlitches } from '../outcomes/sensor-faults';

const SHORTEST_CALIBRATION_S = 3;
/** Raw EMG needs room for its band. An envelope needs only a sample for each frame or two. */
const LOWEST_RAW_RATE_HZ = 100;

function isConstant(parts: ArrayLike<number>[]): boolean {
  const [low, high] = extent(parts.filter((part) => part.length > 0).flatMap(extent));
  return !(high - low > 1e-6 * Math.max(Math.abs(low), Math.abs(high)));
}

/** Refuses trials that no model could learn from. */
export function assertTrainable(trials: Recording[], channels: number[]): void {
  if (trials.length === 0)
    throw new Refusal('There are no trials to calibrate on; record or import some first.', 'no-trials');
  const [{ layout }] = trials;
  const rateTolerance = rateToleranceOf(trials);
  trials.forEach((trial, index) => {
    assertSameLayout({ layout, rateTolerance }, trial.layout);
    if (!trial.forceN?.values.length) {
      throw new Refusal(
        `Trial ${index + 1} of the calibration has no measured force; leave it out, or record it with the force sensor attached.`,
        'no-force',
      );
    }
  });
  if (channels.length === 0 || channels.some((channel) => !layout.channels[channel])) {
    throw new Refusal(
      `No usable EMG channel was chosen; choose at least one of the ${layout.channels.length} recorded.`,
      'no-channels',
    );
  }
  if (isConstant(trials.map((trial) => trial.forceN?.values ?? []))) {
    throw new Refusal(
      'The measured force never changes; check that the force sensor is attached and loaded, then record again.',
      'constant-force',
    );
  }
  for (const channel of channels) {
    const { name, form } = layout.channels[channel];
    if (trials.every((trial) => isConstant([trial.emg.channels[channel]]))) {
      throw new Refusal(
        `The EMG channel ${name} is flat; check its electrodes and record again, or leave the channel out.`,
        'flat-channel',
      );
    }
    if (form === 'raw' && layout.rateHz < LOWEST_RAW_RATE_HZ) {
      throw new Refusal(
        `${name} is sampled at ${Math.round(layout.rateHz)} Hz, too slowly for raw EMG; record at 200 Hz or more, or mark it as an envelope.`,
        'rate-too-low',
      );
    }
  }
}

export function assertLongEnough(scoredFrames: number): void {
  if (scoredFrames * FRAME_S >= SHORTEST_CALIBRATION_S) return;
  throw new Refusal(
    `The trials hold only ${(scoredFrames * FRAME_S).toFixed(1)} s of usable EMG with force, and a model needs at least ${SHORTEST_CALIBRATION_S} s; add more trials.`,
    'too-short',
  );
}

/** The trial without what no model should learn from or be scored on: dead electrodes, and the sensor's wild readings. */
export function cleaned<Trial extends Recording>(trial: Trial, channels: number[]): Trial {
  const forceN = trial.forceN && withoutGlitches(trial.forceN);
  return { ...trial, ...withoutBadStretches({ ...trial, forceN }, channels) };
}
