import { describe, expect, test } from 'vitest';
import { crc16 } from '../../../src/devices/decoding/bytes';
import { request, valuesIn } from '../../../src/devices/decoding/go-direct-messages';
import { writeRequest } from '../../../src/devices/decoding/modbus-frames';
import type { Command } from '../../../src/devices/driver';
import { bitalinoFrame, goDirectDescription, progressorRecords } from './encoders';
import { hex, join, setUp, text, toHex } from './support';

// "Documented" bytes are printed by a maker, "captured" ones came from someone's device, and "constructed"
// ones were built from the layout, so they prove agreement with the description only.

const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const sent = (commands?: Command[]) => commands!.map(({ bytes }) => toHex(bytes));
const said = (commands?: Command[]) => commands!.map(({ bytes }) => new TextDecoder().decode(bytes));

/** A decoder believes a weakly checked frame only when the next one carries `counter`. */
function followed(frame: Uint8Array, at: number, counter: number[]) {
  const next = frame.slice();
  next.set(counter, at);
  return join([frame, next]);
}

describe('Modbus', () => {
  test('documented: the CRC’s check value, and the requests to read and to tare', () => {
    expect(crc16(hex('31 32 33 34 35 36 37 38 39'))).toBe(0x4b37);
    expect(toHex(setUp('modbus').commands!.poll!)).toBe('01 03 00 00 00 02 C4 0B');
    expect(toHex(writeRequest(1, 8, 2))).toBe('01 10 00 08 00 01 02 00 02 26 D9');
  });

  test('documented: register 33 holds 235', () => {
    const { commands, push } = setUp('modbus', { register: 33, type: 'int16' });
    expect(toHex(commands!.poll!)).toBe('01 03 00 21 00 01 D4 00');
    expect(push(hex('01 03 02 00 EB F8 0B'))[0].values).toEqual([235]);
  });

  test('constructed: 32-bit values in either word order, past an echo of the request', () => {
    const replies = hex('01 03 00 00 00 02 C4 0B  01 03 04 00 01 86 A0 C9 EB  01 03 04 FF FF FB 2E 39 3B');
    expect(setUp('modbus').push(replies, replies)).toEqual(
      [100000, -1234, 100000, -1234].map((value) => ({ values: [value], lost: 0 })),
    );
    expect(setUp('modbus', { wordOrder: 'low first' }).push(replies)[0].values).toEqual([0x86a00001 | 0]);
  });

  test('constructed: an exception names the remedy until a reply comes', () => {
    const { decoder, push } = setUp('modbus');
    expect(push(hex('01 83 02 C0 F1'))).toEqual([]);
    expect(decoder.problem?.message).toContain('check the first register');
    push(hex('01 03 04 00 01 86 A0 C9 EB'));
    expect(decoder.problem).toBeUndefined();
  });

  test('constructed: six axes, as a Robotiq is polled', () => {
    const map = { address: 9, register: 180, channels: 6, type: 'int16', scale: 0.01 };
    const { commands, decoder } = setUp('modbus', { ...map, channel: 3 });
    expect(toHex(commands!.poll!)).toBe('09 03 00 B4 00 06 84 A6');
    expect(decoder.format!.columns[2]).toMatchObject({ kind: 'force', toNewtons: 0.01 });
    expect(() => setUp('modbus', { channels: 2, channel: 3 })).toThrow('channel 3 of 2');
  });
});

describe('Robotiq FT 300', () => {
  test('documented: it is stopped, then started', () => {
    const commands = sent(setUp('robotiq-ft300').commands!.start);
    expect(commands[0]).toBe(Array(50).fill('FF').join(' '));
    expect(commands.at(-1)).toBe('09 10 01 9A 00 01 02 02 00 CD CA');
  });

  test('constructed: a frame, with a moment read at the end of a lever', () => {
    const { push, decoder } = setUp('robotiq-ft300', { axis: 'My', leverCm: 4 });
    expect(push(hex('20 4E D2 04 0C FE 10 27 64 00 06 FF 00 00 AA 2F'))[0].values).toEqual([
      12.34, -5, 100, 0.1, -0.25, 0,
    ]);
    expect(decoder.format!.columns.filter(({ kind }) => kind === 'force')).toEqual([
      { name: 'My', kind: 'force', toNewtons: 25 },
    ]);
  });
});

