// This folder runs the models of formats 1 to 3 as their releases did. It never changes.
import type { Rules } from '../rules';
import { MODEL_FORMAT, type ForceModel } from '../types';
import type { Handover } from './handover';
import type { ScaleDown } from './scale-down';

/** How a released blend follows efforts stronger than its calibration's. */
export interface Released {
  handover?: Handover;
  /** For each part. */
  scaleDowns: (ScaleDown | undefined)[];
}

interface ReleasedModel extends Omit<ForceModel, 'format' | 'restN' | 'rules' | 'familiar'> {
  format: 1 | 2 | 3;
  familiar: Omit<ForceModel['familiar'], 'features'>;
  handover?: Handover;
}

const RELEASED_RULES: Rules = {
  materialHum: { bare: 0.15, notched: 0.5 },
  usualHum: 2.5,
  mostNoise: 0.35,
  rangeMargin: 0.1,
  noveltyFromFrame: 5,
  oneSided: 0.08,
  restMargin: 0.02,
  allowance: { extrapolation: 0.3, imputation: 1.2, noise: 0.3, hum: 0.015, transient: 0.04 },
};

/** A stored model of any format as today's, with what its release had in its code written in. */
export function upgraded(stored: ForceModel | ReleasedModel): ForceModel {
  if (stored.format === MODEL_FORMAT) return stored;
  const { format, familiar, handover, ...same } = stored;
  const scaleDowns = same.parts.map(({ members: [whole] }) => (whole as { scaleDown?: ScaleDown }).scaleDown);
  return {
    ...same,
    format: MODEL_FORMAT,
    restN: 0,
    rules: format === 1 ? { ...RELEASED_RULES, noveltyFromFrame: 25 } : RELEASED_RULES,
    familiar: { ...familiar, features: same.parts[0].settings.features },
    released: { handover, scaleDowns } satisfies Released,
  };
}
