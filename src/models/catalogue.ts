export const MODEL_NAMES = {
  auto: 'Automatic',
  'muscle-prior': 'Muscle prior',
  'kpca-drsn': 'KPCA-DRSN',
  informer: 'Wavelet-Informer',
  'resnet-bilstm': 'ResNet-BiLSTM',
  svr: 'SVR',
  ridge: 'Lagged ridge',
  cnn: 'CNN',
  lstm: 'LSTM',
  transformer: 'Transformer',
  mav: 'MAV alone',
  var: 'VAR alone',
  zc: 'ZC alone',
  wa: 'WA alone',
} as const;
export type ModelId = keyof typeof MODEL_NAMES;
export const MODEL_IDS = Object.keys(MODEL_NAMES) as ModelId[];
/** `auto` is made of these. */
export type EstimatorId = Exclude<ModelId, 'auto'>;
export type Preset = 'tuned' | 'published';

export interface CalibrationRequest {
  /** Defaults to `auto`. */
  modelId?: ModelId;
  preset?: Preset;
  /** Indexes of the EMG channels to use. Defaults to all. */
  channels?: number[];
  /** A horizon to forecast besides the usual ones. */
  horizonMs?: number;
  /** How far back the model looks, in place of the preset's. */
  windowMs?: number;
  /** For networks, in place of the preset's. Width is rounded up to a multiple of 8. */
  depth?: number;
  width?: number;
  epochs?: number;
}

/** Quick enough to use while another model trains. */
export const DRAFT: CalibrationRequest = { modelId: 'muscle-prior' };
