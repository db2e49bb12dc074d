import { joinArrays, PAUSE_S } from '../../recording/signals';
import type { EmgLayout, Recording } from '../../recording/types';
import type { MainsHz } from '../../signal/filter-design';
import { detectMains } from '../../signal/mains';
import { median, quantile, standardDeviation } from '../../signal/statistics';

/** What turns raw samples into features, besides the choice of features. */
export interface FrontEnd {
  layout: EmgLayout;
  /** The channels of the layout that are used. */
  channels: number[];
  /** Notched with its multiples, where the calibration had hum. */
  mainsHz?: MainsHz;
  /** Where there is no notch, the amplitude in each used channel from which hum is cancelled. */
  faintHum?: number[];
  /** What each used channel is multiplied by: 1, until a check rescales the model for a new placement. */
  gains: number[];
  /** How far, as a ratio, another recording's rate may lie from the layout's. */
  rateTolerance: number;
  /** For each used channel, the usual change between samples: the threshold of the counting features. */
  typicalSteps: number[];
  /** For each used channel, each band's amplitude in a firm effort: the unit of the muscle features. */
  firmAmplitudes?: number[][];
}

const SAMPLED_STEPS = 5000;
const MAINS_SEARCH_S = 60;
/** Samples stamped as they arrived give only a rough rate, which differs from one recording to the next. */
const RATE_TOLERANCE = { steady: 1.1, uneven: 1.6 };

/** Hum that is lost in an effort can still be most of the signal at rest. This is a share of a firm effort's RMS. */
const FAINT_HUM = 0.02;
const LEVEL_BLOCK_S = 0.2;

function firmEffortRms(samples: Float32Array, rateHz: number): number {
  const length = Math.ceil(LEVEL_BLOCK_S * rateHz);
  const levels = Array.from({ length: samples.length / length }, (_, block) =>
    standardDeviation(samples.subarray(block * length, (block + 1) * length)),
  );
  return quantile(levels, 0.9);
}

function typicalStep(samples: Float32Array): number {
  const count = Math.min(SAMPLED_STEPS, samples.length - 1);
  const steps = Array.from({ length: count }, (_, i) => {
    const at = Math.floor((i * (samples.length - 1)) / count);
    return Math.abs(samples[at + 1] - samples[at]);
  });
  // A device that repeats samples, or a coarse converter at rest, would otherwise give a threshold of zero.
  return 2 * median(steps.filter((step) => step > 0)) || 0;
}

function hasUnevenClock({ emg: { timesS }, layout }: Recording): boolean {
  let uneven = 0;
  for (let i = 1; i < timesS.length; i++) {
    const stepS = timesS[i] - timesS[i - 1];
    if (stepS < PAUSE_S && Math.abs(stepS * layout.rateHz - 1) > 0.5) uneven++;
  }
  return uneven > 0.05 * timesS.length;
}

export function rateToleranceOf(trials: Recording[]): number {
  return trials.some(hasUnevenClock) ? RATE_TOLERANCE.uneven : RATE_TOLERANCE.steady;
}

export const hasSteadyClock = ({ rateTolerance }: FrontEnd): boolean => rateTolerance < RATE_TOLERANCE.uneven;

export function fitFrontEnd(trials: Recording[], channels: number[]): FrontEnd {
  const rateHz = median(trials.map((trial) => trial.layout.rateHz));
  const joined = channels.map((channel) =>
    joinArrays(
      Float32Array,
      trials.map((trial) => trial.emg.channels[channel]),
    ),
  );
  const searched = joined.map((samples) => samples.subarray(0, Math.round(MAINS_SEARCH_S * rateHz)));
  const mainsHz = detectMains(searched, rateHz);
  const allRaw = channels.every((channel) => trials[0].layout.channels[channel].form === 'raw');
  return {
    layout: { ...trials[0].layout, rateHz },
    channels,
    mainsHz,
    faintHum:
      allRaw && !mainsHz ? joined.map((samples) => FAINT_HUM * firmEffortRms(samples, rateHz)) : undefined,
    gains: channels.map(() => 1),
    rateTolerance: rateToleranceOf(trials),
    typicalSteps: joined.map(typicalStep),
  };
}
