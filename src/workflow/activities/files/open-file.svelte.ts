import type { ChosenFile } from '../../../../workers/files';
import { isLoad } from '../../../files/guess/roles';
import { areRivals, type FileChannelChoice, type FileSummary } from '../../../files/import/choices';
import { lastAlike } from '../../../files/import/given-rate';
import { sameRate } from '../../../files/sampling/rate';
import type { ChannelRole } from '../../../files/types';

/** A file that has been read, with the user's choices for it. */
export class OpenFile {
  /** Undefined until the user chooses, and null for none. */
  chosenSensor = $state.raw<OpenFile | null>();
  /** With the file for which it was found or typed. */
  offset = $state.raw<{ sensor: OpenFile; seconds: number }>();
  split = $state<boolean>();
  /** The user has said that this force file has no EMG file. */
  alone = $state(false);
  chosenDay = $state<string>();

  /** Files with the same channels share `choices`, so that one correction does for all. */
  constructor(
    readonly id: string,
    readonly file: File,
    readonly summary: FileSummary,
    readonly choices: FileChannelChoice[],
  ) {}

  has(role: ChannelRole): boolean {
    return this.choices.some((choice) => choice.role === role);
  }

  get load(): FileChannelChoice | undefined {
    return this.choices.find(({ role }) => isLoad(role));
  }

  /** One in the future comes from a clock that was never set. */
  get statedAt(): number | undefined {
    const { startedAt } = this.summary;
    return startedAt && startedAt <= Date.now() ? startedAt : undefined;
  }

  get chosen(): ChosenFile {
    return { id: this.id, file: this.file, choices: $state.snapshot(this.choices) };
  }

  setRole(index: number, role: ChannelRole, form = this.choices[index].form): void {
    for (const other of this.choices) if (areRivals(other.role, role)) other.role = 'other';
    Object.assign(this.choices[index], { role, form });
  }

  /** Sets it for every channel on the same clock. */
  setRate(index: number, newHz: number | undefined): void {
    const { channels } = this.summary;
    const { rateHz, untimed, spanS } = channels[index];
    channels.forEach((other, place) => {
      const isOpen = this.choices[place].rateDoubt && sameRate(other.rateHz, rateHz);
      if (other.untimed === untimed && (isOpen || lastAlike(other.spanS, spanS)))
        this.choices[place].speed = newHz && newHz / rateHz;
    });
  }

  keepDoubtedRates(): void {
    for (const choice of this.choices) if (choice.rateDoubt) choice.speed ??= 1;
  }
}
