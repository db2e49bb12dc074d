import { Refusal } from '../recording/refusal';
import { PAUSE_S, sliceSignals } from '../recording/signals';
import type { EmgLayout, Recording, Series, Signals } from '../recording/types';
import type { SignalSource } from './source';

/** Plays a recording over and over, with its gaps, and a pause between rounds. */
export class Replay implements SignalSource {
  readonly layout: EmgLayout;
  private playedS = -Infinity;
  /** What the recording's own clock reads, less the host's. */
  private offsetS: number | undefined;
  private earlierRoundsS = 0;

  constructor(
    private readonly recording: Recording,
    readonly name: string,
    readonly simulated: boolean,
  ) {
    if (recording.emg.timesS.length === 0)
      throw new Refusal('This recording has no EMG; choose another.', 'no-emg-channel');
    this.layout = recording.layout;
  }

  read(nowS: number): Signals | undefined {
    const { timesS } = this.recording.emg;
    this.offsetS ??= timesS[0] - nowS;
    if (this.playedS > timesS[timesS.length - 1]) {
      const roundS = timesS[timesS.length - 1] - timesS[0] + 1.1 * PAUSE_S;
      this.offsetS -= roundS;
      this.earlierRoundsS += roundS;
      this.playedS = timesS[0];
    }
    const untilS = nowS + this.offsetS;
    const { emg, forceN, angleDeg } = sliceSignals(this.recording, this.playedS, untilS);
    if (emg.timesS.length === 0) return undefined;
    this.playedS = untilS;
    const later = <T extends Pick<Series, 'timesS'>>(part: T): T => ({
      ...part,
      timesS: part.timesS.map((timeS) => timeS + this.earlierRoundsS),
    });
    return {
      emg: later(emg),
      forceN: forceN?.timesS.length ? later(forceN) : undefined,
      angleDeg: angleDeg?.timesS.length ? later(angleDeg) : undefined,
    };
  }
}
