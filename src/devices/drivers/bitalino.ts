import { bitsOf, command, littleEndian, repeat } from '../decoding/bytes';
import { choice } from '../decoding/fields';
import { FrameDecoder, type Framing } from '../decoding/frame-decoder';
import type { DeviceColumn, Driver } from '../driver';

const SERVICE = 'c566488a-0882-4e1b-a6d0-0b717e652234';
const FRAME_BYTES = [3, 4, 6, 7, 8, 8];
/** The first bit and the width of each channel, in a frame padded to 64 bits. */
const FIELDS = [
  [42, 10],
  [32, 10],
  [22, 10],
  [12, 10],
  [6, 6],
  [0, 6],
];
/** Firmware from 4.2 takes FF in any state. Every BITalino takes 00 while it runs. */
const [BE_IDLE, STOP, RATE_1000_HZ] = [0xff, 0, 0xc3];

type BitalinoSettings = { channels: number; gain: number };

const millivolts = (count: number, bits: number, gain: number): number =>
  ((count / 2 ** bits - 0.5) * 3300) / gain;

function crc4(frame: Uint8Array): number {
  let crc = 0;
  frame.forEach((byte, index) => {
    const bits = index === frame.length - 1 ? byte & 0xf0 : byte;
    for (let bit = 7; bit >= 0; bit--) {
      crc = (crc << 1) | ((bits >> bit) & 1);
      if (crc & 0x10) crc ^= 0x13;
    }
  });
  return crc;
}

function framing({ channels, gain }: BitalinoSettings): Framing {
  const length = FRAME_BYTES[channels - 1];
  return {
    length,
    read(frame) {
      if (crc4(frame) !== (frame[length - 1] & 0xf)) return undefined;
      const word = littleEndian(frame) << BigInt(64 - 8 * length);
      const fields = FIELDS.slice(0, channels);
      const values = fields.map(([from, bits]) => millivolts(bitsOf(word, from, bits), bits, gain));
      return { counter: bitsOf(word, 60, 4), values };
    },
    // There is no sync byte, and one wrong alignment in sixteen passes the CRC.
    run: 5,
    doubtsFirst: true,
  };
}

const bitalino: Omit<Driver<BitalinoSettings>, 'id' | 'name' | 'hint'> = {
  role: 'emg',
  defaults: { channels: 2, gain: 1009 },
  fields: [
    choice('channels', 'Inputs, from A1', [1, 2, 3, 4, 5, 6]),
    { key: 'gain', label: 'Sensor gain', min: 1, max: 100_000 },
  ],
  commands: ({ channels }) => ({
    start: [BE_IDLE, RATE_1000_HZ, (2 ** channels - 1) * 4 + 1].map((byte) => command([byte], 100)),
    stop: [command([STOP])],
  }),
  decoder(settings) {
    const columns = repeat(settings.channels, (index): DeviceColumn => {
      const bits = FIELDS[index][1];
      const rail = (count: number): number => millivolts(count, bits, settings.gain);
      return { name: `A${index + 1}`, kind: 'raw', unit: 'mV', range: [rail(0), rail(2 ** bits - 1)] };
    });
    return new FrameDecoder({ columns, rateHz: 1000, counterPeriod: 16 }, framing(settings));
  },
};

export const bitalinoSerial: Driver<BitalinoSettings> = {
  ...bitalino,
  id: 'bitalino-serial',
  name: 'BITalino (classic Bluetooth)',
  hint: 'Pair it in the system’s settings first, with PIN 1234; it then appears as a serial port.',
  serial: () => ({ baudRate: 115200, fixed: true, bootMs: 100 }),
};

export const bitalinoBluetooth: Driver<BitalinoSettings> = {
  ...bitalino,
  id: 'bitalino-ble',
  name: 'BITalino (Bluetooth LE)',
  hint: 'If the measured rate stays under 1000 Hz, use fewer inputs.',
  bluetooth: () => ({
    filters: [{ services: [SERVICE] }],
    services: [SERVICE],
    notify: ['40fdba6b-672e-47c4-808a-e529adff3633'],
    write: { characteristic: '4051eb11-bf0a-4c74-8730-a48f4193fcea' },
  }),
};
