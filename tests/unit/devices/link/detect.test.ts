import { expect, test } from 'vitest';
import type { DeviceRole } from '../../../../src/devices/driver';
import { detect } from '../../../../src/devices/connection/detect';
import { SerialTransport } from '../../../../src/devices/transports/serial';
import { seededRandom } from '../../../../src/recording/random';
import { pass, plugIn, sleep, useBench, Wire } from '../stand-ins/bench';
import { Mark10 } from '../stand-ins/force-sensors';
import {
  hx711Basic,
  myoWareExample,
  myoWareVoltages,
  openScale,
  Sketch,
  twoLoadCells,
} from '../stand-ins/sketches';
import { SpikerBox } from '../stand-ins/spikerbox';
import type { StandIn } from '../stand-ins/stand-in';

useBench();

async function listenTo(device: StandIn, role: DeviceRole = 'emg', signal?: AbortSignal) {
  const wire = new Wire(device);
  let outcome;
  void detect(new SerialTransport(wire.port()), role, { sleep, signal }).then(
    (found) => (outcome = found),
    (error) => (outcome = error.message),
  );
  for (let seconds = 0; seconds < 90 && !outcome; seconds++) await pass(1);
  expect(wire.written).toEqual([]);
  return outcome;
}

function mixed() {
  const random = seededRandom(1);
  const line = (i: number) =>
    [
      2 * i,
      (40 * random.normal()).toFixed(0),
      (512 + 30 * random.normal()).toFixed(0),
      (300 + 200 * Math.sin(i / 200)).toFixed(0),
      1023,
      `${(i / 999).toFixed(1)} kg`,
    ].join();
  return new Sketch(
    230400,
    500,
    line,
    'ets Jun  8 2016 00:22:57\r\nentry 0x400805f0\r\nt,Biceps,Triceps,Smooth,Top,Cell\r\n',
  );
}

test.each([
  [myoWareExample, 'text-serial', { baudRate: 115200, rateHz: 20, uses: ['envelope'] }],
  [
    myoWareVoltages,
    'myoware-serial',
    { baudRate: 9600, rateHz: 0, uses: ['envelope', 'ignore', 'envelope'] },
  ],
  [
    mixed,
    'text-serial',
    {
      baudRate: 230400,
      rateHz: 500,
      names: ['t', 'Biceps', 'Triceps', 'Smooth', 'Top', 'Cell'],
      uses: ['milliseconds', 'raw', 'raw', 'envelope', 'ignore', 'force'],
    },
  ],
  [openScale, 'text-force', { baudRate: 9600, uses: ['milliseconds', 'force', 'ignore', 'ignore'] }],
  [twoLoadCells, 'text-force', { baudRate: 57600, uses: ['force', 'ignore'] }],
  [
    () => new Sketch(115200, 10, (i) => `Load cell 1 ${200 + (i % 3)}`),
    'text-force',
    { uses: ['ignore', 'force'] },
  ],
  [hx711Basic, 'text-force', { baudRate: 57600, uses: ['force'] }],
])('Detect only listens, and what it proposes works (case %#)', async (make, id, expected) => {
  const found = await listenTo(make(), id === 'text-force' ? 'force' : 'emg');
  expect(found).toMatchObject(expected);
  const settings = {
    baudRate: found.baudRate,
    columns: found.uses,
    ...(id !== 'text-force' && { rateHz: found.rateHz }),
  };
  const { seen } = await plugIn(id, make(), settings);
  await pass(11);
  expect([seen.state.phase, ...seen.problems]).toEqual(['open']);
});

test.each([
  [() => new Mark10(5), 'sends nothing unasked'],
  [() => hx711Basic(false), '“HX711 not found.”'],
  [() => new SpikerBox('MUSCUSB1'), 'No usual baud rate gives lines of numbers'],
])('Detect says why it finds nothing (case %#)', async (make, words) => {
  expect(await listenTo(make())).toContain(words);
});

test('Detect can be stopped', async () => {
  const stop = new AbortController();
  setTimeout(() => stop.abort(), 500);
  expect(await listenTo(myoWareExample(), 'emg', stop.signal)).toContain('aborted');
});
