import { Refusal } from '../../../recording/refusal';
import type { Visit } from '../../../storage/records';
import { badMarks, markedS } from '../../visit/trials/marks';
import { station } from '../../station/station.svelte';

/** An open-ended trial, recorded beside the live estimate. */
export class LiveRecording {
  open = $state(false);
  saved = $state(false);
  /** How much of the saved trial had an unusable channel. */
  unusableS = $state(0);

  /** The station stops by itself when the disk is full. */
  get cutShort(): boolean {
    return this.open && !station.state.recording;
  }

  async start({ id: visitId, task }: Visit): Promise<void> {
    await station.startTrial({ visitId, label: 'Live recording', purpose: 'live', task });
    this.open = true;
    this.saved = false;
  }

  async stop(): Promise<void> {
    this.open = false;
    const trial = await station.endTrial();
    if (trial.problem) throw new Refusal(trial.problem);
    this.unusableS = 0;
    this.saved = true;
    void badMarks(trial).then(
      (marks) => (this.unusableS = markedS(marks)),
      () => undefined,
    );
  }
}
