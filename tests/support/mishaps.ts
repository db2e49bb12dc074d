import { seededRandom, type Random } from '../../src/recording/random';
import type { Recording } from '../../src/recording/types';
import { CausalFilter } from '../../src/signal/causal-filter';
import { bandPass } from '../../src/signal/filter-design';
import { quantile, rms } from '../../src/signal/statistics';

/** Each channel's 90th percentile of RMS over 0.25 s, above 20 Hz. */
function effortLevels({ emg, layout: { rateHz } }: Recording) {
  const length = Math.round(0.25 * rateHz);
  return emg.channels.map((samples) => {
    const filtered = new CausalFilter(bandPass(20, Infinity, rateHz)).push(samples);
    const windows = Array.from({ length: Math.floor(samples.length / length) }, (_, i) =>
      rms(filtered.subarray(i * length, (i + 1) * length)),
    );
    return quantile(windows, 0.9);
  });
}

/** Adds a signal, in units of the effort level, to every channel from `fromS` on. */
const added =
  (make: (random: Random, endS: number) => () => (timeS: number) => number) =>
  (recording: Recording, random: Random, fromS: number) => {
    const { timesS, channels } = recording.emg;
    const forChannel = make(random, timesS.at(-1)!);
    const spoiled = effortLevels(recording).map((level, c) => {
      const [size, at] = [level * (0.5 + random.uniform()), forChannel()];
      return channels[c].map((value, i) => value + (timesS[i] >= fromS ? size * at(timesS[i]) : 0));
    });
    return { ...recording, emg: { timesS, channels: spoiled } };
  };

/** A `shape` at irregular times, the same on every channel. */
const repeated = ([leastS, mostS]: number[], signed: boolean, shape: (sinceS: number) => number) =>
  added((random, endS) => {
    const events: number[][] = [];
    for (let atS = 0; atS < endS;)
      events.push([
        (atS += leastS + (mostS - leastS) * random.uniform()),
        signed && random.below(2) ? -1 : 1,
      ]);
    return () => {
      let next = 0;
      return (timeS) => {
        while (events[next]?.[0] <= timeS) next++;
        return next > 0 ? events[next - 1][1] * shape(timeS - events[next - 1][0]) : 0;
      };
    };
  });

const HARMONICS = [
  [1, 1],
  [2, 0.1],
  [3, 0.3],
  [5, 0.15],
];

const MAKERS = {
  hum: added((random) => {
    const hz = (random.below(2) ? 50 : 60) + 0.2 * (random.uniform() - 0.5);
    return () => {
      const phases = HARMONICS.map(() => 2 * Math.PI * random.uniform());
      return (timeS) =>
        HARMONICS.reduce(
          (sum, [n, size], i) => sum + size * Math.sin(2 * Math.PI * n * hz * timeS + phases[i]),
          0,
        ) / Math.SQRT2;
    };
  }),
  noise: added((random) => () => () => random.normal() / 6),
  knocks: repeated([2, 4], true, (s) => 20 * (s < 0.004 ? s / 0.004 : Math.exp(-(s - 0.004) / 0.08))),
  // A QRS complex: a peak between two dips.
  heartbeat: repeated(
    [0.75, 0.9],
    false,
    (s) => 3 * (1 - ((s - 0.05) / 0.012) ** 2) * Math.exp(-(((s - 0.05) / 0.012) ** 2) / 2),
  ),
  packets(recording: Recording, random: Random, fromS: number) {
    const { timesS, channels } = recording.emg;
    const lost = Array.from({ length: Math.ceil(timesS.at(-1)! / 0.03) + 1 }, () => random.uniform() < 0.1);
    const kept = (_, i) => timesS[i] < fromS || !lost[Math.floor(timesS[i] / 0.03)];
    return {
      ...recording,
      emg: { timesS: timesS.filter(kept), channels: channels.map((values) => values.filter(kept)) },
    };
  },
  electrode(recording: Recording, _: Random, fromS: number) {
    const { timesS, channels } = recording.emg;
    const levels = effortLevels(recording);
    const off = levels.indexOf(Math.max(...levels));
    const offS = Math.max(fromS, timesS[Math.floor(timesS.length / 3)]);
    return {
      ...recording,
      emg: {
        timesS,
        channels: channels.with(
          off,
          channels[off].map((value, i) => (timesS[i] < offS ? value : 0)),
        ),
      },
    };
  },
};
export const MISHAPS = Object.keys(MAKERS);

/** The recording with a synthetic mishap laid over its EMG from `fromS` on. */
export function withMishap(recording: Recording, mishap: string, seed = 1, fromS = 0): Recording {
  return MAKERS[mishap](recording, seededRandom(seed), fromS);
}
