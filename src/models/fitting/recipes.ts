import { Refusal } from '../../recording/refusal';
import type { CalibrationRequest, ModelId, Preset } from '../catalogue';
import { FORECAST_HORIZONS_MS } from '../estimate';
import type { EstimatorSettings } from '../estimator';
import { ESTIMATORS } from '../estimators';
import { LSTM_BESIDE_PRIOR } from '../estimators/lstm';
import { PRIOR_FOR_LOADS, priorCutsHz } from '../estimators/muscle-prior';
import { STANDARD_CUTS_HZ } from '../features/bands';
import type { Feature } from '../features/feature';
import { FRAME_S } from '../features/frames';
import type { PostureFeature } from '../features/posture';
import type { NetworkSettings } from '../network/train';
import type { Recipe } from '../types';

/** The network that joins the prior in the default model, and its share. */
export const NETWORK = { estimatorId: 'lstm', settings: LSTM_BESIDE_PRIOR, share: 0.4 } as const;
const LONGEST_HORIZON_MS = 5000;

export const isPrior = ({ estimatorId }: Recipe): boolean => estimatorId === 'muscle-prior';
export const isNetwork = (settings: EstimatorSettings): settings is NetworkSettings => 'training' in settings;

function resized(settings: NetworkSettings, { depth, width, epochs }: CalibrationRequest): NetworkSettings {
  return {
    ...settings,
    depth: depth ?? settings.depth,
    width: width ? 8 * Math.ceil(width / 8) : settings.width,
    training: epochs ? { ...settings.training, length: { epochs } } : settings.training,
  };
}

/** Keeps the number of steps where it can, so that a longer window costs no more. */
function windowOf(windowMs: number, { window }: EstimatorSettings): EstimatorSettings['window'] {
  const frames = Math.max(1, Math.round(windowMs / 1000 / FRAME_S));
  const spacing = Math.ceil(frames / Math.max(window.steps, 4));
  return { steps: Math.round(frames / spacing), spacing };
}

/** The papers' windows of 20 samples span a frame at 1000 Hz. At a higher rate they grow, so that no sample is skipped. */
function spanningAFrame(feature: Feature, rateHz: number): Feature {
  const samples = 4 * Math.ceil((FRAME_S * rateHz) / 4 - 0.1);
  if (feature.kind === 'wavelet')
    return { ...feature, windowSamples: Math.max(feature.windowSamples, samples) };
  if (feature.kind !== 'moving-average') return feature;
  if (feature.width > 1) return { ...feature, width: Math.max(feature.width, samples) };
  return { ...feature, averagedSamples: Math.ceil((feature.averagedSamples * Math.max(20, samples)) / 20) };
}

function assertCounts({ depth, width, epochs, windowMs }: CalibrationRequest): void {
  for (const [name, value] of Object.entries({ depth, width, epochs, window: windowMs })) {
    if (value === undefined || (Number.isInteger(value) && value > 0)) continue;
    throw new Refusal(
      `The ${name} is ${value}; give a whole number from 1, or leave it empty.`,
      'bad-option',
    );
  }
}

function withPosture(features: Feature[], posture: PostureFeature): Feature[] {
  const [first] = features;
  return first.kind === 'muscle' ? [{ ...first, rangeDeg: posture.rangeDeg }] : [...features, posture];
}

function listedFor(modelId: ModelId, preset: Preset, byWeights: boolean): Recipe[] {
  if (modelId === 'auto') return [...listedFor('muscle-prior', preset, byWeights), NETWORK];
  const forLoads = modelId === 'muscle-prior' && byWeights;
  return [
    { estimatorId: modelId, settings: forLoads ? PRIOR_FOR_LOADS : ESTIMATORS[modelId].presets[preset] },
  ];
}

/** What a recipe is fitted to, besides the request. */
interface Circumstances {
  rateHz: number;
  posture?: PostureFeature;
  byWeights: boolean;
}

/** The estimators that a request asks for, each with its settings. */
export function recipesFor(
  request: CalibrationRequest,
  { rateHz, posture, byWeights }: Circumstances,
): Recipe[] {
  const { modelId = 'auto', preset = 'tuned', windowMs } = request;
  assertCounts(request);
  const listed = listedFor(modelId, preset, byWeights);
  // The prior and its network share one filter bank.
  const cutsHz = isPrior(listed[0]) && priorCutsHz(rateHz);
  return listed.map((recipe) => {
    const { estimatorId, settings } = recipe;
    const sized = isNetwork(settings) ? resized(settings, request) : settings;
    const features = sized.features.map((feature) => {
      if (cutsHz && 'cutsHz' in feature) return { ...feature, cutsHz };
      return preset === 'published' ? spanningAFrame(feature, rateHz) : feature;
    });
    // The prior's memory lies in its features.
    const window = windowMs && !isPrior(recipe) ? windowOf(windowMs, sized) : sized.window;
    return {
      estimatorId,
      settings: { ...sized, window, features: posture ? withPosture(features, posture) : features },
    };
  });
}

/** Where a recipe cuts the EMG into bands. */
export function cutsOf({ settings }: Recipe): number[] {
  return settings.features.find((feature) => 'cutsHz' in feature)?.cutsHz ?? STANDARD_CUTS_HZ;
}

export function horizonsFor({ horizonMs = 0 }: CalibrationRequest): number[] {
  if (!(horizonMs >= 0 && horizonMs <= LONGEST_HORIZON_MS)) {
    throw new Refusal(
      `The horizon is ${horizonMs} ms; give one from 0 to ${LONGEST_HORIZON_MS} ms.`,
      'bad-option',
    );
  }
  return [...new Set([0, ...FORECAST_HORIZONS_MS, horizonMs])].sort((a, b) => a - b);
}
