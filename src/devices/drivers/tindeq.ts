import type { Reason } from '../../recording/refusal';
import { command, repeat, SMALLEST_PAYLOAD, viewOf } from '../decoding/bytes';
import type { Decoder, Driver, DeviceFrame, StreamFormat } from '../driver';
import { NEWTONS_PER_KG } from '../force-scale';
import type { Packet } from '../source';

const uuid = (part: number): string => `7e4e170${part}-1ea6-40c9-9dcc-13d34ffead57`;
const [START, STOP] = [0x65, 0x66];
const [WEIGHTS, LOW_BATTERY] = [1, 4];
const RECORD_BYTES = 8;
const BATTERY_LOW: Reason = {
  code: 'battery-low',
  message: 'The Progressor’s battery is low; charge it soon.',
};

class ProgressorDecoder implements Decoder {
  readonly format: StreamFormat = { columns: [{ name: 'Weight', kind: 'force', toNewtons: NEWTONS_PER_KG }] };
  warning: Reason | undefined;
  private last: { microseconds: number; stampS: number } | undefined;
  private lost = 0;

  push({ bytes }: Packet): DeviceFrame[] {
    if (bytes[0] === LOW_BATTERY) this.warning = BATTERY_LOW;
    if (bytes[0] !== WEIGHTS || bytes.length < 2 || bytes[1] % RECORD_BYTES !== 0) return [];
    // The smallest MTU cuts a notification short. With any other wrong length, no record's place is known.
    if (bytes.length !== 2 + bytes[1] && (bytes.length !== SMALLEST_PAYLOAD || bytes.length > 2 + bytes[1]))
      return [];
    const count = Math.floor((bytes.length - 2) / RECORD_BYTES);
    const frames = repeat(count, (index) => this.frameAt(viewOf(bytes), 2 + index * RECORD_BYTES));
    this.lost += bytes[1] / RECORD_BYTES - count;
    return frames;
  }

  reset(): void {
    this.last = undefined;
    this.lost = 0;
    this.warning = undefined;
  }

  private frameAt(view: DataView, at: number): DeviceFrame {
    const microseconds = view.getUint32(at + 4, true);
    // The difference is taken in 32 bits, because the clock wraps after 71 minutes.
    const { last = { microseconds, stampS: microseconds / 1e6 }, lost } = this;
    const stampS = last.stampS + ((microseconds - last.microseconds) | 0) / 1e6;
    this.last = { microseconds, stampS };
    this.lost = 0;
    return { values: [view.getFloat32(at, true)], lost, stampS };
  }
}

export const tindeq: Driver = {
  id: 'tindeq',
  name: 'Tindeq Progressor (Bluetooth)',
  role: 'force',
  hint: 'Press its button first: it switches itself off after ten minutes.',
  defaults: {},
  fields: [],
  bluetooth: () => ({
    filters: [{ namePrefix: 'Progressor' }],
    services: [uuid(1)],
    notify: [uuid(2)],
    write: { characteristic: uuid(3) },
  }),
  commands: () => ({ start: [command([START])], stop: [command([STOP])] }),
  decoder: () => new ProgressorDecoder(),
};
