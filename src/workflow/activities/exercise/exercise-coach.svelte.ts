import type { Estimate } from '../../../models/estimate';
import { FRAME_S } from '../../../models/features/frames';
import { Refusal, type Reason } from '../../../recording/refusal';
import type { Series } from '../../../recording/types';
import type { Coach } from '../../prompts/guided-run.svelte';
import type { Station } from '../../station/types';
import type { StationUpdate } from '../../station/worker/messages';
import { directionOf, type VisitModel } from '../../visit/models/models';
import { targetAt, type Step } from '../../visit/protocols/step';
import { exerciseLabel, exercises, type Exercise, type ForceSource } from '../../visit/results/exercise';
import type { MeasuredBasis } from './measured-basis';
import { starsOf, type Star } from './stars';
import { exerciseSteps } from './steps';

/** A measured force stands until the next, which a slow sensor may send this much later. */
const MEASURED_FOR_S = 1;
/** Of the first target. */
const CLEAR_SHARE = 0.5;
/** A warning stays this long, so that it does not flicker. */
const FLAGGED_S = 0.5;

type ScoredFrames = Record<ForceSource | 'outside', number>;

/**
 * Scores repetitions by the measured force where there is one, and else by a model's estimate. Time outside the
 * calibration or above the ceiling is never on target. All repetitions are recorded as one trial.
 */
export class ExerciseCoach implements Coach {
  readonly feedback: ForceSource;
  readonly needsEmg: boolean;
  readonly steps: Step[];
  readonly toleranceShare: number;
  onTargetShares = $state.raw<number[]>([]);
  /** In the present repetition. */
  onTargetS = $state(0);
  /** The stars of the finished repetitions. */
  starsWon = $state(0);
  /** Stored once the run has ended, if a repetition was finished. */
  outcomeId: string | undefined;
  source = $state<ForceSource>('estimated');
  outside = $state(false);
  private onTargetAtS: number[] = [];
  private outsideAtS = -Infinity;
  private recording = false;
  private direction: 1 | -1 | undefined;
  private frameS = -Infinity;
  private measured = { timeS: -Infinity, forceN: NaN };
  /** The scored frames of the present repetition, and of the finished ones. */
  private frames: ScoredFrames = { measured: 0, estimated: 0, outside: 0 };
  private readonly finished: ScoredFrames[] = [];

  constructor(
    private readonly station: Station,
    private readonly basis: VisitModel | MeasuredBasis,
    readonly exercise: Exercise,
    readonly ceilingN?: number,
  ) {
    this.steps = exerciseSteps(exercise, basis.task);
    this.needsEmg = 'model' in basis;
    this.feedback = this.source = 'model' in basis ? 'estimated' : 'measured';
    this.direction = 'model' in basis ? directionOf(basis) : basis.direction;
    this.toleranceShare = exercise.tolerancePercent / 100;
  }

  /** Those of the present repetition. */
  get stars(): Star[] {
    return starsOf(this.exercise.seconds, this.onTargetS > 0 ? this.onTargetAtS : [], FRAME_S);
  }

  /** A star may be won early, but counts once the balloon has come to it. */
  starsReachedBy(clockS: number): number {
    const scoredS = clockS - this.steps[0].segments[0].durationS;
    return this.stars.filter(({ won, dueS }) => won && dueS <= scoredS).length;
  }

  referenceN(): number {
    return this.basis.reference.forceN;
  }

  async begin({ purpose, task }: Step): Promise<void> {
    if (this.recording) return;
    const { visitId } = this.basis;
    await this.station.startTrial({ visitId, label: exerciseLabel(this.exercise), purpose, task });
    this.recording = true;
  }

