import {
  inBatches,
  joinFrames,
  rowsWhere,
  spansOf,
  spreadRows,
  type Frames,
} from '../../models/features/frames';
import { featureSetsOf, framesByTrial } from '../../models/features/part-frames';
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

/** For each of `MIV_GAINS`, each part's frames with the trials end to end; and each trial's `[from, to)` in them. */
interface JoinedFrames {
  frames: Frames[];
  spans: [number, number][];
}

async function framesAtGains(model: ForceModel, trials: Recording[]): Promise<JoinedFrames> {
  const byTrial = await framesByTrial(model, featureSetsOf(model.parts, MIV_GAINS), trials);
  return { frames: byTrial.map((ofSet) => joinFrames(ofSet)), spans: spansOf(byTrial[0]) };
}

/** Mean impact values: how the estimate moves when one muscle's raw signal is raised and lowered by 10%. */
export async function influenceOf(
  model: ForceModel,
  trials: Recording[],
  known?: JoinedFrames,
): Promise<MuscleInfluence[]> {
  const { frames, spans } = known ?? (await framesAtGains(model, trials));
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
        const byTrialN = spans.map(
          ([from, to]) => mean(impactsN.filter((_, i) => rows[i] >= from && rows[i] < to)) || 0,
        );
        return { name: model.layout.channels[channel].name, mivN: mean(impactsN), byTrialN };
      }),
    );
  } finally {
    ensemble.dispose();
  }
}
