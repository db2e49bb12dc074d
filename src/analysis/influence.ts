import { Ensemble, NUDGE } from '../models/ensemble';
import { inBatches, joinFrames, rowsWhere, spreadRows, type Frames } from '../models/frames';
import { amplified } from '../models/front-end';
import { framesByTrial } from '../models/part-frames';
import { SETTLING_FRAMES } from '../models/targets';
import type { ForceModel } from '../models/types';
import type { Recording } from '../recording/types';
import { mean } from '../signal/statistics';
import type { MuscleInfluence } from './report';

const SELECTED_SHARE = 0.9;
const SAMPLED_ROWS = 400;
const WINDOWS_AT_ONCE = 256;

/** Shares by magnitude, and the strongest muscles that together reach 90%. */
export function rankInfluence(
  muscles: Pick<MuscleInfluence, 'name' | 'mivN' | 'byTrialN'>[],
): MuscleInfluence[] {
  const totalN = muscles.reduce((sum, { mivN }) => sum + Math.abs(mivN), 0);
  const shares = muscles.map(({ mivN }) => (totalN > 0 ? Math.abs(mivN) / totalN : 1 / muscles.length));
  return muscles.map((muscle, i) => {
    const stronger = shares.filter((share, j) => share > shares[i] || (share === shares[i] && j < i));
    return {
      ...muscle,
      share: shares[i],
      selected: stronger.reduce((sum, share) => sum + share, 0) < SELECTED_SHARE,
    };
  });
}

/** Mean impact values: how the estimate moves when one muscle's raw signal is raised and lowered by 10%. */
export async function influenceOf(model: ForceModel, trials: Recording[]): Promise<MuscleInfluence[]> {
  const emg = trials.map((trial) => trial.emg);
  const framesTimes = (factor: number): Promise<Frames[][]> =>
    framesByTrial(amplified(model, factor), model.parts, emg);
  const signals = [await framesTimes(1), await framesTimes(1 + NUDGE), await framesTimes(1 - NUDGE)];
  const [plain, raised, lowered] = signals.map((parts) => parts.map((frames) => joinFrames(frames)));
  const trialOf = signals[0][0].flatMap(({ ages }, trial) => Array.from(ages, () => trial));
  const { ages } = plain[0];
  const rows = spreadRows(
    rowsWhere(ages.length, (row) => ages[row] >= SETTLING_FRAMES),
    SAMPLED_ROWS,
  );

  const ensemble = new Ensemble(model);
  try {
    const batches = await Promise.all(
      inBatches(rows, Math.ceil(WINDOWS_AT_ONCE / 2 / model.channels.length)).map((some) =>
        ensemble.impactsN({ plain, raised, lowered }, some),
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
