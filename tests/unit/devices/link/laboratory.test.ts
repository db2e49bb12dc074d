import { describe, expect, test } from 'vitest';
import { Rig } from '../../../../src/devices/connection/rig';
import { tared } from '../../../../src/devices/force-scale';
import { markedAs, withUses } from '../../../../src/devices/text/column-use';
import { pass, plugIn, useBench, Wire } from '../stand-ins/bench';
import { Mr3, Program, Trigno } from '../stand-ins/laboratory';
import { wiggle } from '../stand-ins/stand-in';
import { text } from '../support';

useBench();

async function after(seconds: number, ...plugging: Parameters<typeof plugIn>) {
  const bench = await plugIn(...plugging);
  await pass(seconds);
  return bench;
}
const trigno = (changes: Partial<Trigno>) => Object.assign(new Trigno(), changes);

describe('Trigno', () => {
  test.each([
    [{}, 2000],
    [{ compatible: false }, 1925.926],
    [{ compatible: false, mostSamples: 17, bigEndian: true }, 1259.259],
    [{ terse: true }, 2000],
  ])('set to %j, it is read at %f Hz, with the sensors that send', async (changes, rateHz) => {
    const { source, signals, seen } = await after(2, 'trigno', trigno(changes));
    expect(source.layout).toMatchObject({
      rateHz: expect.closeTo(rateHz),
      channels: [{ name: 'Sensor 2', unit: 'V' }, { name: 'Sensor 5' }],
    });
    expect(Math.max(...signals().emg.channels[0])).toBeCloseTo(70e-6, 9);
    expect([...seen.problems]).toEqual([]);
  });

  test.each([
    [{ sensors: {} }, 'no-trigno-sensor'],
    [{ follower: true }, 'start-refused'],
    [{ follower: true, rateHz: 1111 }, 'unknown-rate'],
  ])('set to %j, it gives no samples, and says %s', async (changes, code) => {
    const { source, reason } = await after(2, 'trigno', trigno(changes));
    expect([source.received, reason()?.code]).toEqual([0, code]);
  });

  test('a sensor that comes on later is left out, and other sensors after a restart need a new stream', async () => {
    const system = new Trigno();
    const { source, wire } = await after(1.5, 'trigno', system);
    system.sensors[9] = () => 1e-5;
    await pass(1);
    expect(source.health).toMatchObject({ outgrown: false, lost: 0, latest: { length: 2 } });
    const { received } = source;
    wire.drop();
    await pass(2);
    expect([source.health.outgrown, source.received]).toEqual([true, received]);
  });

  test('a rate that is told only after the first samples overturns the usual one', async () => {
    const system = trigno({ compatible: false, rateHz: 1926 });
    const hear = system.receive.bind(system);
    system.receive = (bytes) => void setTimeout(() => hear(bytes), 1000);
    const { source } = await after(3, 'trigno', system);
    expect(source.health.outgrown).toBe(true);
  });

  test('a stream that slips is given up, and found again by a new connection', async () => {
    const { source, wire, signals } = await after(1.5, 'trigno', new Trigno());
    wire.spoil = (bytes) => ((wire.spoil = (next) => next), bytes.subarray(12));
    await pass(0.1);
    const { received } = source;
    await pass(6);
    expect(source.received).toBeGreaterThan(received);
    expect(Math.min(...signals().emg.channels[0])).toBeCloseTo(10e-6, 9);
  });

  test('a muscle’s name and a sensor’s use stay with the sensor, whichever others are on', async () => {
    const first = await after(1.5, 'trigno', new Trigno());
    const settings = withUses({ sensors: [] }, markedAs(first.source.health.columns, 0, 'ignore'));
    await first.unplug();
    const other = trigno({ sensors: { 1: () => 2e-5, ...new Trigno().sensors, 7: () => 4.2 } });
    const rig = new Rig();
    rig.attach('emg', (await after(1.5, 'trigno', other, settings)).source);
    rig.choices = [{ input: 'Sensor 5', name: 'Triceps', used: true }];
    expect(rig.layout!.channels.map(({ name }) => name)).toEqual(['Sensor 1', 'Triceps']);
  });
});

