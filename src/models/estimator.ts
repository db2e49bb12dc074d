import type * as tf from '@tensorflow/tfjs-core';
import type { Random } from '../recording/random';
import type { Preset } from './catalogue';
import type { Feature } from './features/feature';
import type { Frames, Window } from './features/frames';

/** Each column's mean and standard deviation. */
export interface Scaling {
  means: number[];
  deviations: number[];
}

export interface EstimatorSettings {
  features: Feature[];
  window: Window;
  /** Train also on copies in which each channel's gain is off by about this share. */
  gainJitter?: number;
  /** Take the features as they are, and force from rest as a share of its range. */
  unscaled?: boolean;
  /** Scale each feature by this power of its relevance to the force. */
  relevancePower?: number;
}

/** What a model learns from. Features and force are standardised, unless its settings say otherwise. */
export interface Examples {
  frames: Frames;
  /** How the features were standardised. */
  scaling: Scaling;
  channelCount: number;
  /** The frames that may be learned from. */
  rows: Int32Array;
  /** For each frame, 1 if it is from an earlier electrode placement. */
  earlier: Uint8Array;
  horizonsMs: number[];
  /** For each frame, the force at each horizon. NaN where it is unknown, but never for "now" in `rows`. */
  targets: Float32Array;
}

export interface FitControl {
  random: Random;
  onProgress(share: number): void;
}

export interface Regressor {
  /**
   * `[rows, steps, features]` in, `[rows, horizons]` out. A model that also predicts its own spread adds a
   * column for each horizon. Call inside `tf.tidy`.
   */
  predict(windows: tf.Tensor): tf.Tensor;
  /** For a model whose last steps are quicker on the processor: makes the outputs of what `predict` gave. */
  finish?(predicted: Float32Array, windows: Float32Array): Float32Array;
  dispose(): void;
}

export interface Estimator<S extends EstimatorSettings = EstimatorSettings, Fitted = unknown> {
  presets: Record<Preset, S>;
  /** Returns plain data that can be stored. */
  fit(examples: Examples, settings: S, control: FitControl): Promise<Fitted>;
  load(fitted: Fitted, settings: S, horizonsMs: number[]): Regressor;
}

/** Augmentation and feature weighting that every tuned preset shares. */
export const TUNED_INPUTS = { gainJitter: 0.05, relevancePower: 0.25 };
