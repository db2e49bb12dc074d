import { onBackend } from '../../compute/backend';
import { joinFrames } from '../../models/features/frames';
import { framesByTrial } from '../../models/features/part-frames';
import { activityOf } from '../../models/interval/novelty';
import { forceAt } from '../../models/training/targets';
import type { ForceModel, NoveltyReference } from '../../models/types';
import type { Recording } from '../../recording/types';
import type { CalibrationTrial } from '../calibration/dataset';
import { replay } from '../replay';

/** A channel this many times weaker than it was is more likely faulty than moved. */
const MOST_GAIN = 4;
const MOST_CORRECTION = 1.5;
const SAME_SITTING = Math.log(1.6);

/** The calibration's usual activity of one channel near a force. */
function usualActivity(
  { activity, forceN, deviations }: NoveltyReference,
  slot: number,
  atN: number,
  nearN: number,
): number {
  let [sum, total] = [0, 1e-30];
  forceN.forEach((pointN, point) => {
    const weight = Math.exp(-(((pointN - atN) / nearN) ** 2));
    sum += weight * activity[point * deviations.length + slot];
    total += weight;
  });
  return total > 1e-3 ? sum / total : NaN;
}

/** What to multiply each used channel by, so that its activity at each force is what it was in the calibration. */
async function activityGains(model: ForceModel, trials: Recording[]): Promise<number[]> {
  const [byTrial] = await onBackend('wasm', () =>
    framesByTrial(model, [{ features: model.familiar.features, gain: 1 }], trials),
  );
  const measuredN = byTrial.flatMap(({ timesS }, trial) =>
    Array.from(timesS, (timeS) => forceAt(trials[trial].forceN, timeS)),
  );
  const activity = activityOf(joinFrames(byTrial), model.channels.length);
  const nearN = 0.05 * (model.forceRangeN[1] - model.forceRangeN[0]);
  return model.gains.map((gain, slot) => {
    let [usual, seen] = [0, 0];
    measuredN.forEach((forceN, row) => {
      const expected = usualActivity(model.familiar, slot, forceN, nearN);
      if (Number.isNaN(expected)) return;
      // Weighted by force, because resting noise does not scale with the electrode's gain.
      usual += Math.abs(forceN - model.restN) * expected;
      seen += Math.abs(forceN - model.restN) * activity[row * model.channels.length + slot];
    });
    return seen > 0 ? gain * (usual / seen) ** 2 : gain;
  });
}

/** Activity sets each channel's gain against the others'. It lags the force, so the model itself sets their common level. */
export async function gainsFor(model: ForceModel, trials: Recording[]): Promise<number[]> {
  const gains = await activityGains(model, trials);
  let [measuredN2, estimatedN2] = [0, 0];
  for (const trial of trials) {
    const { measuredN, forceN } = await replay({ ...model, gains }, trial);
    measuredN.forEach((valueN, row) => {
      if (Number.isNaN(valueN + forceN[row])) return;
      measuredN2 += (valueN - model.restN) ** 2;
      estimatedN2 += (valueN - model.restN) * (forceN[row] - model.restN);
    });
  }
  const common = Math.min(MOST_CORRECTION, Math.max(1 / MOST_CORRECTION, measuredN2 / estimatedN2)) || 1;
  return gains.map((gain) => gain * common);
}

/** Names each channel that has grown much weaker, or undefined if none has. */
export function weakChannelWarning(
  { layout, channels, gains: before }: ForceModel,
  gains: number[],
): string | undefined {
  const weak = gains.flatMap((gain, slot) => {
    const times = gain / before[slot];
    return times > MOST_GAIN
      ? `${layout.channels[channels[slot]].name} is ${times < 100 ? Math.round(times) : 'over 100'} times weaker than in the calibration.`
      : [];
  });
  return weak.length > 0 ? `${weak.join(' ')} Check the electrodes’ contact and placement.` : undefined;
}

/** The trial with each used channel multiplied by its factor. The converter's rails then no longer apply. */
function scaled({ channels: used }: ForceModel, trial: Recording, factors: number[]): Recording {
  const { layout, emg } = trial;
  const channels = emg.channels.map((samples, channel) => {
    const factor = factors[used.indexOf(channel)] ?? 1;
    return samples.map((value) => value * factor);
  });
  const railless = layout.channels.map((channel) => ({ ...channel, range: undefined }));
  return { ...trial, layout: { ...layout, channels: railless }, emg: { ...emg, channels } };
}

/** An earlier trial as today's electrodes would have recorded it. Trials of several visits each need their own gains. */
export async function asIfToday(
  model: ForceModel,
  trial: Recording,
  gainsToday: number[],
): Promise<CalibrationTrial> {
  const factors = (await activityGains(model, [trial])).map((gain, slot) => {
    // Gains close to the model's own are one sitting's ordinary variation, which the model should see.
    const own = Math.abs(Math.log(gain / model.gains[slot])) < SAME_SITTING ? model.gains[slot] : gain;
    return own / gainsToday[slot];
  });
  return { ...scaled(model, trial, factors), earlier: true };
}

/** The trials of one sitting, as the electrodes that the model suits would have recorded them. */
export async function sittingAsIfToday(model: ForceModel, trials: Recording[]): Promise<Recording[]> {
  const factors = (await gainsFor(model, trials)).map((gain, slot) => gain / model.gains[slot]);
  return trials.map((trial) => scaled(model, trial, factors));
}
