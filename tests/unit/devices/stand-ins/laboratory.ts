import { float, StandIn, times, wiggle } from './stand-in';

/** What a laboratory system measures: sample `index` of a channel. */
export type Feed = (index: number) => number;

/**
 * The Trigno Control Utility, after LibEMG's client and the SDK guide as other clients quote it. Commands and replies
 * are on lane 0, and the EMG port is lane 1.
 */
export class Trigno extends StandIn {
  /** Volts, by slot. */
  sensors: Record<number, Feed> = { 2: (i) => (40 + wiggle(i)) * 1e-6, 5: (i) => wiggle(i + 9) * 1e-6 };
  compatible = true;
  upsampling = false;
  bigEndian = false;
  /** For each frame of 13.5 ms, where backwards compatibility is off. */
  mostSamples = 26;
  /** Another client is in control. */
  follower = false;
  /** An early server, which knows little but START and STOP. */
  terse = false;
  private packet: string[] = [];

  override connected() {
    this.packet = [];
    this.send('Delsys Trigno System Digital Protocol Version 3.6.0 \r\n\r\n');
  }

  protected override hear(byte: number) {
    const line = this.readUntil('\n', byte)?.trim();
    if (line) this.packet.push(line);
    if (line === '') for (const command of this.packet.splice(0)) this.send(`${this.obey(command)}\r\n\r\n`);
  }

  private obey(command: string) {
    if (this.follower && !command.endsWith('?')) return 'CANNOT COMPLETE';
    if (command === 'STOP' && this.rateHz === 0) return 'CANNOT COMPLETE';
    if (command === 'START' || command === 'STOP') {
      const lockedHz = this.upsampling || this.terse ? 2000 : 15 / 0.0135;
      this.rateHz = command === 'STOP' ? 0 : this.compatible ? lockedHz : this.mostSamples / 0.0135;
      return 'OK';
    }
    this.upsampling ||= command === 'UPSAMPLE ON';
    const replies = {
      'UPSAMPLE ON': 'OK',
      'ENDIANNESS?': this.bigEndian ? 'BIG' : 'LITTLE',
      'BACKWARDS COMPATIBILITY?': this.compatible ? 'YES' : 'NO',
      'UPSAMPLING?': `UPSAMPLING ${this.upsampling ? 'ON' : 'OFF'}`,
      'FRAME INTERVAL?': '0.0135',
      'MAX SAMPLES EMG?': `${this.mostSamples}`,
    };
    return (!this.terse && replies[command]) || 'INVALID COMMAND';
  }

  protected override sample(index: number) {
    const bytesOf = (slot: number) => float(this.sensors[slot + 1]?.(index) ?? 0);
    this.send(
      times(16, (slot) => (this.bigEndian ? bytesOf(slot).reverse() : bytesOf(slot))),
      1,
    );
  }
}

export interface Mr3Channel {
  name: string;
  type: string;
  units: string;
  samplerate: number;
  feed: Feed;
}

/** MR3's HTTP streaming, after the maker's MATLAB client and its ports to Python. Each write is the path of one request. */
export class Mr3 extends StandIn {
  channels: Mr3Channel[] = [
    { name: 'Biceps', type: 'real.emg', units: 'uV', samplerate: 2000, feed: (i) => 40 + wiggle(i) },
    { name: 'Forearm', type: 'vector3.accel', units: 'mG', samplerate: 200, feed: () => 1000 },
    { name: 'Triceps', type: 'real.emg', units: 'uV', samplerate: 2000, feed: (i) => wiggle(i + 9) },
    { name: 'Biodex', type: 'real.torque', units: 'ft*lb', samplerate: 100, feed: () => 10 },
  ];
  measuring = true;
  /** How many samples of each enabled channel have been handed over. */
  private readonly taken = new Map<number, number>();

  override receive(bytes: Uint8Array) {
    this.send(this.reply(new TextDecoder().decode(bytes)) ?? '');
  }

  /** Undefined for an error status. */
  reply(path: string) {
    const [, verb, which] = path.split('/');
    const dueOf = (index: number) => Math.floor((this.nowMs * this.channels[index].samplerate) / 1000);
    if (!this.measuring) return undefined;
    if (verb === 'headers')
      return JSON.stringify({ headers: this.channels.map((own, index) => ({ ...own, index })) });
    if (path === '/disable/all') this.taken.clear();
    if (verb === 'enable') this.taken.set(Number(which), dueOf(Number(which)));
    if (verb !== 'samples') return '{}';
    const channels = [...this.taken].map(([index, sampleindex]) => {
      this.taken.set(index, dueOf(index));
      const samples = times(dueOf(index) - sampleindex, (i) => [this.channels[index].feed(sampleindex + i)]);
      return { index, sampleindex, samples };
    });
    return JSON.stringify({ channels });
  }
}

/** Any program that serves lines. */
export class Program extends StandIn {
  constructor(
    private readonly paceHz: number,
    private readonly print: (index: number) => string,
    private readonly header = '',
  ) {
    super();
  }

  override connected() {
    this.send(`${this.header}\n`);
    this.rateHz = this.paceHz;
  }

  protected override sample(index: number) {
    this.send(`${this.print(index)}\n`);
  }
}
