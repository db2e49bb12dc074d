import { withCrc16 } from '../../../src/devices/decoding/bytes';
import type { DeviceSettings } from '../../../src/devices/driver';
import { be16, float, le16, le32, times } from './stand-ins/stand-in';
import { hex, join, text } from './support';

/** The device's side of a protocol. A unit is what it sends at once: a frame, a line or a notification. */
export interface Encoder {
  settings?: DeviceSettings;
  opening?: Uint8Array | Uint8Array[];
  lane?: number;
  unit(index: number): Uint8Array;
  /** The first value of a unit's first frame. */
  first(index: number): number;
  framesPerUnit?: number;
  /** Notifications arrive whole, so they are never cut. */
  whole?: boolean;
  lanes?: number;
  /** What shows a loss: a counter shows missing frames, a checksum damaged ones. */
  shows: ('missing' | 'damaged')[];
  /** For a protocol with no counter or checksum: whether the device could have sent these very bytes. No reader can then tell. */
  couldSend?(bytes: Uint8Array): boolean;
  /** Its frames have no marks, so only a new connection finds them again. */
  unmarked?: boolean;
}

const level = (index: number) => (37 * index + 11) % 1000;
const le64 = (word: bigint) => [...new Uint8Array(BigUint64Array.of(word).buffer)];

/** Polynomial long division, unlike the driver's shift register. */
function remainder4(bytes: number[]) {
  let rest = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  for (let bit = BigInt(8 * bytes.length); bit >= 4n; bit--)
    if ((rest >> bit) & 1n) rest ^= 0x13n << (bit - 4n);
  return Number(rest);
}

export function bitalinoFrame(counter: number, counts: number[]) {
  const word = counts.reduce(
    (sum, count, i) => sum | (BigInt(count) << BigInt([42, 32, 22, 12, 6, 0][i])),
    0n,
  );
  const bytes = le64(word | (BigInt(counter % 16) << 60n)).slice(-[3, 4, 6, 7, 8, 8][counts.length - 1]);
  bytes[bytes.length - 1] |= remainder4(bytes);
  return Uint8Array.from(bytes);
}

function unoFrame(counter: number, counts: number[]) {
  const fields = [...counts, counter % 2 ** 14];
  return withCrc16([
    0xa1,
    ...le64(fields.reduce((sum, field, i) => sum | (BigInt(field) << BigInt(10 * i)), 0n)),
  ]);
}

export function progressorRecords(records: [kg: number, microseconds: number][]) {
  const clock = (microseconds: number) => new Uint8Array(Uint32Array.of(microseconds).buffer);
  return join([
    [1, 8 * records.length],
    ...records.flatMap(([kg, microseconds]) => [float(kg), clock(microseconds)]),
  ]);
}

/** Whether some line is as well formed as the eight that the suite damages, and yet is none of them. */
function forgesLine(form: RegExp, unit: (index: number) => Uint8Array) {
  const linesOf = (bytes: Uint8Array) =>
    new TextDecoder()
      .decode(bytes)
      .split('\n')
      .map((line) => line.trim());
  const sent = new Set(linesOf(join([times(8, (i) => [...unit(30 + i)])])));
  return (bytes: Uint8Array) => linesOf(bytes).some((line) => form.test(line) && !sent.has(line));
}

const line = (i: number) => text(`${level(i)}.00,${i % 7}.50\r\n`);
const gaugeLine = (i: number) => text(`${level(i)}.00 N\r\n`);
const lines: Encoder = {
  opening: text('\n'),
  unit: line,
  first: level,
  couldSend: forgesLine(/^[\s,;|]*([+-]?\d*\.\d\d([\s,;|]+|$)){2}$/, line),
  shows: [],
};
const bitalino: Encoder = {
  unit: (i) => bitalinoFrame(i, [level(i), level(i + 500)]),
  first: (i) => ((level(i) / 1024 - 0.5) * 3300) / 1009,
  shows: ['missing', 'damaged'],
};

/** A Go Direct sensor's reply to `50 n`. */
export function goDirectDescription(channel: number, name: string, unit: string) {
  const reply = new Uint8Array(154);
  reply.set([0xb8, 154, 0, 0, 0x50, 0xf9, channel]);
  reply.set(text(name), 14);
  reply.set(text(unit), 74);
  reply.set(le32(2500), 130);
  return reply;
}

const goDirect = (channel: number, name: string, unit: string): Encoder => ({
  opening: goDirectDescription(channel, name, unit),
  unit: (i) => join([[0x20, 17, 0, 0, 6, 1 << channel, 0, 2, 0], float(level(i)), float(1)]),
  first: level,
  framesPerUnit: 2,
  whole: true,
  shows: [],
});

