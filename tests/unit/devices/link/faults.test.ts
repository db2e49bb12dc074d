import { describe, expect, test } from 'vitest';
import { Rig } from '../../../../src/devices/connection/rig';
import { QualityMonitor } from '../../../../src/signal/quality/monitor';
import { mean } from '../../../../src/signal/statistics';
import { Bitalino, Cyton, Shimmer } from '../stand-ins/amplifiers';
import { pass, plugIn, useBench, Wire } from '../stand-ins/bench';
import { Mark10, Progressor, Transmitter } from '../stand-ins/force-sensors';
import { GoDirect } from '../stand-ins/go-direct';
import { hx711Basic, myoWareExample, openScale, Sketch, sparkFunScale } from '../stand-ins/sketches';
import { SpikerBox } from '../stand-ins/spikerbox';
import { wiggle } from '../stand-ins/stand-in';
import { ChordsBoard, NpgLiteRadio } from '../stand-ins/upside-down-labs';
import { toHex } from '../support';

useBench();

async function after(seconds: number, ...plugging: Parameters<typeof plugIn>) {
  const bench = await plugIn(...plugging);
  await pass(seconds);
  return bench;
}

describe('SpikerBox', () => {
  test('a Human left at one channel is read as two, in true time, and an expansion board is noticed', async () => {
    const box = new SpikerBox('HUMANSB');
    const { source, signals, seen } = await after(4, 'spikerbox', box, { model: 'HUMANSB', channels: 1 });
    expect(source.layout).toMatchObject({ rateHz: 5000, channels: { length: 2 } });
    expect(signals().emg.timesS.at(-1)).toBeCloseTo(4, 1);
    expect([source.health.lost, seen.problems.size]).toEqual([0, 0]);
    box.channels = 4;
    await pass(0.1);
    expect(source.health.outgrown).toBe(true);
    expect(signals().emg.timesS.at(-1)).toBeLessThan(4.01);
  });

  test('a shield hears its count, also after it has been unplugged', async () => {
    const settings = { model: 'MUSCLESS', channels: 2 };
    const { source, wire, seen } = await after(4, 'spikerbox', new SpikerBox('MUSCLESS'), settings);
    expect(toHex(Uint8Array.from(wire.written))).toContain('63 3A 32 3B 0A');
    expect(source.layout).toMatchObject({ rateHz: 5000, channels: { length: 2 } });
    const { received } = source;
    wire.drop();
    await pass(4);
    expect(source.received - received).toBeGreaterThan(5000);
    expect([source.health.outgrown, seen.problems.size]).toEqual([false, 0]);
  });

  test('a shield that ignores its count, and a box of another model, are named as such', async () => {
    const deaf = await plugIn('spikerbox', new SpikerBox('MUSCLESS', false), {
      model: 'MUSCLESS',
      channels: 2,
    });
    const other = await after(5, 'spikerbox', new SpikerBox('HUMANSB'));
    expect(deaf.problem()).toContain('keeps its number of channels at 1');
    expect([...other.seen.problems]).toEqual(['This is a Human SpikerBox; choose that model.']);
  });
});

describe('Chords', () => {
  const uno = { name: 'UNO-R3', channels: 6, rateHz: 250, baudRate: 115200 };

  test('an Uno starts within 4 s, and again after it has restarted by itself', async () => {
    const board = new ChordsBoard(uno);
    const { seen, source } = await after(5, 'chords', board);
    expect(seen.firstFrameS).toBeLessThan(4);
    board.restart();
    await pass(3.3);
    expect(seen.state.problem?.message).toContain('sends nothing');
    await pass(2);
    expect(seen.state).toEqual({ phase: 'open' });
    expect(source.health.lost / 250).toBeCloseTo(4.3, 0);
  });

  test('a sketch of 2024, at the other baud rate, starts with no complaint', async () => {
    const { seen, link } = await after(
      14,
      'chords',
      new ChordsBoard({ ...uno, baudRate: 230400, readsAll: true }),
    );
    expect([seen.state, seen.problems.size, link.baudRate]).toEqual([{ phase: 'open' }, 0, 230400]);
  });

  test('an ESP32-S3 is taken at 500 Hz, and one at 250 Hz is caught', async () => {
    const esp = { name: 'ESP32-S3', channels: 16 };
    const slow = await plugIn('chords', new ChordsBoard({ ...esp, rateHz: 250 }));
    const { seen } = await after(8, 'chords', new ChordsBoard({ ...esp, rateHz: 500 }));
    expect([seen.state.phase, seen.problems.size]).toEqual(['open', 0]);
    expect(slow.problem()).toContain('250 Hz, not the declared 500 Hz');
  });

  test('a board that Sinew does not know is quoted', async () => {
    const { problem } = await after(8, 'chords', new ChordsBoard({ ...uno, name: 'TEENSY-41' }));
    expect(problem()).toContain('“TEENSY-41”');
  });
});

