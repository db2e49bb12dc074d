import { measureEffort, type Direction } from '../../analysis/outcomes/effort';
import type { Reason } from '../../recording/refusal';
import { joinSignals } from '../../recording/signals';
import type { Recording, Signals } from '../../recording/types';
import type { Trial } from '../../storage/records';
import type { Station } from '../station/types';
import type { Step } from '../visit/protocols/step';
import { effortProblem, signalProblem } from './judge-trial';

interface Attempt {
  trial: Trial;
  problem?: Reason;
}

/** Stores each attempt as a trial, and keeps its samples at hand so that it can be judged first. */
export class TrialRecorder {
  private parts: Signals[] = [];
  /** Of the first good effort against the sensor. */
  private direction: Direction | undefined;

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

  /** Resolves to the trial, and why it is spoiled if it is. One that was cut short by `given` is not judged further. */
  async end(
    given: Reason | undefined,
    judge: (recording: Recording) => Reason | undefined,
  ): Promise<Attempt> {
    const layout = this.station.state.acquisition?.layout;
    const found = given ?? (layout && judge({ layout, ...joinSignals(this.parts) }));
    const trial = await this.station.endTrial(found?.message);
    if (trial.status === 'complete') return { trial };
    const message = trial.problem ?? 'The trial was cut short.';
    if (trial.status === 'recovered') return { trial, problem: { code: 'storage-full', message } };
    return { trial, problem: found ?? { code: 'interrupted', message } };
  }

  /** Ends an effort against the force sensor, for a model to learn from. Only a free one may go either way. */
  async endEffort(step: Step, given: Reason | undefined, referenceN?: number): Promise<Attempt> {
    const directed = step.purpose !== 'rest' && step.purpose !== 'free';
    // The sensor may be mounted anew whenever something is arranged.
    if (step.setup) this.direction = undefined;
    const expected = { referenceN, direction: directed ? this.direction : undefined };
    const attempt = await this.end(
      given,
      (recording) => signalProblem(recording) ?? effortProblem(recording, step, expected),
    );
    if (directed && !attempt.problem)
      this.direction ??= measureEffort(joinSignals(this.parts).forceN).direction;
    return attempt;
  }
}