describe('MR3', () => {
  test('a torque at its own rate keeps its time beside the EMG', async () => {
    const system = new Mr3();
    system.channels[0].feed = (i) => i / 2000;
    system.channels[3] = { ...system.channels[3], units: 'Nm', feed: (i) => i / 100 };
    const { emg, forceN } = (await after(2, 'noraxon', system)).signals();
    const lagsS = [...forceN!.values].map((timeS, i) => emg.channels[0][0] + forceN!.timesS[i] - timeS);
    expect(lagsS.length).toBeGreaterThan(180);
    expect(Math.max(...lagsS.map(Math.abs))).toBeLessThan(0.015);
  });

  test('with no measurement it says so, and starts when one does', async () => {
    const system = Object.assign(new Mr3(), { measuring: false });
    const { reason, source } = await after(4, 'noraxon', system);
    expect(reason()?.code).toBe('system-silent');
    system.measuring = true;
    await pass(5);
    expect([reason()?.code, source.received > 0]).toEqual([undefined, true]);
  });

  test('EMG at another rate is named, and can be ignored', async () => {
    const system = new Mr3();
    system.channels[2].samplerate = 1500;
    const mixed = await after(1, 'noraxon', system);
    expect([mixed.reason()?.values, mixed.source.received]).toEqual([{ name: 'Triceps' }, 0]);
    await mixed.unplug();
    const { source } = await after(1, 'noraxon', system, { sensors: ['ignore Triceps'] }, mixed.wire);
    expect(source.layout!.channels).toEqual([{ name: 'Biceps', unit: 'µV', form: 'raw' }]);
  });

  test('a measurement with other channels needs a new stream', async () => {
    const system = new Mr3();
    const { source, wire } = await after(1, 'noraxon', system);
    wire.drop();
    system.channels.reverse();
    await pass(1);
    expect(source.health.outgrown).toBe(true);
  });
});

test.each(['absent', 'unreachable', 'slow', 'busy', 'flooding', 'behind'])(
  'a source that is %s at first is named with its address, and tried until it is there',
  async (refusal) => {
    const program = new Program(1000, (i) => `${wiggle(i)}`);
    const wire = Object.assign(new Wire(program), { refusal: refusal as string | undefined });
    const { seen, problem } = await after(2, 'text-tcp', program, {}, wire);
    expect(seen.state).toMatchObject({ phase: 'connecting', problem: { code: `bridge-${refusal}` } });
    expect(problem()).toContain('lab-pc');
    wire.refusal = undefined;
    await pass(4);
    expect(seen.state).toEqual({ phase: 'open' });
  },
);

test.each([
  ['60 Nm', {}, 60],
  ['Torque: 10 ft-lb', {}, 13.558],
  ['60 N·m', { columns: ['force'] }, 60],
  ['0.5 V', { columns: ['torque'], torqueScale: 100, torqueUnit: 'ft·lb' }, 67.791],
  ['0.5 V', { columns: ['torque'] }, undefined],
])('%s with %j is %s N·m, and a force only with a lever and a tare', async (line, settings, torqueNm) => {
  const { source } = await after(5, 'text-tcp-force', new Program(100, () => line), settings);
  const rig = new Rig();
  rig.attach('force', source);
  const next = () =>
    rig.combine('force', source.read(Date.now() / 1000, { bytes: text(`${line}\n`) })!)!.forceN;
  rig.scales.force = { zero: 0, gain: 1, untared: true };
  expect([next(), rig.unscaled?.code]).toEqual([
    undefined,
    torqueNm ? 'torque-without-lever' : 'torque-without-unit',
  ]);
  if (!torqueNm) return;
  rig.scales.force.leverM = 0.3;
  expect([next(), rig.unscaled?.code]).toEqual([undefined, 'untared']);
  rig.scales.force = tared(rig.scales.force, { mean: 0, spread: 0 });
  expect(next()!.values[0]).toBeCloseTo(torqueNm / 0.3, 2);
});
