import type { Estimate, Status } from '../../../models/estimate';
import type { Prediction } from '../../../models/inference/predictor';
import type { Reason } from '../../../recording/refusal';
import type { Station } from '../../station/types';
import type { StationUpdate } from '../../station/worker/messages';
import { ForceHistory } from './force-history';

/** Digits that change faster cannot be read. */
const READOUT_MS = 120;
const STALE_MS = 400;
/** Long enough for the flag to be read, and not to flicker. */
const FLAGGED_S = 1.5;
/** The worst first. */
const FLAGS: Status[] = ['outside', 'degraded'];

export interface LiveReading extends Omit<Prediction, 'estimates'> {
  estimate: Estimate;
  /** The worst status of late that still gives a number, with its cause. */
  flag?: Pick<Estimate, 'status' | 'reasons'>;
}

/** What the live view shows of the stream: a history for its chart, and a slower reading for its numbers. */
export class LiveFeed {
  readonly history = new ForceHistory();
  /** Draws the chart. It is called at most once a frame. */
  draw: (() => void) | undefined;
  private latestReading = $state.raw<LiveReading>();
  /** Estimates have stopped coming. */
  silent = $state(false);
  private latestMeasuredN = $state<number>();
  private readonly lastWith = new Map<Status, Estimate>();
  private readAtMs = -Infinity;
  /** When the oldest estimate that is not yet drawn arrived. */
  private arrivalMs: number | undefined;
  private frame: number | undefined;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly station: Station,
    private readonly obstacle: () => Reason | undefined,
  ) {
    $effect(() => station.subscribe((update) => this.onUpdate(update)));
    $effect(() => {
      if (!obstacle() && !this.silent) return;
      this.latestReading = undefined;
      this.history.latest = undefined;
      this.requestDraw();
    });
  }

  /** Never stale: undefined as soon as estimates stop, whatever the cause. */
  get reading(): LiveReading | undefined {
    return this.obstacle() ? undefined : this.latestReading;
  }

  /** It needs no estimate, so it outlasts a bad electrode or a bad model. */
  get measuredN(): number | undefined {
    const { forceAttached, phase } = this.station.state;
    return forceAttached && phase === 'streaming' ? this.latestMeasuredN : undefined;
  }

  private onUpdate({ signals, prediction: given, arrivalMs }: StationUpdate): void {
    const prediction = this.obstacle() ? undefined : given;
    this.history.push({ signals, prediction });
    this.requestDraw();
    if (!prediction) this.latestReading = undefined;
    if (prediction?.estimates.length) this.hear(prediction.estimates, arrivalMs);
    const isFirst = this.history.latest && !this.latestReading;
    if (isFirst || performance.now() - this.readAtMs >= READOUT_MS) this.read(prediction);
  }

  private hear(estimates: Estimate[], arrivalMs: number): void {
    this.arrivalMs ??= arrivalMs;
    for (const each of estimates) this.lastWith.set(each.status, each);
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => (this.silent = true), STALE_MS);
    this.silent = false;
  }

  /** Both forces at once: read at different moments, they would disagree whenever the force moves. */
  private read(prediction?: Prediction): void {
    this.readAtMs = performance.now();
    this.latestMeasuredN = this.history.lines.measured.at(-1)?.y;
    const estimate = this.history.latest;
    if (!prediction || !estimate) return;
    const flag = FLAGS.map((status) => this.lastWith.get(status)).find(
      (last) => last && Math.abs(estimate.timeS - last.timeS) < FLAGGED_S,
    );
    const { tracking, influenceN } = prediction;
    this.latestReading = { estimate, flag, tracking, influenceN };
  }

  private requestDraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.draw?.();
      if (this.draw && this.arrivalMs !== undefined) {
        // Observers still hear of a cleared entry, and the browser's list of them stays empty.
        performance.measure('estimate-drawn', {
          start: Math.max(0, this.arrivalMs - performance.timeOrigin),
        });
        performance.clearMeasures('estimate-drawn');
      }
      this.frame = undefined;
      this.arrivalMs = undefined;
    });
  }
}
