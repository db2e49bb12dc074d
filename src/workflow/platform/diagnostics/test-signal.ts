import { seededRandom } from '../../../recording/random';
import type { Recording } from '../../../recording/types';

const FORCE_RATE_HZ = 50;
const FULL_FORCE_N = 100;

interface TestSignal {
  channels: number;
  rateHz: number;
  durationS: number;
  seed: number;
}

/**
 * Noise whose size follows a wandering effort, in any layout. It is for timing and for checking arithmetic,
 * and says nothing about accuracy on people.
 */
export function testSignal({ channels, rateHz, durationS, seed }: TestSignal): Recording {
  const random = seededRandom(seed);
  const [slow, quick] = [random.uniform(), random.uniform()].map((share) => 2 * Math.PI * share);
  const effortAt = (timeS: number): number =>
    Math.max(0, 0.35 + 0.45 * Math.sin(1.1 * timeS + slow) + 0.2 * Math.sin(2.7 * timeS + quick));
  const clock = (hertz: number): Float64Array =>
    new Float64Array(Math.round(durationS * hertz)).map((_, i) => i / hertz);
  const [timesS, forceTimesS] = [clock(rateHz), clock(FORCE_RATE_HZ)];
  const efforts = Float32Array.from(timesS, effortAt);
  const names = Array.from({ length: channels }, (_, channel) => `Channel ${channel + 1}`);
  return {
    layout: { rateHz, channels: names.map((name) => ({ name, unit: 'mV', form: 'raw' })) },
    emg: {
      timesS,
      channels: names.map((_, channel) =>
        efforts.map((effort) => (0.05 + effort / (channel + 1)) * (random.uniform() - 0.5)),
      ),
    },
    forceN: {
      timesS: forceTimesS,
      values: Float32Array.from(forceTimesS, (timeS) => FULL_FORCE_N * effortAt(timeS)),
    },
  };
}

export function testTrials(count: number, signal: Omit<TestSignal, 'seed'>): Recording[] {
  return Array.from({ length: count }, (_, seed) => testSignal({ ...signal, seed }));
}
