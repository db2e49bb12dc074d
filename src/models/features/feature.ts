import { bandAmplitudes, bandsCutAt, STANDARD_CUTS_HZ, type BandsFeature } from './bands';
import { classicMeasure, type ClassicFeature } from './classic';
import type { Extractor } from './extractor';
import type { FrontEnd } from './front-end';
import { muscleActivity, type MuscleFeature } from './muscle';
import { postureAmplitudes, type PostureFeature } from './posture';
import { movingAverages, waveletParts, type MovingAverageFeature, type WaveletFeature } from './short-window';

export type Feature =
  BandsFeature | WaveletFeature | MovingAverageFeature | ClassicFeature | PostureFeature | MuscleFeature;

export function bands(...smoothingMs: number[]): Feature {
  return { kind: 'bands', cutsHz: STANDARD_CUTS_HZ, smoothingMs };
}

export function extractorFor(feature: Feature, frontEnd: FrontEnd, slot: number): Extractor {
  const { rateHz } = frontEnd.layout;
  switch (feature.kind) {
    case 'bands':
      return bandAmplitudes(feature, rateHz);
    case 'wavelet':
      return waveletParts(feature);
    case 'moving-average':
      return movingAverages(feature);
    case 'posture':
      return postureAmplitudes(feature, bandsCutAt(rateHz));
    case 'classic':
      return classicMeasure(feature, frontEnd.typicalSteps[slot]);
    case 'muscle':
      return muscleActivity(feature, rateHz, frontEnd.firmAmplitudes?.[slot] ?? []);
  }
}