test.each([
  {
    kind: 'documented',
    bytes: 'AA 55 00 1B C4 C7 01 6A F4 C0 EF 7D 33 C0 49 62 C9 C0 A2 5C C6 BD A6 19 8F BD AF DA 69 3E 6E',
    counter: 50375,
    values: [-7.63794, -2.804561, -6.293248, -0.096856, -0.069873, 0.228373],
  },
  {
    kind: 'captured',
    bytes: 'AA 55 00 1B D1 EB 41 A3 A4 3E CA D1 B4 3F 36 06 12 BE 6A 6F 83 3B 24 02 56 BB 00 EA 3C 37 8B',
    counter: 53739,
    values: [0.321558, 1.412652, -0.142602, 0.004011, -0.003266, 0.000011],
  },
])('SRI M8128, $kind: frame $counter', ({ bytes, counter, values }) => {
  const { push, commands } = setUp('sri-m8128');
  expect(push(followed(hex(bytes), 4, [(counter + 1) >> 8, (counter + 1) & 255]))[0].values).toEqual(
    near(values, 5),
  );
  expect(said(commands!.start)).toEqual(
    ['GSD=STOP', 'SMPF=100', 'DCKMD=SUM', 'GSD'].map((name) => `AT+${name}\r\n`),
  );
});

describe('OpenBCI Cyton', () => {
  const FIXTURE = hex(`A0 00 8F F2 40 8F DF F4 90 2B B6 8F BF BF 7F FF FF 7F FF FF 94 25 34 20 B6 7D
    00 E0 00 E0 0F 70 C0`);
  const microvolts = (frame: Uint8Array) => setUp('cyton').push(followed(frame, 1, [1]))[0].values;
  const counts = (frame: Uint8Array) =>
    microvolts(frame).map((value) => Math.round((value * 24 * 8388607) / 4.5e6));

  test('documented: the maker’s fixture, with two channels on the rail', () => {
    expect(counts(FIXTURE)).toEqual([
      -7343552, -7348236, -7328842, -7356481, 8388607, 8388607, -7068364, 2143869,
    ]);
    expect(microvolts(FIXTURE)[0]).toBeCloseTo(-164141.2, 1);
    expect(microvolts(FIXTURE)[4]).toBe(setUp('cyton').decoder.format!.columns[4].range![1]);
  });

  test('documented: 24-bit numbers of either sign', () => {
    expect(counts(join([hex('A0 00  00 06 90  81 A1 01'), FIXTURE.slice(8)])).slice(0, 2)).toEqual([
      1680, -8281855,
    ]);
  });

  test('documented: it is reset, and each channel is made bipolar', () => {
    const commands = said(setUp('cyton').commands!.start);
    expect([...commands.slice(0, 4), ...commands.slice(-2)]).toEqual([
      's',
      'v',
      'c',
      'x1060100X',
      'x8060100X',
      'b',
    ]);
  });
});

describe('BITalino', () => {
  test.each([
    { bytes: '00 08 0E', counter: 0, counts: [512] },
    { bytes: '2C F1 0A 55', counter: 5, counts: [700, 300] },
    { bytes: 'D5 5F 15 80 00 FC 0F FE', counter: 15, counts: [1023, 0, 512, 341, 63, 21] },
  ])('constructed: $bytes', ({ bytes, counter, counts }) => {
    const next = [1, 2, 3, 4].map((step) => bitalinoFrame(counter + step, counts));
    const [{ values }] = setUp('bitalino-serial', { channels: counts.length }).push(hex(bytes), ...next);
    expect(values.map((mV, i) => ((mV * 1009) / 3300 + 0.5) * (i < 4 ? 1024 : 64))).toEqual(near(counts, 6));
    if (counter === 5) expect(values).toEqual(near([0.6005, -0.6771], 3));
  });

  test('documented: stop, 1000 Hz, start', () => {
    const start = (channels: number) => sent(setUp('bitalino-ble', { channels }).commands!.start).join(' ');
    expect([1, 2, 6].map(start)).toEqual(['FF C3 05', 'FF C3 0D', 'FF C3 FD']);
  });

  test('zeros pass the CRC, and are still no frames', () => {
    expect(setUp('bitalino-serial').push(new Uint8Array(200))).toEqual([]);
  });
});