test('an original BITalino is stopped', async () => {
  const device = new Bitalino(true);
  const { unplug } = await after(1, 'bitalino-serial', device);
  expect(device.rateHz).toBe(1000);
  await unplug();
  expect(device.rateHz).toBe(0);
});

describe('Shimmer', () => {
  test('a frame with no new sample is a lost one, and an electrode that is off is named', async () => {
    const shimmer = Object.assign(new Shimmer('3'), {
      isStale: (index: number) => index % 50 === 49,
      leadsOff: 4,
    });
    const { source } = await after(3, 'shimmer3', shimmer);
    expect(source.health.lost / source.received).toBeCloseTo(1 / 49, 2);
    expect(source.health.warning).toMatchObject({ code: 'lead-off', values: { input: 'channel 2' } });
  });
});

test('a Go Direct sensor is read at 50 Hz, or as fast as it says that it can', async () => {
  const usual = await plugIn('go-direct-force', new GoDirect('GDX-HD'));
  const hasty = await after(6, 'go-direct-force', new GoDirect('GDX-HD'), { rateHz: 200 });
  for (const { source, seen } of [usual, hasty])
    expect([source.health.measuredHz, seen.problems.size]).toEqual([expect.closeTo(50), 0]);
  expect([usual, hasty].map(({ source }) => source.health.warning?.code)).toEqual([
    undefined,
    'rate-limited',
  ]);
});

test.each([
  [700, undefined],
  [5000, 'connection-failed'],
])('a first Bluetooth connection that fails for %i ms is tried again', async (failsMs, code) => {
  const device = new Progressor();
  const wire = Object.assign(new Wire(device), {
    refusal: 'Connection attempt failed.' as string | undefined,
  });
  setTimeout(() => (wire.refusal = undefined), failsMs);
  const outcome = plugIn('tindeq', device, {}, wire).catch((error) => error);
  await pass(2);
  expect((await outcome).code).toBe(code);
});

test('a force column that never changes, beside one that does, is questioned', async () => {
  const numbered = new Sketch(115200, 10, (i) => `Load cell 1 ${200 + wiggle(i)}`);
  const { source } = await after(8, 'text-force', numbered);
  expect(source.health.warning?.code).toBe('force-constant');
});

describe('a Bluetooth device that stays away', () => {
  test.each([
    ['Bluetooth Device is no longer in range.', 1],
    ['Connection attempt failed.', 31],
  ])('after “%s”, the chooser is offered within %i s, and retries go on', async (refusal, seconds) => {
    const { wire, seen } = await after(1, 'tindeq', new Progressor());
    wire.refusal = refusal;
    wire.drop();
    if (seconds > 1) {
      await pass(seconds - 2);
      expect(seen.state).toEqual({ phase: 'reconnecting' });
    }
    await pass(Math.min(seconds, 2));
    expect(seen.state).toMatchObject({
      needsChooser: true,
      problem: { code: 'device-not-back' },
    });
    wire.refusal = undefined;
    await pass(1);
    expect(seen.state).toEqual({ phase: 'open' });
  });
});

