import type { Page } from '@playwright/test';
import { simulateRecording } from '../../../../src/devices/simulator/script';
import { seededRandom } from '../../../../src/recording/random';
import { sliceSignals } from '../../../../src/recording/signals';
import type { Recording, Series } from '../../../../src/recording/types';
import { continueToVisit, openConnect } from '../simulator';
import { connectFake, installFakes, play } from './index';
import type { WirePacket } from './player';

/** Lines as a link delivers them: a piece every 20 ms, cut anywhere, and no longer than `mostBytes`. */
function textPackets(device: string, lines: [atS: number, text: string][], mostBytes = Infinity) {
  const packets: WirePacket[] = [];
  let pending = '';
  lines.forEach(([atS, text], index) => {
    pending += `${text}\r\n`;
    const last = index === lines.length - 1;
    if (!last && Math.floor(lines[index + 1][0] * 50) === Math.floor(atS * 50)) return;
    const kept = last ? 0 : index % 3;
    while (pending.length > kept) {
      const bytes = pending.slice(0, Math.min(mostBytes, pending.length - kept));
      packets.push({ device, atS, bytes });
      pending = pending.slice(bytes.length);
    }
  });
  return packets;
}

function progressorPackets({ timesS, values }: Series, startS = 0): WirePacket[] {
  const packets: WirePacket[] = [];
  timesS.forEach((timeS, index) => {
    if (timeS - startS - (packets.at(-1)?.atS ?? -1) < 0.0099) return;
    const record = Buffer.from([1, 8, ...Array(8).fill(0)]);
    record.writeFloatLE(values[index] / 9.80665, 2);
    packets.push({ device: 'progressor', atS: timeS - startS, bytes: record.toString('latin1'), stampAt: 6 });
  });
  return packets;
}

export function packetsOf({ emg, forceN }: Recording) {
  const lineAt = (index: number) => emg.channels.map((values) => values[index].toFixed(4)).join(',');
  const lines = [...emg.timesS].map((timeS, index): [number, string] => [
    timeS - emg.timesS[0],
    lineAt(index),
  ]);
  return [...textPackets('module', lines), ...(forceN ? progressorPackets(forceN, emg.timesS[0]) : [])];
}

/** Keeps the devices streaming in real time, by repeating a second of `recording`: its first by default. */
export function idleOn(page: Page, recording: Recording, fromS = recording.emg.timesS[0]) {
  return play(page, packetsOf(sliceSignals(recording, fromS, fromS + 1)), { repeatS: 1 });
}

/** Sends all of a recording, and then idles on its last second. */
export async function streamRecording(page: Page, recording: Recording, speed = 1) {
  await play(page, packetsOf(recording), { speed });
  await idleOn(page, recording, recording.emg.timesS.at(-1)! - 1);
}

/**
 * From any screen to the visit's page, with a 1000 Hz text module on a fake serial port and a Progressor on
 * fake Bluetooth, both idling on `recording`.
 */
export async function connectWiredDevices(page: Page, visitId: string, recording: Recording) {
  await installFakes(page);
  await openConnect(page, visitId);
  const { timesS, values } = recording.forceN!;
  await idleOn(page, { ...recording, forceN: { timesS, values: values.map(() => 0) } });
  await connectFake(page, 'EMG', 'text-serial', 'module');
  await page.getByLabel('Muscle of channel 1', { exact: true }).waitFor();
  await connectFake(page, 'Force sensor', 'tindeq', 'progressor');
  await page.getByRole('button', { name: 'Tare' }).click();
  await idleOn(page, recording);
  await continueToVisit(page);
}

export const ROUND_LINES = 4000;

/** Streams for ever at `rateHz`: noise, the line’s number in its round, and any force of zero. */
export function streamNumberedLines(
  page: Page,
  device: string,
  { rateHz = 1000, mostBytes = Infinity, withForce = false } = {},
) {
  const random = seededRandom(1);
  const lines = Array.from({ length: ROUND_LINES }, (_, index): [number, string] => [
    index / rateHz,
    `${Math.round(512 + 40 * random.normal())},${index}${withForce ? ',0' : ''}`,
  ]);
  return play(page, textPackets(device, lines, mostBytes), { repeatS: ROUND_LINES / rateHz });
}

/** Streams the last 4 s of 1000 Hz channels for ever, as text with their names. */
export function streamNamedLines(page: Page, device: string, names: string[], channels: Float32Array[]) {
  const lines = Array.from({ length: 4000 }, (_, index): [number, string] => [
    index / 1000,
    names.map((name, channel) => `${name}:${channels[channel].at(index - 4000)!.toFixed(3)}`).join(','),
  ]);
  return play(page, textPackets(device, lines), { repeatS: 4 });
}

/** Streams the simulated subject's holding effort for ever. */
export function streamSimulatedHold(page: Page, device: string) {
  const { layout, emg } = simulateRecording({ kind: 'flexion' }, [{ durationS: 5, effort: 0.4 }]);
  return streamNamedLines(
    page,
    device,
    layout.channels.map(({ name }) => name),
    emg.channels,
  );
}
