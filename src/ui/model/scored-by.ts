import type { ForceModel } from '../../models/types';

/** The default model's network learns from every trial, so none is left to score it on. */
export const isScoredByPrior = ({ released, parts }: ForceModel): boolean => !released && parts.length > 1;

export const SCORED_BY_PRIOR =
  'The left-out figures are the muscle prior’s. The network joined it afterwards.';
