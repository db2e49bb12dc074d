import { joinArrays } from '../../recording/signals';
import { windowsOf, type Frames } from '../features/frames';
import { areRootAmplitudes } from '../features/part-frames';
import { runReleased } from '../released/run';
import type { ForceModel } from '../types';
import { blendParts, type Blended, type Outputs } from '../blend';
import { withShrinkage } from './forecast-shrinkage';
import { LoadedFit, runFits } from './loaded-fit';

/** The mean impact value needs a muscle's signal as it is, raised by a tenth and lowered by a tenth. */
export const MIV_GAINS = [1, 1.1, 0.9];

function averaged([whole, ...folds]: Outputs[]): Outputs {
  if (folds.length === 0) return whole;
  return whole.map(
    (value, i) => (value + folds.reduce((sum, outputs) => sum + outputs[i], 0) / folds.length) / 2,
  );
}

/** Two copies of the plain windows for each channel, with that channel alone raised and then lowered. */
function spliced([plain, ...perturbed]: Float32Array[], width: number, channelCount: number): Float32Array {
  const all = new Float32Array(2 * channelCount * plain.length);
  const columns = width / channelCount;
  for (let copy = 0; copy < 2 * channelCount; copy++) {
    const [source, start] = [perturbed[copy % 2], copy * plain.length];
    all.set(plain, start);
    for (let at = (copy >> 1) * columns; at < plain.length; at += width) {
      for (let i = at; i < at + columns; i++) all[start + i] = source[i];
    }
  }
  return all;
}

/** A model's fits, loaded onto the current back end. */
export class Ensemble {
  private readonly fits: LoadedFit[][];

  constructor(private readonly model: ForceModel) {
    this.fits = model.parts.map((part) =>
      part.members.map((fit) => new LoadedFit(fit, part, model.horizonsMs)),
    );
  }

  /**
   * With one read-back: the outputs for `rows` and, for each used channel and each of `impactRows`, the estimate
   * with that channel raised less that with it lowered. Impacts need `frames` for the feature sets of `MIV_GAINS`.
   */
  async predict(
    frames: Frames[],
    rows: Int32Array,
    impactRows: Int32Array = new Int32Array(),
  ): Promise<{ blended: Blended; impactsN: number[][] }> {
    const { parts, channels, horizonsMs } = this.model;
    const windows = parts.map(({ settings: { window, features } }, part) => {
      const plain = windowsOf(frames[part], rows, window);
      if (impactRows.length === 0) return plain;
      const byGain = MIV_GAINS.map((gain, index) => {
        const factor = areRootAmplitudes(features) ? Math.sqrt(gain) : 1;
        return windowsOf(frames[index * parts.length + part], impactRows, window).map(
          (value) => factor * value,
        );
      });
      return joinArrays(Float32Array, [plain, spliced(byGain, frames[part].width, channels.length)]);
    });
    const blended = await this.run(windows, rows.length + 2 * channels.length * impactRows.length);
    const presentN = (copy: number, row: number): number =>
      blended.forceN[(rows.length + copy * impactRows.length + row) * horizonsMs.length];
    const impactsN = channels.map((_, slot) =>
      Array.from(impactRows, (_, row) => presentN(2 * slot, row) - presentN(2 * slot + 1, row)),
    );
    return { blended, impactsN };
  }

  dispose(): void {
    for (const fit of this.fits.flat()) fit.dispose();
  }

  private async run(windows: Float32Array[], count: number): Promise<Blended> {
    const { model } = this;
    const weights = model.parts.map((part) => part.weights);
    const blended = model.released
      ? await runReleased(model, windows, count, this.runParts)
      : blendParts(await this.runParts(windows), weights, model.forceRangeN);
    return withShrinkage(blended, model.caution);
  }

  private readonly runParts = async (windows: Float32Array[]): Promise<Outputs[]> => {
    const byFit = await runFits(
      this.fits.flatMap((fits, part) => fits.map((fit) => ({ fit, windows: windows[part] }))),
    );
    return this.fits.map((fits) => averaged(byFit.splice(0, fits.length)));
  };
}
