import * as fc from 'fast-check';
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
const ROUGH_RUNS = 150;
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, index) => from + index);
const lostIn = (frames: DeviceFrame[]) => frames.reduce((sum, { lost }) => sum + lost, 0);

describe.each(DRIVERS.map(({ id }) => id))('%s', (id) => {
  const encoder = ENCODERS[id];
  const { settings, unit, first, framesPerUnit = 1, whole, lane = 0, lanes = 1, shows, couldSend } = encoder;
  const opening = [encoder.opening ?? []].flat().map((bytes): Packet => ({ bytes, lane }));
  const packetsOf = (indexes: number[]) =>
    indexes.map((i): Packet => ({ bytes: unit(i), lane: lane + (i % lanes) }));
  const decode = (packets: Packet[], { decoder } = setUp(id, settings)) =>
    [...opening, ...packets].flatMap((packet) => decoder.push(packet));
  const firstValues = (frames: DeviceFrame[]) =>
    frames.filter((_, i) => i % framesPerUnit === 0).map(({ values }) => values[0]);
  const clean = setUp(id, settings);
  const sent = decode(packetsOf(range(0, 300)), clean);
  /** A weakly checked frame is believed only between, or before, frames that are in step with it. */
  const [after, before] = [/bitalino|spikerbox/.test(id) ? 1 : 0, clean.decoder.format!.heldFrames ?? 0];
  const expected = (...runs: [from: number, to: number][]) =>
    runs.flatMap(([from, to]) => range(from + after, to - before)).map((i) => expect.closeTo(first(i), 6));

  const sentRows = sent.map(({ values }) => values.join());

  /** The frames that were not sent, or not in this order. */
  function falseIn(frames: DeviceFrame[]) {
    let next = 0;
    return frames.filter(({ values }) => {
      const at = sentRows.indexOf(values.join(), next);
      next = Math.max(next, at + 1);
      return at < 0;
    });
  }

  test('has one kind of link, and defaults that pass its own checks', () => {
    const { driver } = setUp(id);
    expect([driver.serial, driver.bluetooth, driver.bridge].filter(Boolean)).toHaveLength(1);
    expect(() => checkSettings(driver, driver.defaults)).not.toThrow();
  });

  test('decodes every frame of a clean stream, past the wrap of its counter, and loses none', () => {
    expect(firstValues(sent)).toEqual(expected([0, 300]));
    expect(lostIn(sent)).toBe(0);
    expect(sent[0].values).toHaveLength(clean.decoder.format!.columns.length);
  });

  test.each(['lost', 'inserted'])('passes on no sample that was not sent, when bytes are %s', (how) => {
    const { length } = unit(30);
    // Whole frames' lengths leave the stream in step, so they are tried more often.
    const count = fc.oneof(fc.integer({ min: 1, max: 3 * length }), fc.constantFrom(length, 2 * length));
    const property = fc.property(fc.nat(), count, fc.nat(), (place, count, seed) => {
      const random = seededRandom(seed);
      const extra = range(0, how === 'lost' ? 0 : count).map(() => random.below(256));
      const packets = packetsOf(range(10, 50));
      const bytes = packets.splice(20, whole ? 1 : 8, packets[20]).flatMap(({ bytes }) => [...bytes]);
      bytes.splice(place % length, how === 'lost' ? count : 0, ...extra);
      packets[20].bytes = Uint8Array.from(bytes);
      fc.pre(!couldSend?.(packets[20].bytes));
      expect(falseIn(decode(packets))).toEqual([]);
    });
    fc.assert(property, { ...SEEDED, numRuns: ROUGH_RUNS });
  });

  if (!whole)
    test('gives the same frames however a stream with garbage in it is cut', () => {
      const cuts = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 1 });
      const property = fc.property(fc.uint8Array({ maxLength: 50 }), cuts, (garbage, sizes) => {
        const stream = join([...range(0, 30).map(unit), garbage, ...range(30, UNITS).map(unit)]);
        const pieces: Packet[] = [];
        for (let at = 0, turn = 0; at < stream.length; turn++)
          pieces.push({ bytes: stream.subarray(at, (at += [...sizes, 1][turn % (sizes.length + 1)])), lane });
        expect(decode(pieces)).toEqual(decode([{ bytes: stream, lane }]));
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

  if (!encoder.unmarked)
    test('finds the frames again after garbage and after half a frame', () => {
      const property = fc.property(
        fc.uint8Array({ maxLength: 200, size: 'max' }),
        fc.nat(),
        (garbage, cut) => {
          const broken = [garbage, unit(30).subarray(0, cut % unit(30).length)].map((bytes) => ({ bytes }));
          const frames = decode([...packetsOf(range(0, 30)), ...broken, ...packetsOf(range(31, UNITS))]);
          expect(firstValues(frames).slice(0, 30 - after - before)).toEqual(expected([0, 30]));
          expect(firstValues(frames).slice(after + before - 27)).toEqual(expected([33, UNITS]));
        },
      );
      fc.assert(property, SEEDED);
    });

  test('starts afresh after a reset, whatever was cut short', () => {
    const subject = setUp(id, settings);
    decode([...packetsOf(range(0, 20)), { bytes: unit(20).subarray(0, 1), lane }], subject);
    subject.decoder.reset();
    const again = [...(subject.driver.bridge ? opening : []), ...packetsOf(range(7, 30))];
    const frames = again.flatMap((packet) => subject.decoder.push(packet));
    expect(firstValues(frames).slice(after + before - 22)).toEqual(expected([8, 30]));
    expect(lostIn(frames)).toBe(0);
  });

  if (shows.includes('missing'))
    test('counts missing frames', () => {
      const property = fc.property(
        fc.integer({ min: 10, max: 40 }),
        fc.integer({ min: 1, max: 3 }),
        (at, count) => {
          const frames = decode(packetsOf(range(0, UNITS).toSpliced(at, count)));
          const lost = (count + after + before) * framesPerUnit;
          expect(firstValues(frames)).toEqual(expected([0, at], [at + count, UNITS]));
          expect([frames[(at - after - before) * framesPerUnit].lost, lostIn(frames)]).toEqual([lost, lost]);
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
        expect(firstValues(frames)).toEqual(expected([0, at], [at + 1, UNITS]));
        expect(lostIn(frames)).toBe(1 + after + before);
      });
      fc.assert(property, SEEDED);
    });

  test.each(['fresh', 'streaming'])(
    '%s, it survives random bytes, stays small and yields only finite samples',
    (state) => {
      const random = seededRandom(3);
      const { driver, settings: all } = setUp(id, settings);
      const source = new DeviceSource(driver, all);
      const earlier = state === 'fresh' ? [] : [...opening, ...packetsOf(range(0, 20))];
      const noise = range(0, 600).map((turn) => {
        // The second half has no line feed and little variety, which starves a decoder that waits for an end.
        const byte = () => (turn < 300 ? random.below(256) : [0xff, 1, 0x80, 0x31][random.below(4)]);
        return { bytes: Uint8Array.from({ length: random.below(131) }, byte), lane };
      });
      for (const [turn, packet] of [...earlier, ...noise].entries()) {
        const { emg, forceN } = source.read(turn / 100, packet) ?? {};
        const arrays = [emg?.timesS, ...(emg?.channels ?? []), forceN?.timesS, forceN?.values];
        expect(arrays.every((values) => values?.every(Number.isFinite) ?? true)).toBe(true);
      }
      const subject = setUp(id, settings);
      for (const packet of [...earlier, ...noise]) subject.decoder.push(packet);
      const data = JSON.stringify(subject.decoder, (_, value) =>
        ArrayBuffer.isView(value) ? 'x'.repeat(value.buffer.byteLength) : value,
      );
      expect(data.length).toBeLessThan(3000);
    },
  );
});
