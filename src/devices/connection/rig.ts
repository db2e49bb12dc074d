import { Refusal, type Reason } from '../../recording/refusal';
import type { Acquisition, EmgChannel, EmgLayout, Series, Signals } from '../../recording/types';
import { DeviceSource } from './device-source';
import type { DeviceRole } from '../driver';
import { ReadingWindow, scaledN, UNSCALED, type ForceScale, type SensorReading } from '../force-scale';
import type { SignalSource } from '../source';

const FORCE_GONE_S = 1;
const UNTARED: Reason = {
  code: 'untared',
  message:
    'The force sensor has not been tared since it was connected; unload it, open Devices and press Tare.',
};
const NO_TORQUE_UNIT: Reason = {
  code: 'torque-without-unit',
  message: 'The torque comes with no unit; under Devices, say what one of its units stands for.',
};
const NO_LEVER: Reason = {
  code: 'torque-without-lever',
  message: 'A torque needs its lever to give a force; under Devices, enter it for this subject and task.',
};

/** The clinician's name for one of the device's EMG inputs, and whether it is used. */
export interface DeviceChannelChoice {
  name: string;
  used: boolean;
  /** The sensor's own name, where the choice goes with that and not with a place. */
  input?: string;
}

export function checkChoices(choices: DeviceChannelChoice[]): void {
  const names = choices.filter(({ used }) => used).map(({ name }) => name.toLowerCase());
  if (names.includes('')) throw new Refusal('A channel has no name; enter its muscle.', 'channel-unnamed');
  if (new Set(names).size < names.length) {
    throw new Refusal(
      'Two channels have the same name; tell them apart, as in Biceps 1 and Biceps 2.',
      'channels-alike',
    );
  }
}

/** A spread would freeze the rails, which a device's channel gives live. */
function renamed(channel: EmgChannel, name: string): EmgChannel {
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(channel)) as EmgChannel, {
    name,
  });
}

/**
 * The EMG source and the force sensor as one stream: on the EMG's clock, named, and in newtons. With force
 * alone the stream has no EMG channels, but `emg.timesS` still ticks, so that time passes for all who read it.
 */
export class Rig {
  readonly scales: Record<DeviceRole, ForceScale> = { emg: UNSCALED, force: UNSCALED };
  choices: DeviceChannelChoice[] = [];
  emg: SignalSource | undefined;
  force: DeviceSource | undefined;
  private readings = new ReadingWindow();
  private lastForceS = -Infinity;
  private lastEmgS = -Infinity;
  /** Force alone is timed from here on the host's clock, so that a change of sensor never turns time back. */
  private originS: number | undefined;

  /** A force column counts as absent once the EMG has gone on without it. A separate sensor's link reports its own state. */
  get reading(): SensorReading | undefined {
    return !this.force && this.lastEmgS - this.lastForceS > FORCE_GONE_S ? undefined : this.readings.reading;
  }

  /** Why nothing may be estimated or recorded from these devices now. */
  get unfit(): Reason | undefined {
    const { emg, force } = this;
    return (emg instanceof DeviceSource ? emg.health.unfit : undefined) ?? force?.health.unfit;
  }

  /** Why the force that arrives is not yet in newtons. It is left out of the stream meanwhile. */
  get unscaled(): Reason | undefined {
    const source = this.force ?? this.emg;
    if (!this.reading || !(source instanceof DeviceSource)) return undefined;
    const { leverM, untared } = this.scales[this.force ? 'force' : 'emg'];
    if (source.torque && !source.torque.toNewtons) return NO_TORQUE_UNIT;
    if (source.torque && !leverM) return NO_LEVER;
    return untared ? UNTARED : undefined;
  }

  /** One for each of the source's channels. */
  get channels(): DeviceChannelChoice[] {
    const { emg, choices } = this;
    const byName = emg instanceof DeviceSource && emg.byName;
    return (emg?.layout?.channels ?? []).map(({ name }, index) =>
      byName
        ? (choices.find(({ input }) => input === name) ?? { name, used: true, input: name })
        : (choices[index] ?? { name, used: true }),
    );
  }

  get layout(): EmgLayout | undefined {
    const { emg, force, channels: choices } = this;
    if (!emg) return force?.nominalHz ? { rateHz: force.nominalHz, channels: [] } : undefined;
    if (!emg.layout) return undefined;
    const named = emg.layout.channels.map((channel, index) => renamed(channel, choices[index].name));
    const channels = named.filter((_, index) => choices[index].used);
    return channels.length > 0 || this.reading ? { rateHz: emg.layout.rateHz, channels } : undefined;
  }

  get acquisition(): Acquisition | undefined {
    const { emg, force, layout } = this;
    if (!layout) return undefined;
    const forceDevice = force?.name ?? (this.lastForceS > -Infinity ? emg?.name : undefined);
    const emgDevice = emg && layout.channels.length > 0 ? emg.name : '';
    return { layout, emgDevice, forceDevice, simulated: emg?.simulated ?? false };
  }

  attach(role: DeviceRole, source: SignalSource | undefined): void {
    if (role === 'emg') {
      this.emg = source;
      this.lastForceS = -Infinity;
    } else this.force = source instanceof DeviceSource ? source : undefined;
    this.readings = new ReadingWindow();
  }

  /** Takes what one source has just read. The result may hold force alone. */
  combine(role: DeviceRole, signals: Signals): Signals | undefined {
    // A sensor of its own takes the place of a force column.
    const readings = role === 'force' || !this.force ? signals.forceN : undefined;
    if (readings) this.readings.push(readings);
    const own = role === 'emg' ? signals : undefined;
    this.lastEmgS = own?.emg.timesS.at(-1) ?? this.lastEmgS;
    const forceN = readings && this.inNewtons(readings, role);
    if (!this.layout || (!own && !forceN)) return undefined;
    const channels = this.channels.flatMap(({ used }, i) =>
      used ? [own?.emg.channels[i] ?? new Float32Array()] : [],
    );
    const ticksS = this.emg ? own?.emg.timesS : forceN?.timesS.slice();
    return {
      emg: { timesS: ticksS ?? new Float64Array(), channels },
      forceN: this.unscaled ? undefined : forceN,
      angleDeg: own?.angleDeg,
    };
  }

  private inNewtons({ timesS, values }: Series, role: DeviceRole): Series | undefined {
    const toEmgS = role === 'emg' ? (timeS: number) => timeS : this.forceToStreamClock();
    if (!toEmgS) return undefined;
    return {
      // The fit of the clocks keeps improving, which must never turn time back.
      timesS: timesS.map((timeS) => (this.lastForceS = Math.max(toEmgS(timeS), this.lastForceS + 1e-6))),
      values: values.map((value) => scaledN(value, this.scales[role])),
    };
  }

  private forceToStreamClock(): ((timeS: number) => number) | undefined {
    const [from, to] = [this.force?.clock, this.emg instanceof DeviceSource ? this.emg.clock : undefined];
    if (!from) return undefined;
    if (!this.emg) return (timeS) => from.toHostS(timeS) - (this.originS ??= from.toHostS(timeS));
    return to && ((timeS) => to.toDeviceS(from.toHostS(timeS)));
  }
}
