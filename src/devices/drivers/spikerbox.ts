import type { Reason } from '../../recording/refusal';
import { beginsLike, command, repeat } from '../decoding/bytes';
import { BAUD_RATE, choice, countColumns, OWN_RATE } from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import type { Decoder, Driver, DeviceFrame, StreamFormat } from '../driver';
import type { Packet } from '../source';

/** By the name that each gives for itself. */
const MODELS = {
  MUSCUSB1: { name: 'Muscle SpikerBox', bits: 10, rateHz: () => 10_000 },
  MUSCLESS: { name: 'Muscle SpikerShield', bits: 10, rateHz: (channels: number) => 10_000 / channels },
  MSBPCDC: {
    name: 'Muscle SpikerBox Pro',
    bits: 10,
    rateHz: (channels: number) => (channels > 2 ? 5000 : 10_000),
  },
  HUMANSB: { name: 'Human SpikerBox', bits: 14, rateHz: () => 5000 },
};
type Model = keyof typeof MODELS;
type SpikerBoxSettings = { model: Model; channels: number; baudRate: number; rateHz: number };

const MESSAGE_START = [0xff, 0xff, 1, 1, 0x80, 0xff];
const MESSAGE_END = String.fromCharCode(0xff, 0xff, 1, 1, 0x81, 0xff);
const LONGEST_MESSAGE = 64;

/** This many frames in a row of one length show the number of channels. */
const AGREEING_FRAMES = 16;
const LONGEST_FRAME = 12;
/** A shield starts with one channel, and by this many frames has long been told the number wanted. */
const UNHEEDED_FRAMES = 30_000;

function framing(channels: number, bits: number): Framing {
  return {
    length: 2 * channels,
    read(frame) {
      if (!frame.every((byte, index) => byte >= 0x80 === (index === 0))) return undefined;
      const values = repeat(channels, (index) => ((frame[2 * index] & 0x7f) << 7) | frame[2 * index + 1]);
      return values.every((value) => value < 2 ** bits) ? { values } : undefined;
    },
    run: 3,
    doubtsFirst: true,
  };
}

/** Takes out the device's messages, which may come even in the middle of a frame, and decodes the rest. */
class SpikerBoxDecoder implements Decoder {
  format: StreamFormat | undefined;
  outgrown = false;
  private wrongModel: Reason | undefined;
  private samples: FrameDecoder | undefined;
  /** Bytes that may be the start of a message. */
  private held: number[] = [];
  private message: string | undefined;
  /** Sample bytes that are not yet decoded. */
  private data: number[] = [];
  /** Only a frame's first byte has its top bit set, so the distance between two such is a frame's length. */
  private spacing = { since: Infinity, length: 0, run: 0 };

  constructor(private readonly settings: SpikerBoxSettings) {}

  get problem(): Reason | undefined {
    const { length, run } = this.spacing;
    if (this.wrongModel || this.samples || run < UNHEEDED_FRAMES) return this.wrongModel;
    return {
      code: 'channel-count-unheeded',
      values: { channels: length / 2 },
      message: `The shield keeps its number of channels at ${length / 2}; choose that number, or load the maker’s current sketch.`,
    };
  }

  push({ bytes }: Packet): DeviceFrame[] {
    for (const byte of bytes) {
      if (this.message !== undefined) this.hear(this.message + String.fromCharCode(byte));
      else {
        this.held.push(byte);
        while (!beginsLike(this.held, MESSAGE_START)) this.take(this.held.splice(0, 1)[0]);
        if (this.held.length === MESSAGE_START.length) {
          this.held = [];
          this.message = '';
        }
      }
    }
    if (!this.samples) return [];
    const frames = this.samples.push({ bytes: Uint8Array.from(this.data.splice(0)) });
    return this.outgrown ? [] : frames;
  }

  reset(): void {
    this.held = [];
    this.data = [];
    this.message = undefined;
    this.spacing = { since: Infinity, length: 0, run: 0 };
    this.samples?.reset();
  }

  private take(byte: number): void {
    const { spacing } = this;
    this.data.push(byte);
    if (byte >= 0x80) {
      const possible = spacing.since % 2 === 0 && spacing.since <= LONGEST_FRAME;
      spacing.run = possible ? (spacing.since === spacing.length ? spacing.run + 1 : 1) : 0;
      spacing.length = spacing.since;
      spacing.since = 0;
      if (spacing.run === AGREEING_FRAMES) this.count(spacing.length / 2);
    }
    spacing.since++;
    if (!this.samples && this.data.length > AGREEING_FRAMES * LONGEST_FRAME) this.data.shift();
  }

  private count(channels: number): void {
    const { model, rateHz } = this.settings;
    // A shield that has just started has yet to hear how many are wanted.
    if (model === 'MUSCLESS' && channels !== this.settings.channels) return;
    // An expansion board adds channels as it is plugged in.
    if (this.format) this.outgrown ||= channels !== this.format.columns.length;
    else {
      const { bits, rateHz: ownRateHz } = MODELS[model];
      const format = { columns: countColumns(channels, bits), rateHz: rateHz || ownRateHz(channels) };
      this.samples = new FrameDecoder(format, framing(channels, bits));
      this.format = this.samples.format;
      this.data = this.data.slice(-(2 * channels * AGREEING_FRAMES + 1));
    }
  }

  private hear(message: string): void {
    const ended = message.endsWith(MESSAGE_END);
    this.message = ended || message.length > LONGEST_MESSAGE ? undefined : message;
    const model = ended ? /HWT:(\w+);/.exec(message)?.[1] : undefined;
    if (model && Object.hasOwn(MODELS, model) && model !== this.settings.model) {
      const { name } = MODELS[model as Model];
      this.wrongModel = {
        code: 'wrong-model',
        values: { name },
        message: `This is a ${name}; choose that model.`,
      };
    }
  }
}

export const spikerBox: Driver<SpikerBoxSettings> = {
  id: 'spikerbox',
  name: 'Backyard Brains SpikerBox (USB)',
  role: 'emg',
  hint: 'A Pro from before 2023 is no serial device, and cannot be read.',
  defaults: { model: 'MUSCUSB1', channels: 1, baudRate: 230400, rateHz: 0 },
  fields: [
    { key: 'model', label: 'Model', options: Object.entries(MODELS).map(([id, { name }]) => [id, name]) },
    choice('channels', 'Shield’s channels', [1, 2, 3, 4, 5, 6]),
    BAUD_RATE,
    OWN_RATE,
  ],
  serial: ({ baudRate, model }) =>
    model === 'MUSCLESS'
      ? { baudRate, otherBaudRates: [222222], bootMs: 2500 }
      : { baudRate, fixed: model !== 'MUSCUSB1' },
  // The firmware looks at a command only when its line feed comes.
  commands: ({ model, channels }) => ({
    start: [
      command('b:;\n', 100),
      ...(model === 'MUSCLESS' ? [command(`c:${channels};\n`)] : []),
      ...(model === 'MSBPCDC' ? [command('start:;\n')] : []),
    ],
    stop: model === 'MSBPCDC' ? [command('h:;\n')] : [],
  }),
  decoder: (settings) => new SpikerBoxDecoder(settings),
};