  observe({ signals, prediction }: StationUpdate, step: Step, clockS: number): number | undefined {
    const startS = (signals.emg.timesS.at(-1) ?? NaN) - clockS;
    const buildUpS = step.segments[0].durationS;
    let shownN: number | undefined;
    const estimates = this.needsEmg ? (prediction?.estimates ?? []) : this.bareFrames(startS + clockS);
    for (const { timeS, forceN, status } of estimates) {
      this.measure(signals.forceN, timeS);
      this.source = Math.abs(timeS - this.measured.timeS) < MEASURED_FOR_S ? 'measured' : 'estimated';
      if (status === 'outside') this.outsideAtS = timeS;
      this.outside = Math.abs(timeS - this.outsideAtS) < FLAGGED_S;
      if (status === 'unusable') continue;
      const signedN = this.source === 'measured' ? this.measured.forceN : forceN;
      if (Number.isNaN(signedN)) continue;
      const atS = timeS - startS;
      // Until the sensor has shown which way it is mounted, the first clear effort says so.
      if (atS > 0 && Math.abs(signedN) > CLEAR_SHARE * targetAt(step, buildUpS) * this.referenceN())
        this.direction ??= signedN < 0 ? -1 : 1;
      shownN = this.direction ? this.direction * signedN : Math.abs(signedN);
      if (atS < buildUpS || atS >= buildUpS + this.exercise.seconds) continue;
      this.frames[this.source]++;
      const missed = Math.abs(shownN / this.referenceN() - targetAt(step, atS));
      if (status === 'outside') this.frames.outside++;
      else if (missed <= this.toleranceShare && shownN <= (this.ceilingN ?? Infinity)) {
        this.onTargetAtS.push(atS - buildUpS);
        this.onTargetS += FRAME_S;
      }
    }
    this.measure(signals.forceN, Infinity);
    return shownN;
  }

  async end(_: Step, problem?: Reason): Promise<Reason | undefined> {
    if (!problem) {
      this.onTargetShares = [...this.onTargetShares, Math.min(1, this.onTargetS / this.exercise.seconds)];
      this.finished.push(this.frames);
      this.starsWon += this.starsReachedBy(Infinity);
    }
    this.onTargetS = 0;
    this.onTargetAtS = [];
    this.frames = { measured: 0, estimated: 0, outside: 0 };
    return problem;
  }

  async close(): Promise<void> {
    if (!this.recording) return;
    const { id: trialId, visitId, acquisition, problem } = await this.station.endTrial();
    const { exercise, onTargetShares } = this;
    const { task, reference } = this.basis;
    const total = (kind: keyof ScoredFrames): number =>
      this.finished.reduce((sum, frames) => sum + frames[kind], 0);
    const outcome = {
      exercise,
      task,
      reference,
      simulated: acquisition.simulated || this.basis.simulated,
      trialId,
      onTargetShares,
      scoredBy: total('measured') > 0 && total('estimated') === 0 ? 'measured' : 'estimated',
      ...('model' in this.basis && this.basis.origin.byWeights && { byWeights: true }),
      outsideShare: total('outside') / (total('measured') + total('estimated') || 1),
    } as const;
    if (onTargetShares.length > 0) this.outcomeId = (await exercises.add(visitId, outcome)).id;
    if (problem) throw new Refusal(problem, 'storage-full');
  }

  /** With no model there are no estimates to count time by, so empty ones stand in for them. */
  private bareFrames(nowS: number): Pick<Estimate, 'timeS' | 'forceN' | 'status'>[] {
    const frames = [];
    for (
      this.frameS = Math.max(this.frameS, nowS - MEASURED_FOR_S);
      this.frameS <= nowS;
      this.frameS += FRAME_S
    )
      frames.push({ timeS: this.frameS, forceN: NaN, status: 'ok' as const });
    return frames;
  }

  /** Takes the last of the samples that is no later than `timeS`. */
  private measure(forceN: Series | undefined, timeS: number): void {
    const last = forceN?.timesS.findLastIndex((sampleS) => sampleS <= timeS) ?? -1;
    if (forceN && last >= 0) this.measured = { timeS: forceN.timesS[last], forceN: forceN.values[last] };
  }
}