describe('sketches', () => {
  test('a line a second raises no alarm, and its reading never goes stale', async () => {
    const { seen, link } = await after(9, 'text-force', hx711Basic(), { baudRate: 57600 });
    for (let step = 0; step < 100; step++) {
      await pass(0.05);
      expect(link.fresh).toBe(true);
    }
    expect([...seen.problems]).toEqual([]);
  });

  test('MyoWare’s example, read as plain text lines, is offered its rate and then works', async () => {
    const wrong = await after(6, 'text-serial', myoWareExample());
    expect(wrong.source.health).toMatchObject({
      unfit: { code: 'wrong-rate' },
      measuredHz: expect.closeTo(20, 0),
    });
    const { source, seen } = await after(6, 'text-serial', myoWareExample(), { rateHz: 20 });
    expect(source.layout).toEqual({
      rateHz: 20,
      channels: [{ name: 'Column 1', unit: '', form: 'envelope' }],
    });
    expect([...seen.problems]).toEqual([]);
  });

  test('a header is read though it is the first line after the restart', async () => {
    const sketch = new Sketch(115200, 1000, () => '512,498', '\0Biceps,Triceps\r\n');
    const { source } = await after(2, 'text-serial', sketch);
    expect(source.layout!.channels.map(({ name }) => name)).toEqual(['Biceps', 'Triceps']);
  });

  test('a signed signal is not taken for clipping, even when it starts above zero', async () => {
    const sketch = new Sketch(115200, 1000, (i) => `${i < 50 ? 1 + i : wiggle(i) + wiggle(i * i)}`);
    const { source, signals } = await after(1.63, 'text-serial', sketch, { bits: 10 });
    const rig = new Rig();
    rig.attach('emg', source);
    expect(rig.layout!.channels[0].range).toEqual([0, 1023]);
    const monitor = new QualityMonitor(rig.layout!);
    await pass(2);
    monitor.push(signals().emg);
    expect(monitor.problems).toEqual([]);
    expect(structuredClone(rig.acquisition)!.layout.channels[0].range).toBeUndefined();
  });
});

describe('a stream is unfit', () => {
  function lossy(device: NpgLiteRadio, lose: (nowS: number, count: number) => boolean) {
    const [wire, startMs] = [new Wire(device), Date.now()];
    let count = 0;
    wire.spoil = (bytes) => (lose((Date.now() - startMs) / 1000, count++) ? undefined : bytes);
    return plugIn('npg-lite-ble', device, {}, wire);
  }

  test('while it loses a quarter of its frames, and no longer once it has recovered', async () => {
    const { source } = await lossy(new NpgLiteRadio(), (nowS, count) => nowS < 5 && count % 4 === 1);
    await pass(5);
    expect(source.health).toMatchObject({
      unfit: { code: 'samples-lost', message: expect.stringMatching(/^2[456]% of the EMG samples are lost/) },
    });
    await pass(6);
    expect(source.health.unfit).toBeUndefined();
  });

  test('when it loses them in repeated bursts, but not after one dropout or a slight loss', async () => {
    const bursts = await lossy(new NpgLiteRadio(), (nowS) => nowS % 2.5 > 1.7);
    const once = await lossy(new NpgLiteRadio(), (nowS, count) => (nowS > 4 && nowS < 6) || count % 40 === 7);
    await pass(9);
    expect(bursts.source.health.unfit?.message).toContain('are lost');
    expect([...once.seen.problems]).toEqual([]);
  });

  test('when its time runs double, though its samples come at the declared rate', async () => {
    const sketch = new Sketch(115200, 500, (i) => `${512 + wiggle(i)}\r\n!`);
    const { source } = await after(6, 'text-serial', sketch, { rateHz: 500 });
    expect(source.health.unfit?.message).toContain('runs at 2 times the computer’s');
  });

  test('when a force sensor’s own clock is wrong, and that stops the estimates too', async () => {
    const slow = await plugIn('tindeq', new Progressor(0.5));
    const { source } = await after(7, 'text-force', openScale(), {
      baudRate: 9600,
      columns: ['microseconds'],
    });
    expect(slow.source.health.unfit?.message).toContain('time of the force readings runs at 0.5 times');
    const rig = new Rig();
    rig.attach('force', source);
    expect(rig.unfit?.message).toContain('unit of any time column');
  });

  test('when an envelope comes too slowly to follow a muscle', async () => {
    const { problem } = await after(9, 'text-serial', new Sketch(115200, 2, () => '100'), { rateHz: 0 });
    expect(problem()).toContain('arrive at 2 Hz, too slowly');
  });
});

