import { expect, test } from 'vitest';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import { Rig } from '../../../src/devices/connection/rig';
import { SimulatedSubject } from '../../../src/devices/simulator/subject';
import { joinSignals } from '../../../src/recording/signals';
import type { Signals } from '../../../src/recording/types';
import { setUp, text } from './support';

/** Attaches a load cell that prints ten readings a second. */
function weigh(rig: Rig, fromS: number, toS: number) {
  const { driver, settings } = setUp('text-force');
  rig.attach('force', new DeviceSource(driver, settings));
  const parts: (Signals | undefined)[] = [];
  for (let tenth = 10 * fromS; tenth < 10 * toS; tenth++) {
    const read = rig.force!.read(tenth / 10, { bytes: text('12.5\r\n') });
    parts.push(read && rig.combine('force', read));
  }
  return parts.filter((part) => part !== undefined);
}

test('a force sensor alone is a stream with no channels, whose time runs on when the sensor is changed', () => {
  const rig = new Rig();
  const { emg, forceN } = joinSignals([...weigh(rig, 100, 106), ...weigh(rig, 110, 116)]);
  expect(rig.acquisition).toEqual({
    layout: { rateHz: 10, channels: [] },
    emgDevice: '',
    forceDevice: 'Load cell as text lines (serial)',
    simulated: false,
  });
  expect(emg).toEqual({ timesS: forceN!.timesS, channels: [] });
  expect(new Set(forceN!.values)).toEqual(new Set([12.5]));
  expect(emg.timesS.every((timeS, i) => i === 0 || timeS - emg.timesS[i - 1] > 0.09)).toBe(true);
  expect(emg.timesS.at(-1)).toBeGreaterThan(12);
});

test.each([true, false])(
  'with every channel unticked, a source that has force (%s) gives it alone',
  (forceSensor) => {
    const [rig, subject] = [new Rig(), new SimulatedSubject()];
    subject.options = { ...subject.options, forceSensor };
    rig.attach('emg', subject);
    rig.choices = subject.layout.channels.map(({ name }) => ({ name, used: false }));
    subject.read(0);
    const signals = rig.combine('emg', subject.read(1)!);
    expect(signals?.emg.channels).toEqual(forceSensor ? [] : undefined);
    expect(signals?.emg.timesS.length).toBe(forceSensor ? 1000 : undefined);
    expect(rig.acquisition?.simulated).toBe(forceSensor || undefined);
  },
);