describe('SpikerBox', () => {
  const IDENTITY = hex('FF FF 01 01 80 FF 48 57 54 3A 4D 55 53 43 55 53 42 31 3B FF FF 01 01 81 FF');

  const many = (frame: string) => hex(frame.repeat(17));

  test('documented: its identity, in the middle of a constructed frame', () => {
    const right = setUp('spikerbox');
    expect(right.push(many('84 00'), hex('84'), IDENTITY, hex('00'))).toEqual(
      Array(16).fill({ values: [512], lost: 0 }),
    );
    expect(right.decoder.problem).toBeUndefined();

    const wrong = setUp('spikerbox', { model: 'MUSCLESS', channels: 2 });
    expect(wrong.push(hex('84 00'), IDENTITY, hex('07 7F'), many('84 00 07 7F'))[0].values).toEqual([
      512, 1023,
    ]);
    expect(wrong.decoder.problem?.message).toBe('This is a Muscle SpikerBox; choose that model.');
    expect(wrong.decoder.format!.rateHz).toBe(5000);
  });

  test('constructed: C0 00 40 00 is one frame of two channels, whatever the setting', () => {
    const { push } = setUp('spikerbox', { model: 'HUMANSB', channels: 1 });
    expect(push(many('C0 00 40 00'))).toEqual(Array(15).fill({ values: [8192, 8192], lost: 0 }));
  });
});

describe('Chords and NPG-Lite', () => {
  test('constructed: a frame of the board that named itself', () => {
    const { push, decoder } = setUp('chords');
    const frame = hex('C7 7C 05 20 00 3F FF 00 00 00 01 12 34 02 00 01');
    expect(push(text('UNO-R4\r\n'), followed(frame, 2, [6]))[0].values).toEqual([
      8192, 16383, 0, 1, 4660, 512,
    ]);
    expect(decoder.format!.rateHz).toBe(500);
  });

  test('constructed: the spacing of headers tells three channels from six', () => {
    const frames = followed(hex('C7 7C 07 08 00 0F FF 00 01 01'), 2, [8]);
    expect(setUp('chords').push(text('NPG-LITE\n'), frames)[0].values).toEqual([2048, 4095, 1]);
  });

  test('constructed: an input past 4095 is on the rail, and the others are kept', () => {
    const frames = followed(hex('C7 7C 05 08 00 08 00 10 8A 01'), 2, [6]);
    expect(setUp('chords').push(text('NPG-LITE\n'), frames)[0].values).toEqual([2048, 2048, 4095]);
  });

  test('constructed: Bluetooth records, and a notification cut by a small MTU', () => {
    const { push, decoder } = setUp('npg-lite-ble');
    const records = join(Array.from({ length: 10 }, (_, i) => hex('07 08 00 0F FF 00 01').with(0, 7 + i)));
    expect(push(records.slice(0, 20))).toEqual([]);
    expect(decoder.problem?.message).toContain('connect it by USB');
    expect(push(records)).toEqual(Array(10).fill({ values: [2048, 4095, 1], lost: 0 }));
  });
});

