import { median } from './statistics';

/** Daubechies 3, the decomposition low-pass filter. */
const LOW = [
  0.03522629188570953, -0.08544127388202666, -0.13501102001025458, 0.45987750211849154, 0.8068915093110925,
  0.33267055295008263,
];
const HIGH = LOW.map((_, tap) => (tap % 2 === 0 ? -1 : 1) * LOW[LOW.length - 1 - tap]);
const TAPS = LOW.length;
/** A normal variable's median magnitude, in standard deviations. */
export const MEDIAN_MAGNITUDE = 0.6745;

export interface Decomposition {
  approximation: number[];
  /** Finest first. */
  details: number[][];
  length: number;
}

/** Filters and halves, mirroring the signal at both ends. */
function analyse(signal: ArrayLike<number>, filter: number[]): number[] {
  const { length } = signal;
  const coefficients: number[] = [];
  for (let end = 1; end < length + TAPS - 1; end += 2) {
    let sum = 0;
    for (let tap = 0; tap < TAPS; tap++) {
      let index = end - tap;
      while (index < 0 || index >= length) index = index < 0 ? -index - 1 : 2 * length - index - 1;
      sum += filter[tap] * signal[index];
    }
    coefficients.push(sum);
  }
  return coefficients;
}

function synthesise(approximation: number[], detail: number[]): number[] {
  const signal: number[] = [];
  for (let i = 0; i < 2 * detail.length - TAPS + 2; i++) {
    let sum = 0;
    for (let tap = 1 - (i % 2); tap < TAPS; tap += 2) {
      const index = (i + tap - 1) >> 1;
      sum += LOW[tap] * approximation[index] + HIGH[tap] * detail[index];
    }
    signal.push(sum);
  }
  return signal;
}

export function decompose(signal: ArrayLike<number>, levels: number): Decomposition {
  let approximation = Array.from(signal);
  const details: number[][] = [];
  for (let level = 0; level < levels; level++) {
    details.push(analyse(approximation, HIGH));
    approximation = analyse(approximation, LOW);
  }
  return { approximation, details, length: signal.length };
}

export function reconstruct({ approximation, details, length }: Decomposition): number[] {
  return details.reduceRight(synthesise, approximation).slice(0, length);
}

/** Soft-thresholds the details at σ·√(2 ln N), with σ from the finest details' median magnitude. */
export function denoise(signal: ArrayLike<number>, levels: number): number[] {
  const parts = decompose(signal, levels);
  const sigma = median(parts.details[0].map(Math.abs)) / MEDIAN_MAGNITUDE;
  const threshold = sigma * Math.sqrt(2 * Math.log(signal.length));
  const soften = (value: number): number => Math.sign(value) * Math.max(0, Math.abs(value) - threshold);
  return reconstruct({ ...parts, details: parts.details.map((detail) => detail.map(soften)) });
}