const shimmer3R: Encoder = {
  opening: hex('FF  FF 02 20 00 00 00 00 01 00 00 00 03 01 1D 1E 1F'),
  unit: (i) => join([[0], le32(32 * (i - 100)).slice(0, 3), [0x80, 1], be16(level(i)), [0xff, 0xff, i]]),
  first: (i) => ((65536 + level(i)) * 2420) / 12 / 8388607,
  shows: ['missing'],
};
const shimmer3: Encoder = {
  opening: hex('FF  FF 02 20 00 00 00 00 01 03 01 1D 23 24'),
  unit: (i) => join([[0], le32(32 * (i - 100)).slice(0, 3), [0x80], be16(level(i)), [0xff, i]]),
  first: (i) => (128 * level(i) * 2420) / 12 / 8388607,
  shows: ['missing'],
};

const trignoFrame = (i: number) =>
  join([times(16, (slot) => float([0, 2, 15].includes(slot) ? (1 + level(i + slot)) * 1.1e-5 : 0))]);
const json = (value: object) => text(JSON.stringify(value));

function isJson(bytes: Uint8Array) {
  try {
    return Boolean(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    return false;
  }
}

export const ENCODERS: Record<string, Encoder> = {
  'text-serial': lines,
  'text-bluetooth': lines,
  'text-force': lines,
  'text-tcp': lines,
  'text-tcp-force': lines,
  trigno: {
    opening: join(Array(1000).fill(trignoFrame(0))),
    lane: 1,
    unit: trignoFrame,
    first: (i) => (1 + level(i)) * 1.1e-5,
    shows: [],
    couldSend: (bytes) => bytes.length % 64 === 0,
    unmarked: true,
  },
  noraxon: {
    opening: [
      json({ headers: [{ index: 4, name: 'EMG 1', type: 'real.emg', units: 'uV', samplerate: 2000 }] }),
      json({ channels: [] }),
    ],
    unit: (i) => json({ channels: [{ index: 4, sampleindex: 2 * i, samples: [level(i), 0.5] }] }),
    first: level,
    framesPerUnit: 2,
    whole: true,
    shows: ['missing'],
    couldSend: isJson,
  },
  'myoware-serial': lines,
  'myoware-ble': lines,
  'mark-10': {
    opening: text('\n'),
    unit: gaugeLine,
    first: level,
    shows: [],
    couldSend: forgesLine(/^[+-]?\d*\.\d\d\s*N$/, gaugeLine),
  },
  'go-direct-force': goDirect(1, 'Force', 'N'),
  'go-direct-emg': goDirect(3, 'EMG', 'mV'),
  shimmer3,
  shimmer3r: shimmer3R,
  'bitalino-serial': bitalino,
  'bitalino-ble': bitalino,
  'sinew-uno': {
    unit: (i) => unoFrame(i, [level(i), 1, 2, 3, 1023]),
    first: level,
    shows: ['missing', 'damaged'],
  },
  cyton: {
    unit: (i) =>
      join([[0xa0, i & 255], times(8, (c) => [0, ...be16(level(i + c))]), Array(6).fill(0), [0xc0]]),
    first: (i) => (level(i) * 4.5e6) / 24 / 8388607,
    shows: ['missing'],
  },
  spikerbox: {
    settings: { model: 'MSBPCDC', channels: 2 },
    unit: (i) => Uint8Array.of(0x80 | (level(i) >> 7), level(i) & 127, 1, i & 127),
    first: level,
    couldSend: (bytes) =>
      bytes.length % 4 === 0 && bytes.every((byte, at) => byte >= 0x80 === (at % 4 === 0)),
    shows: [],
  },
  chords: {
    opening: text('NPG-LITE\r\n'),
    unit: (i) => join([[0xc7, 0x7c, i & 255], times(6, (c) => be16(level(i + c))), [1]]),
    first: level,
    shows: ['missing'],
  },
  'npg-lite-ble': {
    unit: (i) => join([times(10, (r) => [(10 * i + r) & 255, ...times(3, (c) => be16(level(i + r + c)))])]),
    first: level,
    framesPerUnit: 10,
    whole: true,
    shows: ['missing'],
  },
  myo: {
    unit: (i) => join([times(16, (k) => [(level(i) + k) % 100])]),
    first: (i) => level(i) % 100,
    framesPerUnit: 2,
    whole: true,
    lanes: 4,
    shows: ['missing'],
  },
  tindeq: {
    unit: (i) => progressorRecords([0, 1].map((r) => [level(i), 12_500 * (2 * i + r)])),
    first: level,
    framesPerUnit: 2,
    whole: true,
    shows: [],
  },
  modbus: { unit: (i) => withCrc16([1, 3, 4, 0, 0, ...be16(level(i))]), first: level, shows: ['damaged'] },
  'robotiq-ft300': {
    unit: (i) => withCrc16([0x20, 0x4e, ...times(6, (axis) => le16(level(i + axis)))]),
    first: (i) => level(i) / 100,
    shows: ['damaged'],
  },
  'sri-m8128': {
    unit(i) {
      const values = times(6, (axis) => float(level(i + axis)));
      return join([[0xaa, 0x55, 0, 27], be16(i), values, [values.reduce((sum, byte) => sum + byte) & 255]]);
    },
    first: level,
    shows: ['missing', 'damaged'],
  },
};
