import type { Reason } from '../../recording/refusal';
import { repeat } from '../decoding/bytes';
import { LOWEST_ENVELOPE_HZ } from '../decoding/fields';
import {
  descriptionIn,
  isRefusedStart,
  MessageJoiner,
  OPCODES,
  replyIn,
  request,
  valuesIn,
  type ChannelDescription,
} from '../decoding/go-direct-messages';
import type {
  Command,
  Commands,
  Decoder,
  DeviceColumn,
  DeviceFrame,
  DeviceRole,
  Driver,
  Field,
  StreamFormat,
} from '../driver';
import type { Packet } from '../source';

/** What the maker's client sends to open a session. */
const GREETING = [0xa5, ...repeat(9, (index) => [0x4a - index, 6 + index]).flat(), 0x41];

const NOT_STARTED: Reason = {
  code: 'start-refused',
  message: 'The sensor refuses to start; choose a lower rate, or switch it off and on.',
};

type GoDirectSettings = { channel: number; rateHz: number };

const le32 = (value: number): number[] => repeat(4, (index) => (value >>> (8 * index)) & 0xff);
const zeros = (count: number): number[] => repeat(count, () => 0);

const rateFor = (wantedHz: number, { fastestHz = Infinity }: Partial<ChannelDescription> = {}): number =>
  Math.min(wantedHz, fastestHz);

/** The maker's client asks all of these before it starts a sensor, which may depend on them. */
function commands({ channel, rateHz }: GoDirectSettings): Commands {
  const numbered = (first: number, contents: number[][]): Command[] =>
    contents.map((content, index) => request(first - index, content));
  const questions = [OPCODES.status, OPCODES.identify, OPCODES.defaultChannels, OPCODES.channels];
  const describe = request(0xf9, [OPCODES.describe, channel]);
  const followUp = (heard: Uint8Array): Command[] => {
    const periodUs = 1e6 / rateFor(rateHz, descriptionIn(replyIn(heard, describe.bytes) ?? heard));
    return numbered(0xf8, [
      [OPCODES.period, 0xff, 0, ...le32(Math.round(periodUs)), ...zeros(4)],
      [OPCODES.start, 0xff, 1, ...le32(1 << channel), ...zeros(8)],
    ]);
  };
  const opening = [[OPCODES.init, ...GREETING], ...questions.map((opcode) => [opcode])];
  return {
    start: [...numbered(0xfe, opening), { ...describe, followUp }],
    stop: numbered(0xf6, [[OPCODES.stop, 0xff, 0, ...le32(-1)], [OPCODES.disconnect]]),
  };
}

function columnFor({ name, unit }: ChannelDescription, role: DeviceRole): DeviceColumn | undefined {
  if (role === 'force') return unit === 'N' ? { name, kind: 'force', toNewtons: 1 } : undefined;
  return /EMG/i.test(name) ? { name, unit, kind: /rect/i.test(name) ? 'envelope' : 'raw' } : undefined;
}

/** Believes a channel's values only once the sensor has said what they are, and how fast it can give them. */
class GoDirectDecoder implements Decoder {
  format: StreamFormat | undefined;
  problem: Reason | undefined;
  warning: Reason | undefined;
  private readonly joiner = new MessageJoiner();

  constructor(
    private readonly settings: GoDirectSettings,
    private readonly role: DeviceRole,
  ) {}

  push({ bytes }: Packet): DeviceFrame[] {
    const message = this.joiner.push(bytes);
    if (!message) return [];
    const description = descriptionIn(message);
    if (description?.channel === this.settings.channel) this.learn(description);
    if (isRefusedStart(message)) this.problem = NOT_STARTED;
    if (!this.format || this.problem) return [];
    const values = valuesIn(message, this.settings.channel).filter(Number.isFinite);
    return values.map((value) => ({ values: [value], lost: 0 }));
  }

  reset(): void {
    this.joiner.reset();
  }

  private learn(description: ChannelDescription): void {
    const { channel, name, unit } = description;
    const column = columnFor(description, this.role);
    if (!column) {
      const found = name ? `is ${name} in ${unit}` : 'is empty';
      const message = `Channel ${channel} of this sensor ${found}; choose the channel that is ${this.role === 'emg' ? 'EMG' : 'force in N'}.`;
      this.problem = { code: 'wrong-channel', values: { channel, name, unit }, message };
      return;
    }
    const rateHz = rateFor(this.settings.rateHz, description);
    this.problem = undefined;
    this.format ??= { columns: [column], rateHz };
    if (rateHz === this.settings.rateHz) return;
    const message = `This channel gives at most ${Math.floor(rateHz)} Hz, so it is read at that rate.`;
    this.warning = { code: 'rate-limited', values: { rateHz }, message };
  }
}

const FIELDS: Field[] = [
  { key: 'channel', label: 'Channel', min: 0, max: 30, whole: true },
  { key: 'rateHz', label: 'Sample rate (Hz)', min: LOWEST_ENVELOPE_HZ, max: 1000 },
];

function goDirect(role: DeviceRole): Omit<Driver<GoDirectSettings>, 'id' | 'name' | 'hint' | 'defaults'> {
  return {
    role,
    fields: FIELDS,
    bluetooth: () => ({
      filters: [{ namePrefix: 'GDX' }],
      services: ['d91714ef-28b9-4f91-ba16-f0d9a604f112'],
      notify: ['b41e6675-a329-40e0-aa01-44d2f444babe'],
      write: { characteristic: 'f4bf14a6-c7d5-4b6d-8aa8-df1a7c83adcb' },
    }),
    commands,
    decoder: (settings) => new GoDirectDecoder(settings, role),
  };
}

export const goDirectForce: Driver<GoDirectSettings> = {
  ...goDirect('force'),
  id: 'go-direct-force',
  name: 'Vernier Go Direct hand dynamometer (Bluetooth)',
  hint: 'Press its button, and choose GDX-HD. Vernier makes it for teaching, not for medical use.',
  defaults: { channel: 1, rateHz: 50 },
};

export const goDirectEmg: Driver<GoDirectSettings> = {
  ...goDirect('emg'),
  id: 'go-direct-emg',
  name: 'Vernier Go Direct EKG, as EMG (Bluetooth)',
  hint: 'Press its button, and choose GDX-EKG. If channel 3 cannot keep 200 Hz, use the rectified channel 4 at 100 Hz. Vernier makes it for teaching, not for medical use.',
  defaults: { channel: 3, rateHz: 200 },
};
