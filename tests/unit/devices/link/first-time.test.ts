import { describe, expect, test } from 'vitest';
import { DRIVERS } from '../../../../src/devices/drivers';
import { mean } from '../../../../src/signal/statistics';
import { Cyton, Myo } from '../stand-ins/amplifiers';
import { pass, plugIn, useBench } from '../stand-ins/bench';
import { CASES } from '../stand-ins/cases';
import { MyoWareShield } from '../stand-ins/sketches';

useBench();

test('every driver has a stand-in, but for Sinew’s own sketch, which is compiled and run', () => {
  const without = DRIVERS.filter((driver) => !CASES.some(({ id }) => id === driver.id));
  expect(without.map(({ id }) => id)).toEqual(['sinew-uno']);
});

describe.each(CASES)('$id, case %#', ({ id, device: make, settings, emg, forceN }) => {
  test('streams with no complaint, comes back after a drop, and is stopped', async () => {
    const device = make();
    const { source, seen, signals, wire, unplug } = await plugIn(id, device, settings);
    await pass(8);
    expect([...seen.problems]).toEqual([]);
    expect(seen.firstFrameS).toBeLessThan(4);
    // A Robotiq that was left streaming is stopped for a moment.
    if (id !== 'robotiq-ft300') expect(source.health.lost).toBe(0);
    expect(source.health.measuredHz).toBeDefined();
    const { emg: samples, forceN: force } = signals();
    if (forceN) expect(mean(force!.values)).toBeCloseTo(forceN, 1.5);
    if (emg) {
      const [channels, rateHz, level] = emg;
      expect([samples.channels.length, source.layout!.rateHz]).toEqual([channels, rateHz]);
      expect(Math.abs(samples.timesS.length / rateHz - (8 - seen.firstFrameS))).toBeLessThan(0.3);
      if (level) expect(mean(samples.channels[0]) / level).toBeCloseTo(1, 1);
    }

    wire.drop();
    await pass(0.005);
    const { received } = source;
    await pass(4.5);
    expect(source.received).toBeGreaterThan(received);
    expect(seen.state).toEqual({ phase: 'open' });
    expect(source.health).toMatchObject({ unfit: undefined, outgrown: false });

    await unplug();
    if (id.includes('text') || id.includes('myoware')) expect(wire.written).toEqual([]);
    else if (id !== 'spikerbox') expect(device.rateHz).toBe(0);
  });
});

test('a Cyton’s channels are all made bipolar, and a Myo is kept awake only while in use', async () => {
  const [cyton, myo] = [new Cyton(), new Myo()];
  await plugIn('cyton', cyton);
  const { unplug } = await plugIn('myo', myo);
  await pass(3);
  expect([cyton.rateHz, cyton.onSrb2.size, myo.staysAwake]).toEqual([250, 0, true]);
  await unplug();
  expect(myo.staysAwake).toBe(false);
});

test('an unpaced envelope keeps its shape in time, whether it comes slower or faster than its grid', async () => {
  const { signals } = await plugIn('myoware-ble', new MyoWareShield('BLEPeripheral'));
  await pass(5);
  const { timesS, channels } = signals().emg;
  const offsetsS = [...timesS].map((timeS, index) => channels[0][index] / 100 - timeS).slice(10);
  expect(Math.max(...offsetsS) - Math.min(...offsetsS)).toBeLessThan(0.02);
  expect(timesS.slice(1).every((timeS, index) => Math.abs(timeS - timesS[index] - 0.02) < 1e-9)).toBe(true);
});
