import type { Reason } from '../../recording/refusal';
import { command, repeat, skipped, SMALLEST_PAYLOAD, viewOf } from '../decoding/bytes';
import { countColumns } from '../decoding/fields';
import type { Decoder, Driver, DeviceFrame, StreamFormat } from '../driver';
import type { Packet } from '../source';

const RECORDS = 10;
const BITS = 12;
const CUT_SHORT: Reason = {
  code: 'notifications-cut',
  message: 'This computer’s Bluetooth cuts the board’s messages short; connect it by USB instead.',
};

class NpgLiteDecoder implements Decoder {
  format: StreamFormat | undefined;
  problem: Reason | undefined;
  private counter: number | undefined;

  push({ bytes }: Packet): DeviceFrame[] {
    if (bytes.length === SMALLEST_PAYLOAD && !this.format) {
      this.problem = CUT_SHORT;
    }
    const size = bytes.length / RECORDS;
    const channels = (size - 1) / 2;
    if (!(this.format ? [this.format.columns.length] : [3, 6]).includes(channels)) return [];
    const valuesOf = (record: number): number[] =>
      repeat(channels, (index) => viewOf(bytes).getUint16(record * size + 1 + 2 * index));
    const records = repeat(RECORDS, valuesOf);
    if (records.flat().some((value) => value >= 2 ** BITS)) return [];

    this.format ??= { columns: countColumns(channels, BITS), rateHz: 500, counterPeriod: 256 };
    this.problem = undefined;
    return records.map((values, record) => {
      const lost = skipped(this.counter, bytes[record * size], 256);
      this.counter = bytes[record * size];
      return { values, lost };
    });
  }

  reset(): void {
    this.counter = undefined;
  }
}

export const npgLite: Driver = {
  id: 'npg-lite-ble',
  name: 'NPG-Lite (Bluetooth)',
  role: 'emg',
  hint: 'Three or six channels at 500 Hz, with the maker’s Bluetooth firmware.',
  defaults: {},
  fields: [],
  bluetooth: () => ({
    filters: [{ namePrefix: 'NPG' }],
    services: ['4fafc201-1fb5-459e-8fcc-c5c9c331914b'],
    notify: ['beb5483e-36e1-4688-b7f5-ea07361b26a8'],
    write: { characteristic: '0000ff01-0000-1000-8000-00805f9b34fb' },
  }),
  commands: () => ({ start: [command('START')], stop: [command('STOP')] }),
  decoder: () => new NpgLiteDecoder(),
};
