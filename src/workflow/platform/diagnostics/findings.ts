import type { FoldRunner } from '../../../analysis/calibration/calibrate';
import type { Backend } from '../../../compute/backend';

export const DIAGNOSTIC_TITLES = {
  step: 'One training step',
  calibration: 'Calibration: three minutes, four channels',
  live: 'Live use',
  scaling: 'Ten times the calibration length',
  agreement: 'WebGPU against WASM',
} as const;
export type DiagnosticName = keyof typeof DIAGNOSTIC_TITLES;

export interface Finding {
  label: string;
  value: number;
  unit: string;
  /** What Sinew aims for. */
  most?: number;
  least?: number;
}

export type Diagnostic = (setting: { backend: Backend; runFolds: FoldRunner }) => Promise<Finding[]>;

export function meetsAim({ value, most = Infinity, least = -Infinity }: Finding): boolean {
  return value <= most && value >= least;
}
