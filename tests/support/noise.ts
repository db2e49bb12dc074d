import { seededRandom } from '../../src/recording/random';
import type { Recording } from '../../src/recording/types';
import { CausalFilter } from '../../src/signal/causal-filter';
import { bandPass } from '../../src/signal/filter-design';

/** Noise in the band of EMG, each channel scaled by its own function of time. */
export function emgLikeNoise(
  durationS: number,
  gains: ((timeS: number) => number)[],
  seed = 1,
  rateHz = 1000,
): Recording {
  const random = seededRandom(seed);
  const timesS = Float64Array.from({ length: Math.round(durationS * rateHz) }, (_, i) => i / rateHz);
  const channels = gains.map((gain) =>
    new CausalFilter(bandPass(30, 130, rateHz, 2))
      .push(timesS.map(() => random.normal()))
      .map((value, i) => value * gain(timesS[i])),
  );
  const layout = {
    rateHz,
    channels: gains.map((_, c) => ({ name: `Muscle ${c + 1}`, unit: 'mV', form: 'raw' as const })),
  };
  return { layout, emg: { timesS, channels } };
}
