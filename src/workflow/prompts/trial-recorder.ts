import { joinSignals } from '../../recording/signals';
import type { Recording, Signals } from '../../recording/types';
import type { Trial } from '../../storage/records';
import type { Station } from '../station/types';
import { effortProblem, signalProblem } from './judge-trial';
import type { Step } from '../visit/protocols/step';

/** Stores each attempt as a trial, and keeps its samples at hand so that it can be judged first. */
export class TrialRecorder {
  private parts: Signals[] = [];

  constructor(
    private readonly station: Station,
    private readonly visitId: string,
  ) {}

  begin({ label, purpose, task, pose, side, held }: Step): Promise<void> {
    this.parts = [];
    return this.station.startTrial({
      visitId: this.visitId,
      label,
      purpose,
      task,
      ...(pose && { pose }),
      ...(side && { side }),
      ...(held && { held }),
    });
  }

  /** Returns the size of the latest measured force, whichever way the sensor is mounted. */
  push(signals: Signals): number | undefined {
    this.parts.push(signals);
    const forceN = signals.forceN?.values.at(-1);
    return forceN && Math.abs(forceN);
  }

  /** An attempt that was cut short by `problem` is not judged further. */
  end(problem: string | undefined, judge: (recording: Recording) => string | undefined): Promise<Trial> {
    const layout = this.station.state.acquisition?.layout;
    return this.station.endTrial(problem ?? (layout && judge({ layout, ...joinSignals(this.parts) })));
  }

  /** Ends an effort against the force sensor. Resolves to the trial, or to the reason why it is spoiled. */
  async endEffort(step: Step, problem: string | undefined, referenceN?: number): Promise<Trial | string> {
    const judge = (recording: Recording): string | undefined =>
      signalProblem(recording) ?? effortProblem(recording, step, referenceN);
    const trial = await this.end(problem, judge);
    return trial.status === 'complete' ? trial : (trial.problem ?? 'The trial was cut short.');
  }
}
