import { Refusal } from '../recording/refusal';
import type { Series } from '../recording/types';
import { mean, standardDeviation } from '../signal/statistics';

export const NEWTONS_PER_KG = 9.80665;
export const NEWTONS_PER = { N: 1, kN: 1000, kg: NEWTONS_PER_KG, g: NEWTONS_PER_KG / 1000, lb: 4.448222 };
export const NEWTON_METRES_PER = {
  'N·m': 1,
  'N·cm': 0.01,
  'kg·m': NEWTONS_PER_KG,
  'ft·lb': 0.3048 * NEWTONS_PER.lb,
  'in·lb': 0.0254 * NEWTONS_PER.lb,
};

/** Force is `(reading − zero) × gain`, over the lever where the reading is a torque. */
export interface ForceScale {
  zero: number;
  gain: number;
  /** The zero is not known: a sensor drifts, and many set their own at each start. */
  untared?: boolean;
  /** It belongs to the subject, so it is never remembered with the device. */
  leverM?: number;
}

export const UNSCALED: ForceScale = { zero: 0, gain: 1 };

/** The sensor's last half second, before any scaling. */
export interface SensorReading {
  mean: number;
  spread: number;
}

const READING_S = 0.5;

export function scaledN(reading: number, { zero, gain, leverM = 1 }: ForceScale): number {
  return ((reading - zero) * gain) / leverM;
}

export const isWeighed = ({ gain }: ForceScale): boolean => Math.abs(gain) !== 1;

/** A known weight scales the distance from zero, so without a tare the numbers mean nothing. */
export const lacksZero = (scale: ForceScale): boolean => Boolean(scale.untared) && isWeighed(scale);

export function tared({ gain, leverM }: ForceScale, reading: SensorReading): ForceScale {
  return { gain, leverM, zero: reading.mean };
}

/** The scale by which the present reading is the weight of `massKg`. */
export function weighed(
  { zero, untared, leverM }: ForceScale,
  reading: SensorReading,
  massKg: number,
): ForceScale {
  if (untared)
    throw new Refusal(
      'The sensor has not been tared; unload it, press Tare, then hang the weight.',
      'untared',
    );
  if (!(massKg > 0))
    throw new Refusal('The weight must be more than 0 kg; enter what hangs on the sensor.', 'bad-weight');
  if (Math.abs(reading.mean - zero) <= 10 * reading.spread + 1e-6) {
    throw new Refusal(
      'The reading is unsteady or still at zero; tare, hang the weight, and let it settle.',
      'weight-unsteady',
    );
  }
  return { zero, leverM, gain: (massKg * NEWTONS_PER_KG * (leverM ?? 1)) / (reading.mean - zero) };
}

export class ReadingWindow {
  private points: [timeS: number, value: number][] = [];

  get reading(): SensorReading | undefined {
    const values = this.points.map(([, value]) => value);
    return values.length > 0 ? { mean: mean(values), spread: standardDeviation(values) } : undefined;
  }

  push({ timesS, values }: Series): void {
    timesS.forEach((timeS, index) => this.points.push([timeS, values[index]]));
    const fromS = timesS[timesS.length - 1] - READING_S;
    this.points.splice(
      0,
      this.points.findIndex(([timeS]) => timeS >= fromS),
    );
  }
}
