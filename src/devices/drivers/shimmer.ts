import type { Reason } from '../../recording/refusal';
import { beginsLike, command, lastBytes, repeat, viewOf } from '../decoding/bytes';
import { choice } from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import type { Command, Decoder, DeviceColumn, DeviceFrame, Driver, StreamFormat } from '../driver';
import type { Packet } from '../source';

const uuid = (part: number): string => `65333333-a115-11e2-9e9a-0800200ca10${part}`;
const [ACCEPTED, REFUSED] = [0xff, 0xfe];
const [INQUIRE, INQUIRY, SET_RATE, START, SET_SENSORS, STOP, SET_POWER, SET_EXG] = [
  1, 2, 5, 7, 8, 0x20, 0x5e, 0x61,
];
/** The first ExG chip's status and two inputs. At 16 bits the unit leaves out the top bit and the lowest seven. */
const WIDTHS = {
  16: { sensors: [0, 0, 0x10], channelIds: [0x1d, 0x23, 0x24], countsPerStep: 2 ** 7 },
  24: { sensors: [0x10, 0, 0], channelIds: [0x1d, 0x1e, 0x1f], countsPerStep: 1 },
};
const STATUS = { fresh: 0x80, unused: 0x60, leadsOff: 0x1f };
/** The settings in an inquiry's reply take this many bytes on a Shimmer3, and on a 3R. */
const SETTINGS_BYTES = [4, 7];
/** The maker's EMG preset after its first register: gain 12 on the first chip, and the second switched off. */
const PRESET = [
  [0xa8, 0x10, 0x69, 0x60, 0x20, 0, 0, 2, 3],
  [0xa0, 0x10, 0x81, 0x81, 0, 0, 0, 2, 1],
];
const CLOCK = { hz: 32768, period: 2 ** 24 };
/** A late interrupt can move a stamp by a tick. */
const JITTER_TICKS = 2;
const MV_PER_COUNT = 2420 / 12 / (2 ** 23 - 1);
/** The chip is never this long without a new sample. */
const STALE_FRAMES = 500;

const BUSY: Reason = {
  code: 'shimmer-busy',
  message: 'The Shimmer refuses its settings; stop its logging to the SD card, and turn SD sync off.',
};
const NO_EXG: Reason = {
  code: 'shimmer-without-exg',
  message: 'This Shimmer gives no ExG samples; use a unit with an ExG board.',
};

function leadOff(flags: number): Reason {
  const input = flags & 3 ? 'channel 1' : flags & 12 ? 'channel 2' : 'the reference';
  const message = `The Shimmer reports that an electrode of ${input} is off; check its lead and the skin contact.`;
  return { code: 'lead-off', values: { input }, message };
}

type ShimmerSettings = { rateHz: number; width: keyof typeof WIDTHS };

const acknowledged = (content: number[], thenWaitMs?: number): Command => ({
  ...command(content, thenWaitMs),
  isReply: (heard) => heard.includes(ACCEPTED) || heard.includes(REFUSED),
});

/** The last value of a frame is its lead-off flags. */
function framing({ rateHz, width }: ShimmerSettings): Framing {
  const [ticks, bytes] = [CLOCK.hz / rateHz, width / 8];
  return {
    length: 5 + 2 * bytes,
    read(frame) {
      if (frame[0] !== 0 || frame[4] & STATUS.unused) return undefined;
      const view = viewOf(frame);
      const counter = view.getUint32(0, true) >>> 8;
      if (!(frame[4] & STATUS.fresh)) return { counter };
      const steps = [1, 2].map((input) => (view.getInt32(1 + input * bytes) << (32 - width)) >> (32 - width));
      const values = steps.map((step) => step * WIDTHS[width].countsPerStep * MV_PER_COUNT);
      return { counter, values: [...values, frame[4] & STATUS.leadsOff] };
    },
    skipped(from, to) {
      const elapsed = (to - from + CLOCK.period) % CLOCK.period;
      if (Math.abs(elapsed - ticks) <= JITTER_TICKS) return 0;
      return Math.max(1, Math.round((elapsed || CLOCK.period) / ticks) - 1);
    },
    run: 2,
  };
}

/** Frames do not say what they hold, so none is read until the unit has listed the channels that were asked for. */
class ShimmerDecoder implements Decoder {
  warning: Reason | undefined;
  private refusal: Reason | undefined;
  private frames: FrameDecoder | undefined;
  private heard: Uint8Array = new Uint8Array();

  constructor(private readonly settings: ShimmerSettings) {}

  get format(): StreamFormat | undefined {
    return this.frames?.format;
  }

