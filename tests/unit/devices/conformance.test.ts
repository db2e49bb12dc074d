import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkSettings } from '../../../src/devices/decoding/fields';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import type { DeviceFrame } from '../../../src/devices/driver';
import { DRIVERS } from '../../../src/devices/drivers';
import type { Packet } from '../../../src/devices/source';
import { seededRandom } from '../../../src/recording/random';
import { ENCODERS } from './encoders';
import { join, setUp } from './support';

const SEEDED = { seed: 5, numRuns: 30 };
const UNITS = 60;
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);
const lostIn = (frames: DeviceFrame[]) => frames.reduce((sum, { lost }) => sum + lost, 0);

describe.each(DRIVERS.map(({ id }) => id))('%s', (id) => {
  const { settings, opening, unit, first, framesPerUnit = 1, whole, lanes = 1, shows } = ENCODERS[id];
  const packetsOf = (indexes: number[]) => indexes.map((i): Packet => ({ bytes: unit(i), lane: i % lanes }));
  const decode = (packets: Packet[], { decoder } = setUp(id, settings)) =>
    [...(opening ? [{ bytes: opening }] : []), ...packets].flatMap((packet) => decoder.push(packet));
  const firstValues = (frames: DeviceFrame[]) =>
    frames.filter((_, i) => i % framesPerUnit === 0).map(({ values }) => values[0]);
  const expected = (indexes: number[]) => indexes.map((index) => expect.closeTo(first(index), 6));

  test('has one kind of link, and defaults that pass its own checks', () => {
    const { driver } = setUp(id);
    expect(Boolean(driver.serial)).not.toBe(Boolean(driver.bluetooth));
    expect(() => checkSettings(driver, driver.defaults)).not.toThrow();
  });

  test('decodes every frame of a clean stream, past the wrap of its counter, and loses none', () => {
    const subject = setUp(id, settings);
    const frames = decode(packetsOf(range(0, 300)), subject);
    expect(firstValues(frames)).toEqual(expected(range(0, 300)));
    expect(lostIn(frames)).toBe(0);
    expect(frames[0].values).toHaveLength(subject.decoder.format!.columns.length);
  });

  if (!whole)
    test('gives the same frames however a stream with garbage in it is cut', () => {
      const cuts = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 1 });
      const property = fc.property(fc.uint8Array({ maxLength: 50 }), cuts, (garbage, sizes) => {
        const stream = join([
          opening ?? [],
          ...range(0, 30).map(unit),
          garbage,
          ...range(30, UNITS).map(unit),
        ]);
        const { decoder } = setUp(id, settings);
        const frames: DeviceFrame[] = [];
        for (let at = 0, turn = 0; at < stream.length; turn++) {
          frames.push(
            ...decoder.push({ bytes: stream.subarray(at, (at += [...sizes, 1][turn % (sizes.length + 1)])) }),
          );
        }
        expect(frames).toEqual(setUp(id, settings).push(stream));
      });
      fc.assert(property, SEEDED);
    });

  if (whole)
    test('gives the same frames wherever a notification lies in its buffer', () => {
      const property = fc.property(fc.uint8Array({ maxLength: 9 }), (padding) => {
        const packets = packetsOf(range(0, 10));
        const inside = (bytes: Uint8Array) =>
          join([padding, bytes, padding]).subarray(padding.length, padding.length + bytes.length);
        expect(decode(packets.map(({ bytes, lane }) => ({ bytes: inside(bytes), lane })))).toEqual(
          decode(packets),
        );
      });
      fc.assert(property, SEEDED);
    });

  test('finds the frames again after garbage and after half a frame', () => {
    const property = fc.property(fc.uint8Array({ maxLength: 200, size: 'max' }), fc.nat(), (garbage, cut) => {
      const broken = [garbage, unit(30).subarray(0, cut % unit(30).length)].map((bytes) => ({ bytes }));
      const frames = decode([...packetsOf(range(0, 30)), ...broken, ...packetsOf(range(31, UNITS))]);
      expect(firstValues(frames.slice(0, 30 * framesPerUnit))).toEqual(expected(range(0, 30)));
      expect(firstValues(frames.slice(-27 * framesPerUnit))).toEqual(expected(range(33, UNITS)));
    });
    fc.assert(property, SEEDED);
  });

  test('starts afresh after a reset, whatever was cut short', () => {
    const subject = setUp(id, settings);
    decode([...packetsOf(range(0, 20)), { bytes: unit(20).subarray(0, 1) }], subject);
    subject.decoder.reset();
    const frames = packetsOf(range(7, 30)).flatMap((packet) => subject.decoder.push(packet));
    expect(firstValues(frames).slice(-22)).toEqual(expected(range(8, 30)));
    expect(lostIn(frames)).toBe(0);
  });

  if (shows.includes('missing'))
    test('counts missing frames', () => {
      const property = fc.property(
        fc.integer({ min: 10, max: 40 }),
        fc.integer({ min: 1, max: 3 }),
        (at, count) => {
          const sent = range(0, UNITS).toSpliced(at, count);
          const frames = decode(packetsOf(sent));
          expect(firstValues(frames)).toEqual(expected(sent));
          expect(frames[at * framesPerUnit].lost).toBe(count * framesPerUnit);
          expect(lostIn(frames)).toBe(count * framesPerUnit);
        },
      );
      fc.assert(property, SEEDED);
    });

  if (shows.includes('damaged'))
    test('drops and counts a frame with a flipped bit', () => {
      const property = fc.property(fc.integer({ min: 10, max: 40 }), fc.nat(), (at, bit) => {
        const packets = packetsOf(range(0, UNITS));
        packets[at].bytes[(bit >> 3) % packets[at].bytes.length] ^= 1 << (bit % 8);
        const frames = decode(packets);
        expect(firstValues(frames)).toEqual(expected(range(0, UNITS).toSpliced(at, 1)));
        expect(lostIn(frames)).toBe(1);
      });
      fc.assert(property, SEEDED);
    });

  test.each(['fresh', 'streaming'])(
    '%s, it survives random bytes, stays small and yields only finite samples',
    (state) => {
      const random = seededRandom(3);
      const { driver, settings: all } = setUp(id, settings);
      const source = new DeviceSource(driver, all);
      const before =
        state === 'fresh' ? [] : [{ bytes: opening ?? new Uint8Array() }, ...packetsOf(range(0, 20))];
      const noise = range(0, 600).map((turn) => {
        // The second half has no line feed and little variety, which starves a decoder that waits for an end.
        const byte = () => (turn < 300 ? random.below(256) : [0xff, 1, 0x80, 0x31][random.below(4)]);
        return { bytes: Uint8Array.from({ length: random.below(131) }, byte) };
      });
      for (const [turn, packet] of [...before, ...noise].entries()) {
        const { emg, forceN } = source.read(turn / 100, packet) ?? {};
        const arrays = [emg?.timesS, ...(emg?.channels ?? []), forceN?.timesS, forceN?.values];
        expect(arrays.every((values) => values?.every(Number.isFinite) ?? true)).toBe(true);
      }
      const subject = setUp(id, settings);
      for (const packet of [...before, ...noise]) subject.decoder.push(packet);
      const data = JSON.stringify(subject.decoder, (_, value) =>
        ArrayBuffer.isView(value) ? 'x'.repeat(value.buffer.byteLength) : value,
      );
      expect(data.length).toBeLessThan(3000);
    },
  );
});
