import { isRefusal, messageOf, Refusal } from '../../recording/refusal';
import type { BluetoothProfile } from '../driver';
import { errorName, ignore, NeedsChooser, within, type Receiver, type Transport } from './transport';

/** The browser cannot abort an attempt to connect, and may never end one. */
const PATIENCE_MS = 15_000;
/** What a write holds when no larger MTU was agreed, which a page cannot know. */
const LONGEST_WRITE = 20;

const OFF = 'Bluetooth is switched off or missing; switch it on in the system’s settings.';
const CANCELLED =
  'No device was chosen; switch it on, check that Bluetooth is on, and pick it from the list.';
const FORBIDDEN = 'The browser does not let this page use Bluetooth; allow it in the site’s settings.';
const WRONG_KIND =
  'This device does not offer the expected service; check the kind of device that you chose.';
const UNREACHABLE = 'The device did not answer; bring it closer, and close any other app that is using it.';
const FAILED =
  'The device was found, but the connection failed; switch it off and on, and close any other app that is using it.';

export async function chooseBluetooth({
  filters,
  services,
  write,
}: BluetoothProfile): Promise<BluetoothDevice> {
  if (!(await navigator.bluetooth.getAvailability())) throw new Refusal(OFF, 'bluetooth-off');
  const optionalServices = [...services, ...(write?.service ? [write.service] : [])];
  const wanted = filters ? { filters } : { acceptAllDevices: true };
  return navigator.bluetooth.requestDevice({ ...wanted, optionalServices }).catch((error) => {
    // One error name covers all three, so only the text tells them apart.
    if (/adapter/i.test(messageOf(error))) throw new Refusal(OFF, 'bluetooth-off');
    const forbidden = errorName(error) !== 'NotFoundError' || /disabled|permission/i.test(messageOf(error));
    throw forbidden ? new Refusal(FORBIDDEN, 'access-forbidden') : new Refusal(CANCELLED, 'none-chosen');
  });
}

/** A device has one connection, so an attempt that was given up must leave it to the next. */
const lastOpeners = new WeakMap<BluetoothDevice, BluetoothTransport>();

export class BluetoothTransport implements Transport {
  private session: AbortController | undefined;
  private commands: BluetoothRemoteGATTCharacteristic | undefined;
  /** GATT operations may not overlap. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly device: BluetoothDevice,
    private readonly profile: BluetoothProfile,
  ) {}

  async open(receiver: Receiver): Promise<void> {
    const { signal } = (this.session = new AbortController());
    lastOpeners.set(this.device, this);
    try {
      await within(PATIENCE_MS, this.connect(receiver, signal));
    } catch (error) {
      await this.close();
      if (isRefusal(error)) throw error;
      if (/no longer in range/i.test(messageOf(error))) throw new NeedsChooser(UNREACHABLE, 'out-of-reach');
      if (errorName(error) === 'NotFoundError') throw new Refusal(WRONG_KIND, 'wrong-kind');
      throw errorName(error) === 'TimeoutError'
        ? new Refusal(UNREACHABLE, 'out-of-reach')
        : new Refusal(FAILED, 'connection-failed');
    }
    this.device.addEventListener('gattserverdisconnected', () => receiver.lost(), { signal });
  }

  write(bytes: Uint8Array): Promise<void> {
    const written = this.queue.then(async () => {
      const { commands } = this;
      if (!commands) throw new Error('The device takes no commands.');
      for (let at = 0; at < bytes.length; at += LONGEST_WRITE) {
        const value = bytes.slice(at, at + LONGEST_WRITE);
        if (commands.properties.write) await commands.writeValueWithResponse(value);
        else await commands.writeValueWithoutResponse(value);
      }
    });
    this.queue = written.catch(ignore);
    return written;
  }

  async close(): Promise<void> {
    this.session?.abort();
    this.session = undefined;
    this.commands = undefined;
    this.queue = Promise.resolve();
    this.disconnect();
  }

  private disconnect(): void {
    if (lastOpeners.get(this.device) === this) this.device.gatt?.disconnect();
  }

  /** A disconnection voids every service and subscription, so each connection finds them anew. */
  private async connect(receiver: Receiver, signal: AbortSignal): Promise<void> {
    const { notify, write } = this.profile;
    const server = await this.device.gatt?.connect();
    if (signal.aborted && !this.session) this.disconnect();
    if (!server || signal.aborted) throw new Refusal(UNREACHABLE, 'out-of-reach');
    const service = await this.dataService(server);

    const lanes: BluetoothRemoteGATTCharacteristic[] = [];
    for (const uuid of notify ?? []) lanes.push(await service.getCharacteristic(uuid));
    if (!notify) {
      const offered = await service.getCharacteristics();
      lanes.push(...offered.filter(({ properties }) => properties.notify || properties.indicate).slice(0, 1));
    }
    if (lanes.length === 0) throw new Refusal(WRONG_KIND, 'wrong-kind');
    if (write) {
      const owner = write.service ? await server.getPrimaryService(write.service) : service;
      this.commands = await owner.getCharacteristic(write.characteristic);
    }
    for (const [lane, characteristic] of lanes.entries()) {
      const forward = (): void => {
        const { value } = characteristic;
        if (!value) return;
        receiver.packet({
          lane,
          bytes: new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice(),
        });
      };
      characteristic.addEventListener('characteristicvaluechanged', forward, { signal });
      await characteristic.startNotifications();
    }
  }

  private async dataService(server: BluetoothRemoteGATTServer): Promise<BluetoothRemoteGATTService> {
    for (const uuid of this.profile.services) {
      try {
        return await server.getPrimaryService(uuid);
      } catch (error) {
        if (errorName(error) !== 'NotFoundError') throw error;
      }
    }
    throw new Refusal(WRONG_KIND, 'wrong-kind');
  }
}