describe('advice', () => {
  test('blames the baud rate where it is wrong', async () => {
    const garbled = await plugIn('text-force', sparkFunScale());
    const unheard = await after(6, 'mark-10', new Mark10(5), { baudRate: 9600 });
    expect(garbled.problem()).toContain('no sense at 115200 baud');
    expect(unheard.problem()).toMatch(/sends nothing.*baud rate/);
  });

  const off = () => Object.assign(new Cyton(), { switchedOn: false });
  const noise = () => new Sketch(undefined, 100, () => 'þÿ\x01\x02');
  const pairedNoise = () => Object.assign(noise(), { port: new Bitalino().port });
  const shimmer = (change: object) => () => Object.assign(new Shimmer('3'), change);
  test.each([
    ['cyton', off, {}, 'cannot reach the Cyton'],
    ['text-force', () => hx711Basic(false), { baudRate: 57600 }, '“HX711 not found.”'],
    ['text-force', () => new Sketch(115200, 0, () => ''), {}, 'sends nothing'],
    ['sinew-uno', noise, {}, 'cannot read'],
    ['text-serial', pairedNoise, {}, 'cannot read'],
    ['text-serial', myoWareExample, { rateHz: 20, columns: ['raw'] }, 'Raw EMG needs an even 200 Hz'],
    ['modbus', () => new Transmitter(), { register: 5 }, 'no such registers'],
    ['mark-10', () => new Mark10(4), {}, 'check the series'],
    ['mark-10', () => new Mark10(4), { series: 4 }, 'sends no unit'],
    ['go-direct-force', () => new GoDirect('GDX-HD'), { channel: 2 }, 'is X-axis acceleration in m/s²'],
    [
      'go-direct-force',
      () => Object.assign(new GoDirect('GDX-HD'), { refusesStart: true }),
      {},
      'refuses to start',
    ],
    ['go-direct-emg', () => new GoDirect('GDX-EKG'), { channel: 1 }, 'choose the channel that is EMG'],
    ['shimmer3', shimmer({ logging: true }), {}, 'stop its logging'],
    ['shimmer3', shimmer({ hasExg: false }), {}, 'ExG board'],
    ['shimmer3r', () => Object.assign(new Shimmer('3R'), { hasExg: false }), {}, 'ExG board'],
  ])(
    '%s, case %#: names another cause, never the baud rate, and gives no samples',
    async (id, make, settings, words) => {
      const { seen, problem, signals } = await after(12.5, id, make(), settings);
      expect(problem()).toContain(words);
      expect([...seen.problems].join()).not.toContain('baud');
      expect([signals().emg.timesS.length, signals().forceN]).toEqual([0, undefined]);
    },
  );

  test('ends when a Cyton is switched on, which then gets all of its settings', async () => {
    const cyton = off();
    const { problem, source } = await after(1.5, 'cyton', cyton);
    cyton.switchedOn = true;
    await pass(5);
    expect([problem(), source.received > 0, cyton.onSrb2.size]).toEqual([undefined, true, 0]);
  });

  test.each([
    ['text-serial', myoWareExample, /Arduino IDE.*dialout or uucp group\.$/],
    ['bitalino-serial', () => new Bitalino(), /^The paired device did not answer; switch it on/],
  ])('%s: names why its port may not open', async (id, make, words) => {
    const device = make();
    const wire = Object.assign(new Wire(device), { refusal: 'Failed to open serial port.' });
    await expect(plugIn(id, device, {}, wire)).rejects.toThrow(words);
  });
});

test('a Mark-10 whose unit is changed mid-stream goes on giving newtons', async () => {
  const gauge = Object.assign(new Mark10(5), { reading: '1.000 kgF' });
  const { signals } = await after(1, 'mark-10', gauge);
  gauge.reading = '35.274 ozF';
  await pass(1);
  expect(signals().forceN!.timesS.at(-1)).toBeGreaterThan(1.5);
  expect(mean(signals().forceN!.values)).toBeCloseTo(9.807, 2);
});
