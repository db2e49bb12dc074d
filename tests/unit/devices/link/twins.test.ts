import { expect, test, vi } from 'vitest';
import { choosePort, knownPort } from '../../../../src/devices/transports/serial-ports';
import { extent } from '../../../../src/signal/statistics';
import { pass, plugIn, useBench, Wire } from '../stand-ins/bench';
import { Sketch } from '../stand-ins/sketches';
import { wiggle } from '../stand-ins/stand-in';

useBench();

const loadCell = () => new Sketch(115200, 10, () => '7.1');

/** Two Unos, of which the second was allowed only after the first had been opened. */
async function twoUnos({ both = true } = {}) {
  const emg = await plugIn('text-serial', new Sketch(115200, 1000, (i) => `${505 + wiggle(i)}`));
  await pass(1);
  const force = both ? await plugIn('text-force', loadCell()) : undefined;
  await pass(4);
  const expectOnlyEmg = () => expect(extent(emg.signals().emg.channels[0])).toEqual([475, 535]);
  return { emg, force: force!, expectOnlyEmg };
}

test('the EMG comes back by itself beside its twin, again and again', async () => {
  const { emg, force, expectOnlyEmg } = await twoUnos();
  for (let round = 0; round < 2; round++) {
    emg.wire.unplug();
    await pass(1);
    emg.wire.port();
    await pass(4);
    expect([emg.seen.state, force.seen.state]).toEqual([{ phase: 'open' }, { phase: 'open' }]);
  }
  expectOnlyEmg();
});

test('the load cell’s port, once free, is not taken for the absent EMG', async () => {
  const { emg, force, expectOnlyEmg } = await twoUnos();
  emg.wire.unplug();
  await force.unplug();
  await pass(6);
  expect(emg.seen.state.phase).toBe('reconnecting');
  expectOnlyEmg();
});

test('a board that was never seen is adopted only if it sends what the EMG did', async () => {
  const { emg, expectOnlyEmg } = await twoUnos({ both: false });
  emg.wire.unplug();
  new Wire(loadCell()).port();
  await pass(5);
  expect(emg.seen.state).toMatchObject({ needsChooser: true, problem: { code: 'port-unlike' } });
  emg.wire.port();
  await pass(4);
  expect(emg.seen.state).toEqual({ phase: 'open' });
  expectOnlyEmg();
});

test('a port is not known again once another of its make has served the other role', async () => {
  const stored = new Map();
  const port = new Wire(loadCell()).port();
  vi.stubGlobal('localStorage', { getItem: stored.get.bind(stored), setItem: stored.set.bind(stored) });
  navigator.serial.requestPort = async () => port;
  await choosePort('myoware-serial');
  await choosePort('text-serial', ['text-serial', 'myoware-serial']);
  expect(await knownPort('text-serial')).toBe(port);
  await choosePort('text-force');
  await choosePort('text-force');
  expect([await knownPort('text-serial'), await knownPort('text-force')]).toEqual([undefined, undefined]);
});