test('Myo: documented commands, and a constructed notification', () => {
  const { push, commands } = setUp('myo');
  expect(sent(commands!.start)).toEqual(['09 01 01', '01 03 02 00 00']);
  expect(sent(commands!.stop)).toEqual(['01 03 00 00 00', '09 01 00']);
  expect(push(hex('01 FF 7F 80 00 00 00 00 02 FE 00 00 00 00 00 00')).map(({ values }) => values)).toEqual([
    [1, -1, 127, -128, 0, 0, 0, 0],
    [2, -2, 0, 0, 0, 0, 0, 0],
  ]);
});

test('Myo: streams that arrive as 0, 2, 1, 3, 0 are put in order, and lose nothing', () => {
  const { decoder } = setUp('myo');
  const frames = [0, 2, 1, 3, 0].flatMap((lane) =>
    decoder.push({ bytes: new Uint8Array(16).fill(lane), lane }),
  );
  expect(frames.map(({ values, lost }) => [values[0], lost])).toEqual(
    [0, 0, 1, 1, 2, 2, 3, 3, 0, 0].map((lane) => [lane, 0]),
  );
});

test.each(['myoware-ble', 'text-bluetooth'])('%s, constructed: each notification is a number', (id) => {
  const { push } = setUp(id);
  const frames = Array.from({ length: 500 }, () => push(hex('31 32 33 34 2E 30 30'))).flat();
  expect(frames).toEqual(Array(492).fill({ values: [1234], lost: 0 }));
});

test('Mark-10, documented: compression, and tension in pounds', () => {
  const { push, commands } = setUp('mark-10', { series: 4 });
  expect(toHex(commands!.poll!)).toBe('3F 0D');
  const frames = push(text('\n4.285 N\r\n-18.78 lbF\r\n-18.78 lbF\r\n*10\r\n'));
  expect(frames.flatMap(({ values }) => values)).toEqual(near([4.285, -83.54], 2));
});

describe('Go Direct', () => {
  test('constructed by the client’s rule: init, period, start and stop', () => {
    const { start, stop } = setUp('go-direct-force', { rateHz: 10 }).commands!;
    expect(sent(start)[0]).toBe('58 19 FE 3F 1A A5 4A 06 49 07 48 08 47 09 46 0A 45 0B 44 0C 43 0D 42 0E 41');
    const starting = start!.at(-1)!.followUp!(goDirectDescription(1, 'Force', 'N'));
    // Sinew asks the sensor some questions in between, so its own counters are lower.
    const renumbered = [...starting, stop![0]].map(({ bytes }, i) =>
      request(0xfd - i, [...bytes.subarray(4)]),
    );
    expect(sent(renumbered)).toEqual([
      '58 0F FD A5 1B FF 00 A0 86 01 00 00 00 00 00',
      '58 13 FC 81 18 FF 01 02 00 00 00 00 00 00 00 00 00 00 00',
      '58 0B FB 72 19 FF 00 FF FF FF FF',
    ]);
  });

  test('constructed: 123.5 N, but only from a channel that was described as force', () => {
    const { push } = setUp('go-direct-force');
    const measurement = hex('20 0D 00 00 06 02 00 01 00 00 00 F7 42');
    expect(push(measurement)).toEqual([]);
    push(goDirectDescription(1, 'Force', 'N'));
    expect(push(measurement)).toEqual([{ values: [123.5], lost: 0 }]);
  });

  test('constructed: parts of two measurements are not joined into one', () => {
    const { push } = setUp('go-direct-force');
    push(goDirectDescription(1, 'Force', 'N'));
    const message = hex(`20 31 00 00 06 02 00 0A 00 ${'00 00 F7 42 '.repeat(10)}`);
    const [first, second, third] = [0, 20, 40].map((from) => message.subarray(from, from + 20));
    const values = [first, third, first, second, first, second, third].flatMap((part) => push(part));
    expect(values).toEqual(Array(10).fill({ values: [123.5], lost: 0 }));
  });

  test.each([
    ['20 11 00 00 06 03 00 01 00  00 00 80 3F 00 00 F7 42', [123.5]],
    ['20 0F 00 00 07 02 00 00 00 01 00  00 00 F7 42', [123.5]],
    ['20 10 00 00 08 00 01 02  00 00 F7 42 00 00 80 3F', [123.5, 1]],
    ['20 0C 00 00 09 00 01 01  FE FF FF FF', [-2]],
    ['20 0C 00 00 0A 00 02 01  00 00 F7 42', []],
    ['20 0C 00 00 0D 02 00 01  00 00 F7 42', []],
  ])('constructed: channel 1 of %s', (bytes, values) => expect(valuesIn(hex(bytes), 1)).toEqual(values));
});

