import { reasonOf, type Reason } from '../../recording/refusal';
import { PAUSE_S } from '../../recording/signals';
import { obstacleIn, type Feedback } from '../station/obstacle';
import type { Station } from '../station/types';
import type { StationUpdate } from '../station/worker/messages';
import { COUNTDOWN_S, targetPath, type Step } from '../visit/protocols/step';
import { LOST } from './judge-trial';
import { advance, enter, isAttempting, proceed, settle, type Position } from './sequence';

/** A muscle's level and its line, as shares of the scale on show. */
export interface Activity {
  level: number;
  line: number;
  met: boolean;
}

/** What a kind of run (calibration, exercise, wrist poses) does with each attempt at a step. */
export interface Coach {
  steps: Step[];
  feedback: Feedback;
  /** False where only force is used, so that a bad electrode stops nothing. */
  needsEmg?: boolean;
  /** Where the force on show comes from at this moment, if that can change. */
  source?: Feedback;
  /** The effort lies outside the calibration, so it is not on target, whatever the number says. */
  outside?: boolean;
  /** What a tone can follow where there is no force. */
  activity?: Activity;
  ceilingN?: number;
  /** How far from the target still counts as on it, as a share of the reference. */
  toleranceShare?: number;
  /** The force that a share of 1 stands for, once that is known. */
  referenceN(step: Step): number | undefined;
  /** False for a step that later ones rest on. */
  mayBeSkipped?(step: Step): boolean;
  begin(step: Step): Promise<void>;
  /** Returns the force to show, if the update has one. `clockS` is the time of its last sample. */
  observe(update: StationUpdate, step: Step, clockS: number): number | undefined;
  /** Resolves to the reason for offering the step again, if there is one. */
  end(step: Step, problem?: Reason): Promise<Reason | undefined>;
  /** Called once, when the steps are done or the run is stopped. */
  close?(completed: boolean): Promise<void>;
}

/** Stores a rating, which is null if the subject could not give one. Resolves to whether the run may go on. */
export type PainJudge = (score: number | null, step: Step) => Promise<boolean>;

export interface Taring {
  isDue(): boolean;
  take(): void;
}

export interface TrailPoint {
  clockS: number;
  forceN: number;
}

const TRAIL_STEP_S = 0.04;
/** The subject relaxes for this long before a tare, and the new zero then has this long to reach the stream. */
const [BEFORE_TARE_S, AFTER_TARE_S] = [2.5, 0.5];
const STOPPED: Reason = { code: 'stopped', message: 'Stopped before the end.' };

/** Leads a subject through a coach's steps, on the station's stream. */
export class GuidedRun {
  position: Position;
  /** The force so far in this attempt. */
  trail = $state.raw<TrailPoint[]>([]);
  /** After Stop: pain is asked about, and then the effort is offered again or the run must end. */
  pause = $state<'asking' | 'storing' | 'offering' | 'ending'>();
  /** The rest before the next countdown ends with a tare. */
  zeroing = $state(false);
  /** Resolves once everything is stored: to true if the last step was reached, to false if stopped. */
  readonly finished: Promise<boolean>;
  private readonly finish: (completed: boolean) => void;
  private readonly detach: (() => void)[];
  private nowS: number | undefined;
  private attempt: Promise<Reason | undefined> = Promise.resolve(undefined);
  private stopped = false;
  private painFailure: unknown;
  /** The step that was under way at Stop or, in a rest, the one before it. */
  private lastTried: Step | undefined;

  constructor(
    private readonly station: Station,
    readonly coach: Coach,
    firstIndex = 0,
    private readonly judgePain: PainJudge = async () => true,
    private readonly taring?: Taring,
  ) {
    this.position = $state.raw(enter(coach.steps, firstIndex));
    let finish!: (completed: boolean) => void;
    const ended = new Promise<boolean>((resolve) => (finish = resolve));
    this.finish = finish;
    this.finished = ended.then(async (completed) => {
      this.detach.forEach((detach) => detach());
      await coach.close?.(completed);
      if (this.painFailure) throw this.painFailure;
      return completed;
    });
    this.detach = [
      station.subscribe((update) => this.onUpdate(update)),
      // A lost link sends no update to notice it by.
      $effect.root(() => {
        $effect(() => {
          if (this.breakdown) this.endAttempt(this.breakdown);
        });
        // A prompted rest is when the model can take its noise floor afresh.
        const resting = $derived(this.position.phase === (this.step.purpose === 'rest' ? 'effort' : 'rest'));
        $effect(() => {
          if (!resting) return;
          station.configure({ resting: true });
          return () => station.configure({ resting: false });
        });
      }),
    ];
  }

  get step(): Step {
    return this.coach.steps[Math.min(this.position.index, this.coach.steps.length - 1)];
  }

  get obstacle(): Reason | undefined {
    const obstacle = obstacleIn(this.station.state, this.coach.feedback, this.coach.needsEmg);
    return this.taring && obstacle?.code === 'untared' && !isAttempting(this.position) ? undefined : obstacle;
  }

  /** A tare has to reach the stream first, however far behind the page is. */
  private get ready(): boolean {
    return !this.zeroing && !obstacleIn(this.station.state, this.coach.feedback, this.coach.needsEmg);
  }

  /** What spoils an attempt. A stall alone does not, since the samples may only be late. */
  private get breakdown(): Reason | undefined {
    const { phase, interruption } = this.station.state;
    return interruption ?? (phase === 'stalled' ? undefined : this.obstacle);
  }

