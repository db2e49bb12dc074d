import { inBatches, joinFrames, rowsWhere, spreadRows, type Frames } from '../../models/features/frames';
import { areRootAmplitudes, featureSetsOf, framesByTrial } from '../../models/features/part-frames';
import { Ensemble, MIV_GAINS } from '../../models/inference/ensemble';
import { SETTLING_FRAMES } from '../../models/training/targets';
import type { ForceModel } from '../../models/types';
import type { Recording } from '../../recording/types';
import { mean, sum } from '../../signal/statistics';
import type { MuscleInfluence } from '../report';

const SELECTED_SHARE = 0.9;
const SAMPLED_ROWS = 250;
const WINDOWS_AT_ONCE = 256;

/** Shares by magnitude, and the strongest muscles that together reach 90%. */
export function rankInfluence(
  muscles: Pick<MuscleInfluence, 'name' | 'mivN' | 'byTrialN'>[],
): MuscleInfluence[] {
  const totalN = sum(muscles.map(({ mivN }) => Math.abs(mivN)));
  const shares = muscles.map(({ mivN }) => (totalN > 0 ? Math.abs(mivN) / totalN : 1 / muscles.length));
  return muscles.map((muscle, i) => {
    const stronger = shares.filter((share, j) => share > shares[i] || (share === shares[i] && j < i));
    return {
      ...muscle,
      share: shares[i],
      selected: sum(stronger) < SELECTED_SHARE,
    };
  });
}

/**
 * Mean impact values: how the estimate moves when one muscle's raw signal is raised and lowered by 10%. `known` has
 * each part's frames of each trial, which may spare filtering them again.
 */
export async function influenceOf(
  model: ForceModel,
  trials: Recording[],
  known?: Frames[][],
): Promise<MuscleInfluence[]> {
  const byTrial =
    known && model.parts.every(({ settings }) => areRootAmplitudes(settings.features))
      ? MIV_GAINS.flatMap(() => known)
      : await framesByTrial(model, featureSetsOf(model.parts, MIV_GAINS), trials);
  const frames = byTrial.map((ofSet) => joinFrames(ofSet));
  const trialOf = byTrial[0].flatMap(({ ages }, trial) => Array.from(ages, () => trial));
  const { ages } = frames[0];
  const rows = spreadRows(
    rowsWhere(ages.length, (row) => ages[row] >= SETTLING_FRAMES),
    SAMPLED_ROWS,
  );

  const ensemble = new Ensemble(model);
  try {
    const batches = await Promise.all(
      inBatches(rows, Math.ceil(WINDOWS_AT_ONCE / 2 / model.channels.length)).map((some) =>
        ensemble.predict(frames, new Int32Array(), some).then(({ impactsN }) => impactsN),
      ),
    );
    return rankInfluence(
      model.channels.map((channel, slot) => {
        const impactsN = batches.flatMap((batch) => batch[slot]);
        const byTrialN = trials.map(
          (_, trial) => mean(impactsN.filter((_, i) => trialOf[rows[i]] === trial)) || 0,
        );
        return { name: model.layout.channels[channel].name, mivN: mean(impactsN), byTrialN };
      }),
    );
  } finally {
    ensemble.dispose();
  }
}
