import { checkSettings } from '../../devices/decoding/fields';
import type { DeviceSettings, Driver } from '../../devices/driver';
import { DRIVERS } from '../../devices/drivers';
import { recall, remember } from '../../devices/remembered';
import { detect, type Detection, type DetectOptions } from '../../devices/connection/detect';
import { BluetoothTransport, chooseBluetooth } from '../../devices/transports/bluetooth';
import { SerialTransport } from '../../devices/transports/serial';
import { choosePort, knownPort } from '../../devices/transports/serial-ports';
import { hasBluetooth, hasSerial, type Transport } from '../../devices/transports/transport';
import type { Slot } from './slots.svelte';
import type { LiveStation } from './station.svelte';

export function isReachable(driver: Driver): boolean {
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
  return new SerialTransport(known ?? (await choosePort(driver.id)));
}

async function transportTo(driver: Driver, settings: DeviceSettings, choose: boolean): Promise<Transport> {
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
  return connectOver(station, driver, settings, () => transportTo(driver, settings, choose));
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

export async function adjustDevice(
  station: LiveStation,
  driver: Driver,
  settings: DeviceSettings,
): Promise<void> {
  await station.slots[driver.role].adjust(driver, settings);
  remember(`settings ${driver.id}`, settings);
}

/** What the list starts on: what is connected, or else the last device chosen, if this browser can reach it. */
export function firstChoice({ spec, role }: Slot, otherwise: string): string {
  if (spec) return spec.kind === 'device' ? spec.driverId : spec.kind;
  const remembered = recall<string>(`chosen ${role}`);
  if (remembered === 'none') return remembered;
  return DRIVERS.find((driver) => driver.id === remembered && isReachable(driver))?.id ?? otherwise;
}
