import type { DeviceFrame, StreamFormat } from '../driver';
import { ClockFit } from './clock-fit';

export interface TimedFrame {
  timeS: number;
  values: number[];
}

/** Frames that arrive this late after a silence were either delayed or follow lost frames. */
const LATE_S = 0.1;
/** A backlog catches up. Frames that have not done so for this long follow a loss. */
const PATIENCE_S = 0.2;
const CATCHING_UP_S = 0.02;
/** Unpaced frames that arrive together are spread over no more than this. */
const LONGEST_BURST_S = 0.1;
/** A timestamp that leaps further than this ahead of the host's clock is corrupt. */
const WILDEST_LEAP_S = 2;

/**
 * Times a device's frames by their count or its own clock. Arrival is used only to size the losses that
 * neither shows, and for devices that have no pace at all.
 */
export class Timeline {
  readonly clock = new ClockFit();
  lost = 0;
  private timeS: number | undefined;
  private stampS: number | undefined;
  private arrivalS = -Infinity;
  private firstArrivalS: number | undefined;
  private broken = false;
  /** All of the latest frames carry the device's own timestamp. */
  private stamped = false;
  /** Frames wait here while it is in doubt whether a gap comes before them. */
  private held: TimedFrame[] = [];
  private doubt: { lateS: number; sinceS: number; lateThenS: number } | undefined;

  constructor(private readonly format: StreamFormat) {}

  get latestS(): number {
    return this.timeS ?? 0;
  }

  /** By this much the decoder's last frame is older than the last to arrive. */
  private get heldS(): number {
    const { heldFrames = 0, rateHz = Infinity } = this.format;
    return heldFrames / rateHz;
  }

  push(frames: DeviceFrame[], nowS: number): TimedFrame[] {
    if (frames.length > 0) this.accept(frames, nowS);
    const { doubt } = this;
    return doubt && doubt.lateS > LATE_S && nowS - doubt.sinceS < PATIENCE_S ? [] : this.release();
  }

  /** Hands over what was held. The next frame comes after a gap of unknown length. */
  interrupt(): TimedFrame[] {
    const released = this.release();
    this.broken = this.timeS !== undefined;
    this.stampS = undefined;
    return released;
  }

  private accept(frames: DeviceFrame[], nowS: number): void {
    const silentS = nowS - this.arrivalS;
    this.arrivalS = nowS;
    const unpaced = !this.format.rateHz && frames[0].stampS === undefined;
    if (unpaced) {
      const burstS = Math.min(silentS, LONGEST_BURST_S);
      this.timeS = nowS - burstS - (this.firstArrivalS ??= nowS - burstS);
      this.broken = false;
      for (const frame of frames) this.place(frame, burstS / frames.length);
      return;
    }
    this.stamped = true;
    for (const frame of frames) this.place(frame, this.stepS(frame, silentS));
    const lateS = nowS - this.clock.toHostS(this.latestS + this.heldS);
    const suspect = !this.stamped && silentS > LATE_S / 2 && lateS > LATE_S;
    if (this.broken || suspect) this.doubt ??= { lateS, sinceS: nowS, lateThenS: lateS };
    if (!this.doubt) return;
    if (lateS < this.doubt.lateThenS - CATCHING_UP_S) {
      this.doubt.sinceS = nowS;
      this.doubt.lateThenS = lateS;
    }
    this.doubt.lateS = Math.min(this.doubt.lateS, lateS);
  }

  private place({ values, lost }: DeviceFrame, stepS: number): void {
    this.lost += lost;
    this.timeS = this.timeS === undefined ? 0 : this.timeS + stepS;
    this.held.push({ timeS: this.timeS, values });
  }

  private stepS({ lost, stampS }: DeviceFrame, silentS: number): number {
    const { rateHz, stampStepS = 0 } = this.format;
    const elapsedS = (stampS ?? NaN) - (this.stampS ?? NaN);
    const trusted = elapsedS >= 0 && elapsedS < silentS + WILDEST_LEAP_S;
    this.stampS = stampS;
    this.stamped &&= trusted;
    if (!rateHz) return trusted ? elapsedS : 0;
    const skipped = trusted && elapsedS > 1.5 / rateHz + stampStepS;
    const steps = Math.max(1 + lost, skipped ? Math.round(elapsedS * rateHz) : 1);
    this.lost += steps - 1 - lost;
    return steps / rateHz;
  }

  private release(): TimedFrame[] {
    if (this.held.length === 0) return [];
    const gapS = this.doubt ? this.gapS(this.doubt.lateS) : 0;
    for (const frame of this.held) frame.timeS += gapS;
    this.timeS = this.held[this.held.length - 1].timeS;
    this.lost += Math.round(gapS * (this.format.rateHz ?? 0));
    this.clock.observe(this.timeS + this.heldS, this.arrivalS);
    this.doubt = undefined;
    this.broken = false;
    return this.held.splice(0);
  }

  private gapS(lateS: number): number {
    const { rateHz, counterPeriod = 1 } = this.format;
    if (!this.broken && lateS <= LATE_S) return 0;
    if (!rateHz) return Math.max(0, lateS);
    if (this.broken) return Math.max(1, Math.round(lateS * rateHz)) / rateHz;
    // The counter has given the remainder, so only whole turns of it can be missing.
    return (Math.round((lateS * rateHz) / counterPeriod) * counterPeriod) / rateHz;
  }
}