  /** A Shimmer3 lists the channels even with no ExG board, but never has a sample for them. */
  get problem(): Reason | undefined {
    if (!this.frames) return this.refusal;
    return this.frames.stale > STALE_FRAMES ? NO_EXG : this.frames.problem;
  }

  push({ bytes }: Packet): DeviceFrame[] {
    let at = 0;
    while (!this.frames && at < bytes.length) this.listen(bytes[at++]);
    const frames = this.frames?.push({ bytes: bytes.subarray(at) }) ?? [];
    for (const { values } of frames) {
      const flags = values.pop();
      this.warning = flags ? leadOff(flags) : undefined;
    }
    return frames;
  }

  reset(): void {
    this.heard = new Uint8Array();
    this.frames?.reset();
  }

  private listen(byte: number): void {
    const heard = (this.heard = lastBytes(this.heard, [byte], 20));
    if (heard.length > 2 && heard.subarray(-3).every((reply) => reply === REFUSED)) this.refusal = BUSY;
    const { channelIds } = WIDTHS[this.settings.width];
    // The last setting is accepted, then the inquiry, whose reply starts with the sample period.
    const opening = [ACCEPTED, ACCEPTED, INQUIRY, CLOCK.hz / this.settings.rateHz, 0];
    for (const settingsBytes of SETTINGS_BYTES) {
      const countAt = opening.length + settingsBytes;
      const reply = heard.subarray(-(countAt + 2 + channelIds.length));
      if (reply.length < countAt + 2 + channelIds.length || !beginsLike(reply, opening)) continue;
      const listed =
        reply[countAt] === channelIds.length && beginsLike(reply.subarray(countAt + 2), channelIds);
      if (listed) return this.begin();
    }
    // Having accepted everything, it streams with some other list of channels.
    if (heard.length === 20 && beginsLike(heard, opening)) this.refusal = NO_EXG;
  }

  private begin(): void {
    const { rateHz, width } = this.settings;
    const railMv = (2 ** (width - 1) - 1) * WIDTHS[width].countsPerStep * MV_PER_COUNT;
    const range: DeviceColumn['range'] = [-railMv, railMv];
    const columns = repeat(2, (index): DeviceColumn => ({
      name: `Channel ${index + 1}`,
      kind: 'raw',
      unit: 'mV',
      range,
    }));
    const counterPeriod = (CLOCK.period * rateHz) / CLOCK.hz;
    this.frames = new FrameDecoder({ columns, rateHz, counterPeriod }, framing(this.settings));
  }
}

const shimmer: Omit<Driver<ShimmerSettings>, 'id' | 'name' | 'hint' | 'defaults'> = {
  role: 'emg',
  fields: [choice('rateHz', 'Sample rate (Hz)', [1024, 512]), choice('width', 'Bits', [16, 24])],
  commands: ({ rateHz, width }) => ({
    start: [
      // It takes no settings while it streams.
      command([STOP], 300),
      acknowledged([SET_RATE, CLOCK.hz / rateHz, 0]),
      acknowledged([SET_POWER, 1]),
      acknowledged([SET_SENSORS, ...WIDTHS[width].sensors]),
      // The chips convert at 2000 or 1000 Hz, faster than they are read.
      ...PRESET.map((registers, chip) =>
        acknowledged([SET_EXG, chip, 0, 10, rateHz > 1000 ? 4 : 3, ...registers], 200),
      ),
      acknowledged([INQUIRE], 200),
      command([START]),
    ],
    stop: [command([STOP])],
  }),
  decoder: (settings) => new ShimmerDecoder(settings),
};

export const shimmer3: Driver<ShimmerSettings> = {
  ...shimmer,
  id: 'shimmer3',
  name: 'Shimmer3 ExG (classic Bluetooth)',
  hint: 'Pair it in the system’s settings first; it then appears as a serial port. Sinew replaces the unit’s rate and sensors with its EMG preset.',
  // At 24 bits the stream would fill 98% of what its radio carries.
  defaults: { rateHz: 1024, width: 16 },
  serial: () => ({ baudRate: 115200, fixed: true, bootMs: 500 }),
};

export const shimmer3R: Driver<ShimmerSettings> = {
  ...shimmer,
  id: 'shimmer3r',
  name: 'Shimmer3R ExG (Bluetooth LE)',
  hint: 'If samples are lost at 1024 Hz, use 16 bits or 512 Hz. Sinew replaces the unit’s rate and sensors with its EMG preset.',
  defaults: { rateHz: 1024, width: 24 },
  bluetooth: () => ({
    filters: [{ services: [uuid(0)] }],
    services: [uuid(0)],
    notify: [uuid(1)],
    write: { characteristic: uuid(2) },
  }),
};