  get simulated(): boolean {
    return this.station.state.acquisition?.simulated ?? false;
  }

  /** Later targets are set by the reference efforts, so the first of them is never skipped. */
  get skippable(): boolean {
    const { problem, index } = this.position;
    const repeated = !this.step.setup && this.coach.steps[index - 1]?.purpose === 'reference';
    const needless = this.coach.mayBeSkipped?.(this.step) ?? (this.step.purpose !== 'reference' || repeated);
    return problem !== undefined && needless;
  }

  proceed = (): void => this.moveTo(proceed(this.position));

  /** For a load that is no lean, such as the limb's own weight. */
  zeroAndProceed = (): void => {
    this.proceed();
    this.beginZeroing();
  };

  skip = (): void => {
    if (this.skippable) this.moveTo(enter(this.coach.steps, this.position.index + 1));
  };

  /** Ends the effort at once, and holds the run until pain has been rated. */
  interrupt = (): void => {
    if (this.stopped || this.pause || this.position.phase === 'done') return;
    this.pause = 'asking';
    this.endAttempt(STOPPED);
    if (this.position.phase === 'rest') this.moveTo(this.position);
    this.station.cue({ task: this.step.task, effort: 0 });
  };

  ratePain = async (score: number | null): Promise<void> => {
    if (this.pause !== 'asking') return;
    this.pause = 'storing';
    // A rating that cannot be stored ends the run too.
    const bearable = await this.judgePain(score, this.lastTried ?? this.step).catch(
      (error) => void (this.painFailure = error),
    );
    await this.attempt;
    this.pause = bearable ? 'offering' : 'ending';
  };

  resume = (): void => {
    if (this.pause !== 'offering') return;
    this.pause = undefined;
    const { index, clockS } = this.position;
    this.moveTo({ ...enter(this.coach.steps, index), clockS });
  };

  stop = (): void => {
    if (this.stopped || this.position.phase === 'done') return;
    this.stopped = true;
    this.endAttempt(STOPPED);
    this.station.cue({ task: this.step.task, effort: 0 });
    void this.attempt.then(() => this.finish(false));
  };

  private onUpdate(update: StationUpdate): void {
    if (this.stopped) return;
    const { timesS } = update.signals.emg;
    const lastS = this.nowS ?? timesS[0];
    this.nowS = timesS[timesS.length - 1];
    const elapsedS = Math.max(0, this.nowS - lastS);
    if (this.position.phase === 'rest') this.zeroInRest();
    const before = this.position;
    const next = advance(this.coach.steps, before, elapsedS);
    if (isAttempting(before)) {
      this.show(this.coach.observe(update, this.step, before.clockS + elapsedS), next.clockS);
      const problem = this.breakdown ?? (timesS[0] - lastS > PAUSE_S ? LOST : undefined);
      if (problem || !isAttempting(next)) this.endAttempt(problem);
      else this.position = next;
    } else if (!isAttempting(next)) this.position = next;
    else if (this.ready && !globalThis.document?.hidden) this.beginAttempt(next);
  }

  private beginZeroing(): void {
    this.zeroing = true;
    const clockS = Math.min(this.position.clockS, -COUNTDOWN_S - AFTER_TARE_S - BEFORE_TARE_S);
    this.moveTo({ ...this.position, clockS });
  }

  private zeroInRest(): void {
    if (!this.zeroing) return void (this.taring?.isDue() && this.beginZeroing());
    if (this.position.clockS < -COUNTDOWN_S - AFTER_TARE_S) return;
    this.taring?.take();
    this.zeroing = false;
  }

  private show(forceN: number | undefined, clockS: number): void {
    const dueS = (this.trail.at(-1)?.clockS ?? -COUNTDOWN_S) + TRAIL_STEP_S;
    if (forceN !== undefined && clockS >= dueS) this.trail = [...this.trail, { clockS, forceN }];
  }

  private beginAttempt(position: Position): void {
    this.moveTo(position);
    this.lastTried = this.step;
    this.attempt = this.coach.begin(this.step).then(() => undefined, reasonOf);
    void this.attempt.then((refusal) => refusal && this.endAttempt(refusal));
  }

  private endAttempt(problem?: Reason): void {
    if (!isAttempting(this.position)) return;
    this.position = { ...this.position, phase: 'judging' };
    this.station.cue({ task: this.step.task, effort: 0 });
    this.attempt = this.attempt
      .then((refusal) => refusal ?? this.coach.end(this.step, problem))
      .catch(reasonOf);
    void this.attempt.then((verdict) => {
      if (!this.stopped) this.moveTo(settle(this.coach.steps, this.position, verdict));
    });
  }

  private moveTo(wanted: Position): void {
    const position: Position = this.pause ? { ...wanted, phase: 'waiting' } : wanted;
    this.position = position;
    this.trail = [];
    if (position.phase === 'done') this.finish(true);
    else if (position.phase !== 'waiting' && this.nowS !== undefined) {
      // The whole effort is sent ahead, so that the simulated subject is on time however busy the page is.
      const { step } = this;
      const plan = targetPath(step, this.nowS - position.clockS);
      this.station.cue({
        task: step.task,
        effort: 0,
        plan,
        ofN: this.coach.referenceN(step),
        wrist: step.pose,
        otherSide: step.side !== undefined,
      });
    }
  }
}
