import { text } from '../support';
import { float, le32, StandIn, times, wiggle } from './stand-in';

type Channel = [name: string, unit: string, shortestUs: number, level: number];

const CHANNELS: Record<string, Record<number, Channel>> = {
  'GDX-HD': { 1: ['Force', 'N', 20_000, 123.5], 2: ['X-axis acceleration', 'm/s²', 10_000, 9.8] },
  'GDX-EKG': { 1: ['EKG', 'mV', 2500, 0], 3: ['EMG', 'mV', 2500, 0], 4: ['EMG Rectified', 'mV', 2500, 1] },
};
const padded = (content: string, length: number) => times(length, (index) => [text(content)[index] ?? 0]);

/** After the maker's two clients: nothing works before the greeting, and each reply is awaited. */
export class GoDirect extends StandIn {
  refusesStart = false;
  private readonly channels: Record<number, Channel>;
  private command: number[] = [];
  private greeted = false;
  private replying = false;
  private periodUs = 0;
  private mask = 0;

  constructor(model: keyof typeof CHANNELS) {
    super();
    this.channels = CHANNELS[model];
    this.gatt = {
      name: `${model} 151000C1`,
      services: {
        'd91714ef-28b9-4f91-ba16-f0d9a604f112': {
          'f4bf14a6-c7d5-4b6d-8aa8-df1a7c83adcb': ['writeWithoutResponse'],
          'b41e6675-a329-40e0-aa01-44d2f444babe': ['notify'],
        },
      },
    };
  }

  protected override setup() {
    this.greeted = this.replying = false;
  }

  protected override hear(byte: number) {
    if (this.command.push(byte) !== this.command[1]) return;
    const [head, length, counter, sum, opcode, ...values] = this.command.splice(0);
    const sound =
      head === 0x58 && values.reduce((a, b) => a + b, head + length + counter + opcode) % 256 === sum;
    this.greeted ||= sound && opcode === 0x1a && values.length === 20;
    if (!sound || !this.greeted || this.replying) return;
    this.replying = true;
    this.after(80, () => {
      this.replying = false;
      this.message(0xb8, [opcode, counter, ...this.obey(opcode, values)]);
    });
  }

  private obey(opcode: number, values: number[]) {
    const argument = () => new DataView(Uint8Array.from(values).buffer).getUint32(2, true);
    if (opcode === 0x1b) this.periodUs = argument();
    if (opcode === 0x18 && this.refusesStart) return [1];
    if (opcode === 0x18) [this.mask, this.rateHz] = [argument(), 1e6 / this.periodUs];
    if (opcode === 0x19) this.rateHz = 0;
    if (opcode !== 0x50) return times(opcode === 0x55 ? 148 : 4, () => [0]);
    const [name, unit, shortestUs] = this.channels[values[0]] ?? ['', '', 0];
    const limits = [...padded('', 24), ...le32(shortestUs), ...padded('', 20)];
    return [values[0], 0, ...le32(name ? 400 : 0), 0, 0, ...padded(name, 60), ...padded(unit, 32), ...limits];
  }

  private message(head: number, body: number[]) {
    const bytes = [head, 4 + body.length, 0, 0, ...body];
    while (bytes.length > 0) this.send(bytes.splice(0, 20));
  }

  protected override sample(index: number) {
    const [, , , level] = this.channels[Math.log2(this.mask)] ?? ['', '', 0, 0];
    this.message(0x20, [6, this.mask, 0, 1, 0, ...float(level + (level > 1 ? 0 : wiggle(index) / 100))]);
  }
}
