import { Refusal } from '../../../recording/refusal';
import type { Visit } from '../../../storage/records';
import type { Station } from '../../station/types';
import { assertNotOver } from '../../visit/today';
import { badMarks, markedS } from '../../visit/trials/marks';

/** An open-ended trial, recorded beside the live estimate. */
export class LiveRecording {
  open = $state(false);
  saved = $state(false);
  /** How much of the saved trial had an unusable channel. */
  unusableS = $state(0);

  constructor(private readonly station: Station) {}

  /** The station stops by itself when the disk is full. */
  get cutShort(): boolean {
    return this.open && !this.station.state.recording;
  }

  async start(visit: Visit): Promise<void> {
    assertNotOver(visit);
    const { id: visitId, task } = visit;
    await this.station.startTrial({ visitId, label: 'Live recording', purpose: 'live', task });
    this.open = true;
    this.saved = false;
  }

  async stop(): Promise<void> {
    this.open = false;
    const trial = await this.station.endTrial();
    if (trial.problem) throw new Refusal(trial.problem, 'storage-full');
    this.unusableS = 0;
    this.saved = true;
    void badMarks(trial).then(
      (marks) => (this.unusableS = markedS(marks)),
      () => undefined,
    );
  }
}
