import { afterEach, beforeEach, vi } from 'vitest';
import { problemOf } from '../../../../src/devices/connection/advice';
import { DeviceSource } from '../../../../src/devices/connection/device-source';
import type { DeviceSettings } from '../../../../src/devices/driver';
import { Link, type LinkState } from '../../../../src/devices/connection/link';
import { BluetoothTransport } from '../../../../src/devices/transports/bluetooth';
import { BridgeTransport } from '../../../../src/devices/transports/bridge';
import { SerialTransport } from '../../../../src/devices/transports/serial';
import { seededRandom } from '../../../../src/recording/random';
import { joinSignals } from '../../../../src/recording/signals';
import type { Signals } from '../../../../src/recording/types';
import { join, setUp, text } from '../support';
import { le32, type StandIn } from './stand-in';

const STEP_MS = 10;
export const sleep = (ms: number) => new Promise<void>((resolve) => setTimeout(resolve, ms));
export const pass = (seconds: number) => vi.advanceTimersByTimeAsync(1000 * seconds);

/** The ports that are plugged in, and the page may use. */
const ports = new Set<SerialPort>();
const systems = new Map<string, Wire>();

export function useBench() {
  beforeEach(() => {
    ports.clear();
    vi.stubGlobal('fetch', async (url: string, request: RequestInit) => {
      const [, , system, sending] = url.split('/');
      return systems.get(system)!.bridge(sending ? (request.body as Uint8Array) : undefined, request.signal!);
    });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'Date', 'performance'] });
    vi.stubGlobal('navigator', { serial: { getPorts: async () => [...ports] } });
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
  /** What the device sends is held back, and delivered this often. */
  lumpMs = STEP_MS;
  drop = () => {};
  private current: SerialPort | undefined;
  private deliver: ((sent: [Uint8Array, number][]) => void) | undefined;

  constructor(private readonly device: StandIn) {
    const sent: [Uint8Array, number][] = [];
    device.transmit = (bytes, lane) => {
      const spoiled = this.spoil(bytes);
      if (spoiled && (spoiled.length > 0 || 'reply' in device)) sent.push([spoiled, lane]);
    };
    if (!device.bootMs) device.run(0);
    let nowMs = 0;
    setInterval(() => {
      device.run(STEP_MS);
      if ((nowMs += STEP_MS) % this.lumpMs !== 0) return;
      const due = sent.splice(0);
      if (due.length > 0) this.deliver?.(due);
    }, STEP_MS);
  }

  unplug() {
    ports.delete(this.current!);
    this.drop();
  }

  /** The `sinew` command's part: it takes a command, or opens a stream of records. `refusal` is its fault. */
  bridge(command: Uint8Array | undefined, signal: AbortSignal) {
    if (command) {
      this.written.push(...command);
      this.device.receive(command);
      return { ok: true };
    }
    const record = (bytes: Uint8Array, lane: number) => join([[lane], le32(bytes.length), bytes]);
    const start = (stream: ReadableStreamDefaultController) => {
      this.drop = () => {
        this.deliver = undefined;
        stream.enqueue(record(text(this.refusal ?? 'closed'), 255));
      };
      if (this.refusal) return this.drop();
      this.deliver = (sent) => {
        // A stream's bytes come as they were gathered, and MR3's replies one by one.
        const lanes = [0, 1].map(
          (lane) => [join(sent.filter(([, own]) => own === lane).map(([bytes]) => bytes)), lane] as const,
        );
        const records = 'reply' in this.device ? sent : lanes.filter(([bytes]) => bytes.length > 0);
        stream.enqueue(join(records.map(([bytes, lane]) => record(bytes, lane))));
      };
      signal.addEventListener('abort', () => (this.deliver = undefined));
      this.device.connected();
    };
    return { ok: true, body: new ReadableStream({ start }) };
  }

  /** As in Chromium, each plugging in makes a new port. */
  port() {
    const { device } = this;
    let opened = false;
    const random = seededRandom(1);
    const port = {
      readable: null as ReadableStream | null,
      writable: null as WritableStream | null,
      getInfo: () => device.port,
      close: async () => {
        opened = false;
        if (ports.has(own)) this.deliver = undefined;
      },
      open: async ({ baudRate }: SerialOptions) => {
        if (opened) throw new DOMException('The port is already open.', 'InvalidStateError');
        if (this.refusal || !ports.has(own)) throw new DOMException(this.refusal, 'NetworkError');
        opened = true;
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
    const own = (this.current = port as unknown as SerialPort);
    ports.add(own);
    return own;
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
  if (driver.bridge) systems.set(driver.bridge, wire);
  const local = () =>
    profile ? new BluetoothTransport(wire.peripheral(), profile) : new SerialTransport(wire.port());
  const transport = driver.bridge ? new BridgeTransport(driver.bridge, 'lab-pc') : local();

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
  const reason = () => problemOf(seen.state.problem, source.health);
  const problem = () => reason()?.message;
  await link.open();
  setInterval(() => {
    link.check();
    const shown = problem();
    if (shown) seen.problems.add(shown);
  }, 50);
  const signals = () => joinSignals(parts.filter((part) => part !== undefined));
  const unplug = () => Promise.all([link.close(), pass(1)]);
  return { source, link, wire, seen, reason, problem, signals, unplug };
}
