import { beforeEach, expect, test, vi } from 'vitest';
import { checkSettings } from '../../../src/devices/decoding/fields';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import { tared, weighed } from '../../../src/devices/force-scale';
import { recall } from '../../../src/devices/remembered';
import { Rig } from '../../../src/devices/connection/rig';
import {
  recallChannels,
  recallPort,
  recallScale,
  rememberBaudRate,
} from '../../../src/workflow/station/set-up';
import { setUp, text } from './support';

/** As release 0.1.0 wrote them. */
const RELEASED = {
  'settings text-serial': '{"columns":["raw","force"],"rateHz":500,"bits":10,"baudRate":230400}',
  'settings spikerbox': '{"model":"HUMANSB","channels":2,"baudRate":230400,"rateHz":0}',
  'settings chords': '{"rateHz":250}',
  'channels text-serial [["bits",10],["columns",["raw","force"]]]': '[{"name":"Biceps","used":true}]',
  'channels spikerbox [["channels",2],["model","HUMANSB"]]': '[{"name":"Biceps","used":true}]',
  'scale text-force [["columns",[]]]': '{"zero":8000,"gain":0.05}',
  'scale robotiq-ft300 [["axis","Fz"],["leverCm",5]]': '{"zero":10,"gain":-1}',
};

beforeEach(() => {
  const stored = new Map(Object.entries(RELEASED).map(([key, value]) => [`sinew-devices-1 ${key}`, value]));
  vi.stubGlobal('localStorage', { getItem: stored.get.bind(stored), setItem: stored.set.bind(stored) });
});

function specOf(driverId: string) {
  const { driver, settings } = setUp(driverId, recall(`settings ${driverId}`));
  checkSettings(driver, settings);
  return { kind: 'device' as const, driverId, settings };
}

test('settings and muscle names from 0.1.0 still hold', () => {
  expect(specOf('chords').settings).toEqual({ rateHz: 250 });
  for (const id of ['text-serial', 'spikerbox'])
    expect(recallChannels(specOf(id))).toEqual([{ name: 'Biceps', used: true }]);
});

test('the gain is remembered, and yesterday’s zero is not', () => {
  expect(recallScale(specOf('robotiq-ft300'), false)).toEqual({ zero: 0, gain: -1, untared: true });
});

test('a gain found for bare counts is not put on a load cell that prints its unit', () => {
  expect([false, true].map((inUnits) => recallScale(specOf('text-force'), inUnits).gain)).toEqual([0.05, 1]);
});

test('a load cell that was scaled by a weight needs a tare', () => {
  const [rig, { driver, settings }] = [new Rig(), setUp('text-force')];
  rig.attach('force', new DeviceSource(driver, settings));
  rig.scales.force = recallScale(specOf('text-force'), false);
  rig.combine('force', rig.force!.read(0, { bytes: text('7000\n'.repeat(6)) })!);
  expect(rig.unscaled?.code).toBe('untared');
  expect(() => weighed(rig.scales.force, rig.reading!, 5)).toThrow('has not been tared');
  rig.scales.force = tared(rig.scales.force, rig.reading!);
  expect([rig.unscaled, rig.scales.force]).toEqual([undefined, { zero: 7000, gain: 0.05 }]);
});

test('the baud rate that a board answered at is tried first the next time', () => {
  const { driver, settings } = setUp('chords');
  expect(recallPort(driver, settings)!.baudRate).toBe(115200);
  rememberBaudRate(driver, settings, 230400);
  expect(recallPort(driver, settings)).toMatchObject({
    baudRate: 230400,
    otherBaudRates: expect.arrayContaining([115200]),
  });
});
