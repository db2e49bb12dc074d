import { bitalinoFrame } from '../encoders';
import { be16, le16, StandIn, times, wiggle } from './stand-in';

const PAIRED = { bluetoothServiceClassId: '00001101-0000-1000-8000-00805f9b34fb' };

/** The dongle and the board behind it, which the port's opening does not restart. */
export class Cyton extends StandIn {
  override baudRate = 115200;
  switchedOn = true;
  /** The channels that are still tied to the common reference. */
  readonly onSrb2 = new Set('12345678');
  private settings: string | undefined;
  private deafUntilMs = 0;

  protected override hear(byte: number) {
    const key = String.fromCharCode(byte);
    if (!this.switchedOn) {
      if (key === 'v')
        this.after(270, () => this.send('Failure: Communications timeout - Device failed to poll Host$$$'));
    } else if (this.nowMs < this.deafUntilMs) return;
    else if (this.settings !== undefined) this.setChannel(key);
    else if (key === 'x') this.settings = '';
    else if (key === 'b' || key === 's') this.rateHz = key === 'b' ? 250 : 0;
    else if (key === 'v') {
      for (const channel of '12345678') this.onSrb2.add(channel);
      this.deafUntilMs = this.nowMs + 900;
      this.after(900, () => this.send('OpenBCI V3 8-16 channel\nFirmware: v3.1.2\n$$$'));
    }
  }

  private setChannel(key: string) {
    const settings = this.settings!;
    this.settings = key === 'X' ? undefined : settings + key;
    if (key !== 'X') return;
    if (settings.length !== 7) return this.send('Failure: too few chars$$$');
    if (settings[5] === '0') this.onSrb2.delete(settings[0]);
    this.send(`Success: Channel set for ${settings[0]}$$$`);
  }

  protected override sample(index: number) {
    this.send([
      0xa0,
      index & 255,
      ...times(8, () => [0, ...be16(1000 + wiggle(index))]),
      0,
      0,
      0,
      0,
      0,
      0,
      0xc0,
    ]);
  }
}

/** After the (r)evolution's receive interrupt. The original stops only on 00. */
export class Bitalino extends StandIn {
  override port = PAIRED;
  override gatt = {
    name: 'BiTalino BLE',
    services: {
      'c566488a-0882-4e1b-a6d0-0b717e652234': {
        '4051eb11-bf0a-4c74-8730-a48f4193fcea': ['write'],
        '40fdba6b-672e-47c4-808a-e529adff3633': ['notify'],
      },
    },
  };
  private chosenHz = 1000;
  private channels = 0;

  constructor(private readonly original = false) {
    super();
  }

  protected override hear(byte: number) {
    if (this.rateHz > 0) {
      if (byte === 0 || (byte === 0xff && !this.original)) this.rateHz = 0;
    } else if ((byte & 0x3f) === 3) this.chosenHz = 10 ** (byte >> 6);
    else if ((byte & 3) === 1) {
      this.channels = (byte >> 2).toString(2).replaceAll('0', '').length;
      this.rateHz = this.chosenHz;
    }
  }

  protected override sample(index: number) {
    this.send(bitalinoFrame(index, Array(this.channels).fill(512 + wiggle(index))));
  }
}

const myo = (part: string) => `d506${part}-a904-deb9-4748-2c7f4a124842`;

/** After the maker's header. Left to itself it falls asleep. */
export class Myo extends StandIn {
  override gatt = {
    name: 'Renamed by its owner',
    services: {
      [myo('0001')]: { [myo('0401')]: ['write'] },
      [myo('0005')]: Object.fromEntries(
        ['0105', '0205', '0305', '0405'].map((part) => [myo(part), ['notify']]),
      ),
    },
  };
  staysAwake = false;

  override receive([command, length, ...values]: Uint8Array) {
    if (length !== values.length) return;
    if (command === 9) this.staysAwake = values[0] === 1;
    if (command === 1) this.rateHz = values[0] >= 2 ? 100 : 0;
  }

  protected override sample(index: number) {
    this.send(
      times(16, (pod) => [wiggle(index + pod)]),
      index % 4,
    );
  }
}

const shimmer = (part: number) => `65333333-a115-11e2-9e9a-0800200ca10${part}`;
const ARGUMENTS: Record<number, number> = { 0x05: 2, 0x08: 3, 0x5e: 1, 0x61: 13 };

/** After LogAndStream, which refuses every setting while it senses, and lists its channels when asked. */
export class Shimmer extends StandIn {
  override port = PAIRED;
  override gatt = {
    name: 'Shimmer3R-1A2B',
    services: { [shimmer(0)]: { [shimmer(1)]: ['notify'], [shimmer(2)]: ['write'] } },
  };
  /** It was started with its own button. */
  logging = false;
  hasExg = true;
  leadsOff = 0;
  /** The chip had no new sample, so the old bytes are sent again. */
  isStale: (index: number) => boolean = () => !this.hasExg;
  private ticks = 640;
  private sensors = [0x80, 0, 0];
  private powered = false;
  private gain = 6;
  private command: number[] = [];

  constructor(private readonly model: '3' | '3R') {
    super();
  }

  /** The bytes of each ExG input. A Shimmer3 goes by its settings alone, with or without the board. */
  private get width() {
    return this.hasExg || this.model === '3' ? { '16,0,0': 3, '0,0,16': 2 }[this.sensors.join()] : undefined;
  }

  protected override hear(byte: number) {
    if (this.command.push(byte) <= (ARGUMENTS[this.command[0]] ?? 0)) return;
    const [opcode, ...values] = this.command.splice(0);
    const refused = values.length > 0 && (this.logging || this.rateHz > 0);
    this.after(30, () => (refused ? this.send([0xfe]) : this.obey(opcode, values)));
  }

  private obey(opcode: number, values: number[]) {
    this.send([0xff]);
    if (opcode === 0x05) this.ticks = values[0] + 256 * values[1];
    if (opcode === 0x08) this.sensors = values;
    if (opcode === 0x5e) this.powered = values[0] === 1;
    if (opcode === 0x61 && values[0] === 0) this.gain = [6, 1, 2, 3, 4, 8, 12][(values[6] >> 4) & 7];
    if (opcode === 0x07 || opcode === 0x20) this.rateHz = opcode === 0x07 ? 32768 / this.ticks : 0;
    if (opcode !== 0x01) return;
    const channels = { 3: [0x1d, 0x1e, 0x1f], 2: [0x1d, 0x23, 0x24] }[this.width!] ?? [0, 1, 2];
    this.send([
      0x02,
      ...le16(this.ticks),
      ...Array(this.model === '3' ? 4 : 7).fill(0x11),
      3,
      1,
      ...channels,
    ]);
  }

  /** Plus and minus one millivolt. The clock wraps in the first second, and some stamps are a tick late. */
  protected override sample(index: number) {
    const clock = 2 ** 24 - 9999 + index * this.ticks + (index % 5 === 0 ? 1 : 0);
    const count = this.powered ? Math.round((8_388_607 * this.gain) / 2420) : 0;
    const bytesOf = (value: number) => (this.width === 2 ? be16(value >> 7) : [value >> 16, ...be16(value)]);
    const status = this.isStale(index) ? 0 : 0x80 | this.leadsOff;
    const data = this.width ? [status, ...[count, -count].flatMap(bytesOf)] : times(6, () => [7]);
    this.send([0, ...le16(clock), clock >> 16, ...data]);
  }
}
