import { checkSettings } from '../../devices/decoding/fields';
import type { DeviceSettings, Driver, Field, LabSystem } from '../../devices/driver';
import { DRIVERS } from '../../devices/drivers';
import { recall, remember } from '../../devices/remembered';
import { detect, type Detection, type DetectOptions } from '../../devices/connection/detect';
import { BluetoothTransport, chooseBluetooth } from '../../devices/transports/bluetooth';
import { SerialTransport } from '../../devices/transports/serial';
import { choosePort, knownPort } from '../../devices/transports/serial-ports';
import { bridgedSystems, BridgeTransport, type BridgedSystems } from '../../devices/transports/bridge';
import { hasBluetooth, hasSerial, type Transport } from '../../devices/transports/transport';
import { Refusal } from '../../recording/refusal';
import type { Slot } from './slots.svelte';
import type { LiveStation } from './station.svelte';

export function isReachable(driver: Driver, systems: BridgedSystems): boolean {
  if (driver.bridge) return driver.bridge in systems;
  return driver.serial ? hasSerial() : hasBluetooth();
}

export function settingsOf(driver: Driver): DeviceSettings {
  return { ...driver.defaults, ...recall<DeviceSettings>(`settings ${driver.id}`) };
}

export async function hasKnownPort(driver: Driver): Promise<boolean> {
  return Boolean(driver.serial && hasSerial() && (await knownPort(driver.id)));
}

async function portTo(driver: Driver, choose: boolean): Promise<SerialTransport> {
  const known = choose ? undefined : await knownPort(driver.id);
  const sameRole = DRIVERS.filter(({ role }) => role === driver.role).map(({ id }) => id);
  return new SerialTransport(known ?? (await choosePort(driver.id, sameRole)));
}

async function bridgeTo(system: LabSystem): Promise<BridgeTransport> {
  const address = (await bridgedSystems())[system];
  if (address) return new BridgeTransport(system, address);
  const message = `This system is reached through the sinew command; start that with --${system}, and open the address that it prints.`;
  throw new Refusal(message, 'not-bridged', { system });
}

async function transportTo(driver: Driver, settings: DeviceSettings, choose: boolean): Promise<Transport> {
  if (driver.bridge) return bridgeTo(driver.bridge);
  const profile = driver.bluetooth?.(settings);
  return profile ? new BluetoothTransport(await chooseBluetooth(profile), profile) : portTo(driver, choose);
}

async function connectOver(
  station: LiveStation,
  driver: Driver,
  settings: DeviceSettings,
  find: () => Promise<Transport>,
): Promise<void> {
  checkSettings(driver, settings);
  remember(`settings ${driver.id}`, settings);
  await station.slots[driver.role].connect(driver, settings, await find());
}

/** Opens the chooser unless the port is known. `choose` opens it even then. */
export function connectDevice(
  station: LiveStation,
  driver: Driver,
  settings: DeviceSettings,
  choose = false,
): Promise<void> {
  // Settings that an earlier release stored lack those that were added since.
  const all = { ...driver.defaults, ...settings };
  return connectOver(station, driver, all, () => transportTo(driver, all, choose));
}

export async function chooseDeviceAgain(
  station: LiveStation,
  driver: Driver,
  settings: DeviceSettings,
): Promise<void> {
  await station.slots[driver.role].chooseAgain(await transportTo(driver, settings, true));
}

export const canDetect = (driver: Driver): boolean => Boolean(driver.serial) && 'columns' in driver.defaults;

export interface Proposed extends Detection {
  /** Connects to the same port, with the proposal in place of those of `settings`. */
  accept(settings: DeviceSettings): Promise<void>;
}

/** Listens to a module that prints text. Nothing is changed until its proposal is accepted. */
export async function detectDevice(
  station: LiveStation,
  driver: Driver,
  options: Omit<DetectOptions, 'sleep'>,
): Promise<Proposed> {
  const slot = station.slots[driver.role];
  const transport = await portTo(driver, false);
  await slot.close();
  const found = await detect(transport, driver.role, {
    ...options,
    sleep: (ms) => station.worker.engine.sleep(ms),
  });
  const { baudRate, uses: columns, rateHz } = found;
  const changes = { baudRate, columns, ...(driver.role === 'emg' && { rateHz }) };
  return {
    ...found,
    accept: (settings) => connectOver(station, driver, { ...settings, ...changes }, async () => transport),
  };
}

export async function adjustDevice(slot: Slot, driver: Driver, settings: DeviceSettings): Promise<void> {
  await slot.adjust(driver, settings);
  remember(`settings ${driver.id}`, settings);
}

/** For settings that appear only once a device is connected. `fields` are their limits. */
export async function adjustSlot(slot: Slot, settings: DeviceSettings, fields: Field[] = []): Promise<void> {
  const { spec } = slot;
  const driver = DRIVERS.find(({ id }) => spec?.kind === 'device' && id === spec.driverId);
  checkSettings({ fields }, settings);
  if (driver) await adjustDevice(slot, driver, settings);
}

/** What the list starts on: what is connected, or else the last device chosen, if it can be reached. */
export function firstChoice({ spec, role }: Slot, systems: BridgedSystems, otherwise: string): string {
  if (spec) return spec.kind === 'device' ? spec.driverId : spec.kind;
  const remembered = recall<string>(`chosen ${role}`);
  if (remembered === 'none') return remembered;
  const reachable = DRIVERS.filter((driver) => driver.role === role && isReachable(driver, systems));
  const bridged = role === 'emg' ? reachable.find(({ bridge }) => bridge) : undefined;
  return (reachable.find(({ id }) => id === remembered) ?? bridged)?.id ?? otherwise;
}
