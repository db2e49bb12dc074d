import { blend, type Blended } from './blend';
import { withCaution } from './caution';
import { windowsOf, type Frames } from './frames';
import { LoadedMember, type Outputs } from './member';
import type { ForceModel } from './types';

/** The share by which a muscle's signal is raised and lowered to find its impact. */
export const NUDGE = 0.1;

/** Each part's frames of one signal: as it is, and with every channel raised and lowered by `NUDGE`. */
export interface Nudged {
  plain: Frames[];
  raised: Frames[];
  lowered: Frames[];
}

function averaged([whole, ...folds]: Outputs[]): Outputs {
  if (folds.length === 0) return whole;
  return whole.map(
    (value, i) => (value + folds.reduce((sum, outputs) => sum + outputs[i], 0) / folds.length) / 2,
  );
}

/** Two copies of the plain windows for each channel, with that channel alone raised and then lowered. */
function spliced([plain, ...nudged]: Float32Array[], width: number, channelCount: number): Float32Array {
  const all = new Float32Array(2 * channelCount * plain.length);
  const columns = width / channelCount;
  for (let copy = 0; copy < 2 * channelCount; copy++) {
    const [source, start] = [nudged[copy % 2], copy * plain.length];
    all.set(plain, start);
    for (let at = (copy >> 1) * columns; at < plain.length; at += width) {
      for (let i = at; i < at + columns; i++) all[start + i] = source[i];
    }
  }
  return all;
}

/** A model's members, loaded onto the current back end. */
export class Ensemble {
  private readonly members: LoadedMember[][];

  constructor(private readonly model: ForceModel) {
    this.members = model.parts.map((part) =>
      part.members.map((member) => new LoadedMember(member, part, model.horizonsMs)),
    );
  }

  predict(frames: Frames[], rows: Int32Array): Promise<Blended> {
    return this.run(
      this.model.parts.map(({ settings }, part) => windowsOf(frames[part], rows, settings.window)),
    );
  }

  /** For each used channel and each row, the estimate with the channel raised less that with it lowered. */
  async impactsN({ plain, raised, lowered }: Nudged, rows: Int32Array): Promise<number[][]> {
    const { parts, channels, horizonsMs } = this.model;
    const { forceN } = await this.run(
      parts.map(({ settings }, part) => {
        const windows = [plain, raised, lowered].map((frames) =>
          windowsOf(frames[part], rows, settings.window),
        );
        return spliced(windows, plain[part].width, channels.length);
      }),
    );
    const presentN = (copy: number, row: number): number =>
      forceN[(copy * rows.length + row) * horizonsMs.length];
    return channels.map((_, slot) =>
      Array.from(rows, (_, row) => presentN(2 * slot, row) - presentN(2 * slot + 1, row)),
    );
  }

  dispose(): void {
    for (const member of this.members.flat()) member.dispose();
  }

  private async run(windows: Float32Array[]): Promise<Blended> {
    const outputs = this.members.map(async (members, part) =>
      averaged(await Promise.all(members.map((member) => member.predict(windows[part])))),
    );
    const weights = this.model.parts.map((part) => part.weights);
    return withCaution(blend(await Promise.all(outputs), weights), this.model.caution);
  }
}
