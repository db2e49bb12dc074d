import type { EmgLayout } from '../recording/types';
import type { EstimatorId } from './catalogue';
import type { SvrSettings } from './estimators/svr';
import { bands, type Feature } from './features/feature';
import { quickTraining, type NetworkSettings, type Training } from './network/train';

/** An estimator, with any change to its tuned preset. */
export type Variant = [EstimatorId, Partial<NetworkSettings & SvrSettings>?];

/** It comes last in a blend. A stronger copy steadies its slope, which a gentle calibration leaves open. */
const LINEAR: Variant = ['ridge', { effortScales: [1, 1, 1, 1, 1.7] }];

/** Several channels give a network more to learn by heart than a short calibration can correct. */
const RESTRAINED: Training = {
  ...quickTraining(400, 0.015),
  huberKnee: 0.12,
  optimiser: { kind: 'adamw', weightDecay: 0.7 },
};

/** For a part that leaves the forecasts to the others. */
const PRESENT: Training = {
  ...RESTRAINED,
  inputNoise: 0.45,
  forecastWeight: 0.03,
  optimiser: { kind: 'adamw', weightDecay: 1.2 },
};

/** Several channels average out each other's noise, so windows can be short and follow quick changes. */
const SEVERAL_INPUTS: Variant[] = [
  ['kpca-drsn', { features: [bands(20)], window: { steps: 16, spacing: 2 } }],
  [
    'lstm',
    { features: [bands(20)], window: { steps: 8, spacing: 2 }, relevancePower: 0.5, training: PRESENT },
  ],
  ['lstm', { features: [bands(20)], window: { steps: 12, spacing: 2 }, training: RESTRAINED }],
  // The slower amplitude tells a held force from a passing one.
  ['lstm', { features: [bands(20, 500)], window: { steps: 12, spacing: 2 }, training: RESTRAINED }],
  ['svr', { features: [bands(40)], window: { steps: 6, spacing: 2 } }],
  LINEAR,
];

/** With one muscle, only its spectrum can tell like amplitudes apart, so that is cut finely. */
function oneMuscle(...smoothingMs: number[]): Partial<NetworkSettings> {
  const fine: Feature = { kind: 'bands', cutsHz: [35, 55, 80, 110, 150, 200, 260, 330, 390], smoothingMs };
  return { features: [fine], gainJitter: 0.02, scalesDown: true };
}

const ONE_MUSCLE: Variant[] = [
  ['kpca-drsn', oneMuscle(30)],
  ['lstm', oneMuscle(30)],
  ['lstm', oneMuscle(50, 1000)],
  ['cnn', oneMuscle(30)],
  ['svr', { ...oneMuscle(60), gamma: 0.3 }],
  LINEAR,
];

/** What the default model blends. The layout holds the used channels. */
export function blendFor({ channels }: EmgLayout, usesAngle: boolean): Variant[] {
  return channels.length === 1 && channels[0].form === 'raw' && !usesAngle ? ONE_MUSCLE : SEVERAL_INPUTS;
}