describe('Shimmer', () => {
  const SHIMMER3_INQUIRY = hex('FF  FF 02 20 00 00 00 00 01 03 01 1D 1E 1F');
  const wide = () => setUp('shimmer3', { width: 24 });
  const next = (frame: Uint8Array, steps: number) => frame.with(1, frame[1] + 32 * steps);

  test('documented: 1024 Hz, power, the first chip at 24 bits, and the EMG preset', () => {
    expect(sent(wide().commands!.start)).toEqual([
      '20',
      '05 20 00',
      '5E 01',
      '08 10 00 00',
      '61 00 00 0A 04 A8 10 69 60 20 00 00 02 03',
      '61 01 00 0A 04 A0 10 81 81 00 00 00 02 01',
      '01',
      '07',
    ]);
  });

  test('constructed: ±1.5755 mV', () => {
    const frame = hex('00 20 00 00 80 01 00 00 FF 00 00');
    const frames = wide().push(SHIMMER3_INQUIRY, hex('FF'), frame, next(frame, 1), next(frame, 2));
    expect(frames).toEqual(Array(2).fill({ values: near([1.5755, -1.5755], 4), lost: 0 }));
  });

  test('published for another sensor: 00 DE D0 B2 is clock B2D0DE, so two are missing before B2D13E, and the one before them is in doubt', () => {
    const frames = ['9E D0', 'BE D0', 'DE D0', '3E D1', '5E D1', '7E D1'].map((clock) =>
      hex(`00 ${clock} B2 80 01 26 07 01 26 07`),
    );
    expect(
      wide()
        .push(SHIMMER3_INQUIRY, ...frames)
        .map(({ lost }) => lost),
    ).toEqual([0, 0, 3, 0]);
  });

  test('constructed by the firmware’s rule: the same at 16 bits, which is a Shimmer3’s default', () => {
    const { push, commands } = setUp('shimmer3');
    const frame = hex('00 20 00 00 80 02 00 FE 00');
    expect(sent(commands!.start)).toContain('08 00 00 10');
    expect(push(hex('FF  FF 02 20 00 00 00 00 01 03 01 1D 23 24'), frame, next(frame, 1))[0].values).toEqual(
      near([1.5755, -1.5755], 4),
    );
  });
});

describe('Tindeq Progressor', () => {
  test('documented commands, and a constructed notification', () => {
    const { push, commands } = setUp('tindeq');
    expect([sent(commands!.start), sent(commands!.stop)]).toEqual([['65'], ['66']]);
    expect(push(hex('01 10 00 00 48 41 40 42 0F 00 00 00 80 BE 14 73 0F 00'))).toEqual([
      { values: [12.5], lost: 0, stampS: 1 },
      { values: [-0.25], lost: 0, stampS: 1.0125 },
    ]);
  });

  test('its clock goes on past the wrap, and a low battery is said', () => {
    const { push, decoder } = setUp('tindeq');
    const [before, after] = push(
      progressorRecords([
        [1, 2 ** 32 - 2500],
        [1, 10_000],
      ]),
    );
    expect(after.stampS! - before.stampS!).toBeCloseTo(0.0125, 9);
    push(hex('04 00'));
    expect(decoder.warning?.message).toContain('battery');
  });
});

test('Sinew’s sketch: a frame of version 1', () => {
  expect(setUp('sinew-uno').push(hex('A1 00 FC 0F 60 55 AA E6 C0 38 43'))[0].values).toEqual([
    0, 1023, 512, 341, 682,
  ]);
});
