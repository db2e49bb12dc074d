import type { Task } from '../../recording/types';
import { GRAVITY_N_PER_KG } from '../../recording/units';

export type Sex = 'female' | 'male';

const CENTILES = [5, 20, 40, 50, 60, 80, 95];
const [FIRST_AGE, BAND_YEARS] = [20, 5];

/** In kg, for each five years of age. Tomkinson and others, J Sport Health Sci 2025;14:101014, table 2. */
const GRIP_KG: Record<Sex, number[][]> = {
  male: [
    [33.9, 40.5, 45.7, 48.0, 50.4, 56.0, 63.6],
    [35.5, 42.1, 47.1, 49.3, 51.5, 56.7, 64.0],
    [35.0, 42.2, 47.4, 49.7, 52.0, 57.4, 64.9],
    [33.8, 41.5, 47.1, 49.5, 51.9, 57.5, 65.3],
    [32.3, 40.4, 46.3, 48.8, 51.2, 57.1, 65.1],
    [30.6, 39.0, 45.1, 47.6, 50.2, 56.2, 64.4],
    [28.9, 37.4, 43.5, 46.2, 48.8, 54.8, 63.1],
    [27.2, 35.6, 41.7, 44.4, 47.0, 53.1, 61.4],
    [25.5, 33.6, 39.7, 42.4, 45.0, 51.1, 59.3],
    [23.7, 31.5, 37.5, 40.1, 42.8, 48.8, 56.8],
    [21.9, 29.3, 35.1, 37.7, 40.3, 46.3, 54.1],
    [20.0, 27.0, 32.5, 35.1, 37.6, 43.5, 51.1],
    [18.0, 24.5, 29.8, 32.3, 34.8, 40.5, 48.0],
    [15.9, 21.9, 27.0, 29.4, 31.8, 37.4, 44.6],
    [13.7, 19.2, 24.0, 26.3, 28.7, 34.2, 41.2],
    [11.3, 16.4, 20.9, 23.1, 25.4, 30.8, 37.5],
    [8.8, 13.5, 17.8, 19.8, 22.0, 27.2, 33.8],
  ],
  female: [
    [19.7, 24.0, 27.2, 28.6, 30.0, 33.6, 39.1],
    [20.0, 24.5, 27.9, 29.4, 30.9, 34.6, 39.7],
    [19.6, 24.4, 28.1, 29.7, 31.3, 35.2, 40.4],
    [19.0, 24.1, 28.0, 29.7, 31.4, 35.4, 40.8],
    [18.3, 23.7, 27.6, 29.4, 31.1, 35.2, 40.8],
    [17.6, 23.1, 27.1, 28.9, 30.6, 34.8, 40.4],
    [16.9, 22.4, 26.4, 28.2, 29.9, 34.0, 39.7],
    [16.1, 21.5, 25.5, 27.3, 29.0, 33.0, 38.6],
    [15.2, 20.6, 24.5, 26.2, 27.9, 31.8, 37.4],
    [14.3, 19.5, 23.3, 25.0, 26.6, 30.5, 35.8],
    [13.2, 18.3, 22.0, 23.6, 25.2, 28.9, 34.1],
    [12.0, 17.0, 20.5, 22.1, 23.6, 27.2, 32.2],
    [10.7, 15.5, 18.9, 20.4, 21.9, 25.3, 30.2],
    [9.3, 13.9, 17.2, 18.6, 20.0, 23.3, 28.0],
    [7.8, 12.2, 15.3, 16.7, 18.0, 21.2, 25.7],
    [6.1, 10.3, 13.3, 14.6, 15.9, 18.9, 23.2],
    [4.2, 8.3, 11.2, 12.4, 13.6, 16.5, 20.6],
  ],
};

/** A group at a joint position, and the 95% interval of its pooled mean. */
export type TypicalTorque = [group: string, lowNmPerKg: number, highNmPerKg: number];

/** Šarabon and others 2021, PMC8554160. Where its angle bands and age groups end is not known, so all are shown. */
const KNEE: Record<Sex, Partial<Record<Task['kind'], TypicalTorque[]>>> = {
  male: {
    extension: [
      ['knee extended', 1.34, 2.23],
      ['mid-range', 2.92, 3.45],
      ['flexed', 2.5, 3.06],
      ['older men, mid-range', 1.74, 2.16],
    ],
    flexion: [
      ['knee extended', 0.85, 1.2],
      ['mid-range', 1.15, 1.62],
      ['flexed', 0.96, 1.54],
      ['older men, mid-range', 0.69, 0.89],
    ],
  },
  female: {
    extension: [
      ['knee extended', 1.01, 1.5],
      ['mid-range', 2.08, 2.74],
      ['flexed', 2.04, 2.71],
      ['older women, mid-range', 1.4, 1.64],
    ],
    flexion: [['older women, mid-range', 0.46, 0.81]],
  },
};

export interface GripNorm {
  medianN: number;
  /** The tabled centiles on either side. One is absent beyond the table's ends. */
  fromCentile?: number;
  toCentile?: number;
}

export function hasNorms({ region, kind }: Task): boolean {
  return kind === 'grip' || (region === 'knee' && kind in KNEE.male);
}

/** Undefined under the age of 20. */
export function gripNorm(forceN: number, sex: Sex, ageYears: number): GripNorm | undefined {
  const bands = GRIP_KG[sex];
  const band = bands[Math.min(bands.length - 1, Math.floor((ageYears - FIRST_AGE) / BAND_YEARS))] as
    number[] | undefined;
  if (!band) return undefined;
  const reached = band.filter((kg) => forceN >= kg * GRAVITY_N_PER_KG).length;
  const medianN = band[CENTILES.indexOf(50)] * GRAVITY_N_PER_KG;
  return { medianN, fromCentile: CENTILES[reached - 1], toCentile: CENTILES[reached] };
}

/** Empty for a subject known to be under 20. */
export function kneeNorms({ region, kind }: Task, sex: Sex, ageYears = FIRST_AGE): TypicalTorque[] {
  return (region === 'knee' && ageYears >= FIRST_AGE && KNEE[sex][kind]) || [];
}
