import { LEVELS } from '../../models/estimate';
import { assertSameLayout } from '../../models/features/layout-check';
import { Refusal } from '../../recording/refusal';
import type { EmgLayout, EmgSamples } from '../../recording/types';
import type { WristFeatureSet } from './features';
import { frameMeter, type Cleaning } from './frames';
import { recognise, type Network } from './network';

export const WRIST_FORMAT = 2;
/** Frequencies are features, so the rate may differ by no more than a device's clock does. */
export const RATE_TOLERANCE = 1.05;

export type WristPreset = Exclude<WristFeatureSet, 'rms'>;
export type Level = (typeof LEVELS)[number];

/** Plain data that IndexedDB and JSON can store. */
export interface WristModel {
  format: 1 | typeof WRIST_FORMAT;
  preset: WristPreset;
  cleaning: Cleaning;
  network: Network;
  /** For each of the network's loads, the interval's half-width at each of `LEVELS`. */
  marginsDeg: number[][];
  /** An input farther than this from every pattern is unlike the calibration. */
  familiarDistance: number;
  rangeDeg: [number, number];
}

export interface WristEstimate {
  timeS: number;
  angleDeg: number;
  lowerDeg: number;
  upperDeg: number;
  loadN: number;
  outsideCalibration: boolean;
}

/** Returns the function that turns a stream into estimates, 20 a second. */
export function wristEstimator(
  model: WristModel,
  layout: EmgLayout,
): (emg: EmgSamples, level?: Level) => WristEstimate[] {
  if (model.format > WRIST_FORMAT) {
    throw new Refusal(
      'This wrist model was made by a newer Sinew; update the app, or train it again.',
      'too-new',
    );
  }
  const { cleaning, network, marginsDeg, familiarDistance } = model;
  assertSameLayout({ layout: cleaning.layout, rateTolerance: RATE_TOLERANCE }, layout);
  const measure = frameMeter(cleaning);
  return (emg, level = 0.95) =>
    measure(emg).map((frame) => {
      const { angleDeg, loadN, distance } = recognise(network, frame);
      const marginDeg =
        marginsDeg[network.loads.findIndex((load) => load.loadN === loadN)][LEVELS.indexOf(level)];
      return {
        timeS: frame.timeS,
        angleDeg,
        lowerDeg: angleDeg - marginDeg,
        upperDeg: angleDeg + marginDeg,
        loadN,
        outsideCalibration: distance > familiarDistance,
      };
    });
}
