import type { Reason } from '../../recording/refusal';
import type { DeviceFrame, DeviceRole, StreamFormat } from '../driver';
import { LOWEST_ENVELOPE_HZ } from '../decoding/fields';
import { Lumps } from './lumps';
import { RateMeter } from './rate-meter';
import type { Timeline } from './timeline';

/** By more than this share, a wrong rate or time spoils the filters, and losses spoil the features. */
const TOLERANCE = 0.1;
/** A shorter counter wraps within one lost packet or two. */
const SHORTEST_COUNTER = 32;
const SUBJECTS = { emg: 'EMG samples', force: 'force readings' };

const isOff = (ratio: number): boolean => Math.abs(ratio - 1) > TOLERANCE;
const figure = (value: number): number => (value >= 100 ? Math.round(value) : Number(value.toPrecision(2)));

function lostOnTheWay(role: DeviceRole, share: number): Reason {
  const percent = Math.round(100 * share);
  const message = `${percent}% of the ${SUBJECTS[role]} are lost on the way; check the cable or move closer, and send less if the link cannot carry it.`;
  return { code: 'samples-lost', values: { role, percent }, message };
}

/** Judges the last seconds of a stream by the computer's clock. One dropout alone does not count against it. */
export class Fitness {
  private readonly received = new RateMeter();
  /** Losses that the decoder saw, by a counter or a bad frame. */
  private readonly counted = new RateMeter();
  /** Those too that only a clock shows, which a wrong rate can pass for. */
  private readonly lost = new RateMeter();
  private readonly ownTime = new RateMeter();
  private readonly lumps = new Lumps();
  private stamped = false;
  private before = { lost: 0, timeS: 0 };

  constructor(
    private readonly format: StreamFormat,
    private readonly role: DeviceRole,
    /** The user states the rate. Otherwise it is fixed, or the device is told it. */
    private readonly rateIsDeclared: boolean,
  ) {}

  get measuredHz(): number | undefined {
    return this.received.rateHz;
  }

  get lumpsApartS(): number | undefined {
    return this.lumps.apartS;
  }

  get unfit(): Reason | undefined {
    const { measuredHz, format, role } = this;
    if (measuredHz === undefined) return undefined;
    const { rateHz = NaN, counterPeriod = 0 } = format;
    // Frames that are timed by their arrival have no true time in a lump.
    if (!format.rateHz && !this.stamped && this.warning) return this.warning;
    const sentHz = measuredHz + (this.counted.rateHz ?? 0);
    const offRate = isOff(sentHz / rateHz) && this.shareOf(this.counted) <= TOLERANCE;
    // With a sure rate and no counter to speak of, a shortfall is the only sign of a loss.
    if (offRate && sentHz < rateHz && !this.rateIsDeclared && counterPeriod < SHORTEST_COUNTER)
      return lostOnTheWay(role, 1 - measuredHz / rateHz);

    const values = { role, measuredHz: figure(measuredHz) };
    const arriving = `The ${SUBJECTS[role]} arrive at ${values.measuredHz} Hz`;
    if (role === 'emg' && measuredHz < (1 - TOLERANCE) * LOWEST_ENVELOPE_HZ) {
      const message = `${arriving}, too slowly to follow a muscle; shorten the delay in the sketch to 50 ms or less.`;
      return { code: 'too-slow', values, message };
    }
    if (offRate) {
      const remedy = this.rateIsDeclared ? 'set the true rate' : 'check the kind of device';
      const orLoss =
        sentHz < rateHz ? ', or send less if samples are lost because the link cannot carry them' : '';
      return {
        code: this.rateIsDeclared ? 'wrong-rate' : 'unexpected-rate',
        values: { ...values, rateHz },
        message: `${arriving}, not the declared ${figure(rateHz)} Hz; ${remedy}${orLoss}.`,
      };
    }
    const pace = this.ownTime.rateHz ?? 1;
    if (isOff(pace)) {
      const message = `The time of the ${SUBJECTS[role]} runs at ${figure(pace)} times the computer’s; check the device’s settings, and the unit of any time column.`;
      return { code: 'wrong-clock', values: { role, pace: figure(pace) }, message };
    }
    const lostShare = this.shareOf(this.lost);
    return lostShare > TOLERANCE ? lostOnTheWay(role, lostShare) : undefined;
  }

  get warning(): Reason | undefined {
    const { role, lumpsApartS } = this;
    if (!lumpsApartS) return undefined;
    const apartS = Number(lumpsApartS.toFixed(1));
    return {
      code: 'lumps',
      values: { role, apartS },
      message: `The ${SUBJECTS[role]} arrive in lumps, ${apartS} s apart, and so that much late; set a USB adapter’s latency timer to 1 ms (macOS cannot from version 11, so use another computer), or have a program send each sample at once.`,
    };
  }

  /** `frames` have just been given to `timeline`. */
  add(frames: DeviceFrame[], timeline: Timeline, nowS: number): void {
    // With a declared rate, a timestamp only sizes the gaps. With none, it is the time.
    const stampS = this.format.rateHz ? undefined : frames.at(-1)?.stampS;
    const now = { lost: timeline.lost, timeS: stampS ?? timeline.latestS };
    this.stamped = stampS !== undefined;
    this.lumps.add(frames.length, nowS);
    this.received.add(frames.length, nowS);
    this.counted.add(
      frames.reduce((sum, { lost }) => sum + lost, 0),
      nowS,
    );
    this.lost.add(now.lost - this.before.lost, nowS);
    this.ownTime.add(Math.max(0, now.timeS - this.before.timeS) || 0, nowS);
    this.before = now;
  }

  private shareOf({ lastingHz }: RateMeter): number {
    return lastingHz / (lastingHz + (this.measuredHz ?? Infinity));
  }
}
