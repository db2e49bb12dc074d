import { afterEach, beforeEach, vi } from 'vitest';
import { DeviceSource } from '../../../../src/devices/connection/device-source';
import type { DeviceSettings } from '../../../../src/devices/driver';
import { Link, type LinkState } from '../../../../src/devices/connection/link';
import { BluetoothTransport } from '../../../../src/devices/transports/bluetooth';
import { SerialTransport } from '../../../../src/devices/transports/serial';
import { seededRandom } from '../../../../src/recording/random';
import { joinSignals } from '../../../../src/recording/signals';
import type { Signals } from '../../../../src/recording/types';
import { join, setUp } from '../support';
import type { StandIn } from './stand-in';

const STEP_MS = 10;
export const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
export const pass = (seconds: number) => vi.advanceTimersByTimeAsync(1000 * seconds);

export function useBench() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'Date', 'performance'] });
    vi.stubGlobal('navigator', { serial: { getPorts: async () => [] } });
  });
  afterEach(() => void vi.useRealTimers());
}

/** What lies between the browser and a device, and the ways in which it can fail. */
export class Wire {
  readonly written: number[] = [];
  /** The browser's words for why it cannot connect. */
  refusal: string | undefined;
  /** Changes or drops what the device sends. */
  spoil: (bytes: Uint8Array) => Uint8Array | undefined = (bytes) => bytes;
  drop = () => {};
  private deliver: ((sent: [Uint8Array, number][]) => void) | undefined;

  constructor(private readonly device: StandIn) {
    const sent: [Uint8Array, number][] = [];
    device.transmit = (bytes, lane) => {
      const spoiled = this.spoil(bytes);
      if (spoiled?.length) sent.push([spoiled, lane]);
    };
    if (!device.bootMs) device.run(0);
    setInterval(() => {
      device.run(STEP_MS);
      const due = sent.splice(0);
      if (due.length > 0) this.deliver?.(due);
    }, STEP_MS);
  }

  port() {
    const { device } = this;
    const random = seededRandom(1);
    const port = {
      readable: null as ReadableStream | null,
      writable: null as WritableStream | null,
      getInfo: () => device.port,
      close: async () => void (this.deliver = undefined),
      open: async ({ baudRate }: SerialOptions) => {
        if (this.refusal) throw new DOMException(this.refusal, 'NetworkError');
        // A UART bears a few percent of error.
        const ratio = baudRate / (device.baudRate ?? baudRate);
        const matched = Math.abs(ratio - 1) < 0.04;
        const garbled = ({ length }: Uint8Array) =>
          Uint8Array.from({ length: Math.ceil(length * Math.min(ratio, 2)) }, () => random.below(256));
        if (device.bootMs) device.restart();
        port.readable = new ReadableStream({
          start: (stream) => {
            this.deliver = (sent) => {
              const bytes = join(sent.map(([bytes]) => bytes));
              stream.enqueue(matched ? bytes : garbled(bytes));
            };
            this.drop = () => {
              [port.readable, this.deliver] = [null, undefined];
              stream.error(new DOMException('The device has been lost.', 'NetworkError'));
            };
          },
          cancel: () => void (this.deliver = undefined),
        });
        port.writable = new WritableStream({
          write: (bytes) => {
            this.written.push(...bytes);
            if (matched) device.receive(bytes);
          },
        });
      },
    };
    return port as unknown as SerialPort;
  }

  peripheral() {
    const { device } = this;
    const lanes: (EventTarget & { value?: DataView })[] = [];
    const write = async (bytes: Uint8Array) => {
      if (bytes.length > 20) throw new DOMException('GATT operation failed.', 'NotSupportedError');
      this.written.push(...bytes);
      device.receive(bytes);
    };
    const characteristic = (abilities?: string[]) => {
      if (!abilities) throw new DOMException('No such characteristic.', 'NotFoundError');
      const found = Object.assign(new EventTarget(), {
        properties: Object.fromEntries(abilities.map((ability) => [ability, true])),
        startNotifications: async () => void lanes.push(found),
        writeValueWithResponse: write,
        writeValueWithoutResponse: write,
      });
      return found;
    };
    const gatt = {
      connect: async () => {
        if (this.refusal) throw new DOMException(this.refusal, 'NetworkError');
        return gatt;
      },
      disconnect: () => void lanes.splice(0),
      async getPrimaryService(uuid: string) {
        const offered = device.gatt!.services[uuid];
        if (!offered) throw new DOMException('No such service.', 'NotFoundError');
        return {
          getCharacteristic: async (uuid: string) => characteristic(offered[uuid]),
          getCharacteristics: async () => Object.values(offered).map(characteristic),
        };
      },
    };
    const peripheral = Object.assign(new EventTarget(), { gatt });
    this.deliver = (sent) => {
      for (const [bytes, lane] of lanes.length > 0 ? sent : []) {
        lanes[lane].value = new DataView(bytes.buffer);
        lanes[lane].dispatchEvent(new Event('characteristicvaluechanged'));
      }
    };
    this.drop = () => {
      gatt.disconnect();
      device.restart();
      peripheral.dispatchEvent(new Event('gattserverdisconnected'));
    };
    return peripheral as unknown as BluetoothDevice;
  }
}

/** Runs Sinew's own transport, link and source against a stand-in, on a simulated clock. */
export async function plugIn(
  id: string,
  device: StandIn,
  changes: DeviceSettings = {},
  wire = new Wire(device),
) {
  const { driver, settings, commands } = setUp(id, changes);
  const profile = driver.bluetooth?.(settings);
  const listed = profile?.filters?.some((filter) =>
    'namePrefix' in filter
      ? device.gatt!.name.startsWith(filter.namePrefix)
      : filter.services.every((uuid) => uuid in device.gatt!.services),
  );
  if (listed === false) throw new Error('The chooser would not list this device.');
  const transport = profile
    ? new BluetoothTransport(wire.peripheral(), profile)
    : new SerialTransport(wire.port());

  const source = new DeviceSource(driver, settings);
  const startMs = Date.now();
  const parts: (Signals | undefined)[] = [];
  const seen = { state: { phase: 'connecting' } as LinkState, firstFrameS: NaN, problems: new Set<string>() };
  const link = new Link(
    transport,
    commands ?? {},
    {
      async decode(packet, arrivalMs) {
        const before = source.received;
        parts.push(source.read(arrivalMs / 1000, packet));
        if (before === 0 && source.received > 0) seen.firstFrameS = (Date.now() - startMs) / 1000;
        return source.received - before;
      },
      interrupt: () => void parts.push(source.interrupt()),
      sleep,
      report: (state) => void (seen.state = state),
    },
    driver.serial?.(settings),
  );
  /** As the connect screen ranks them. */
  const problem = () => source.health.problem ?? seen.state.problem ?? source.health.unfit;
  await link.open();
  setInterval(() => {
    link.check();
    const shown = problem();
    if (shown) seen.problems.add(shown);
  }, 50);
  const signals = () => joinSignals(parts.filter((part) => part !== undefined));
  const unplug = () => Promise.all([link.close(), pass(1)]);
  return { source, link, wire, seen, problem, signals, unplug };
}
