import type { Driver, Settings } from '../../devices/driver';
import { checkSettings } from '../../devices/drivers/fields';
import { recall, remember } from '../../devices/remembered';
import { BluetoothTransport, chooseBluetooth } from '../../devices/transports/bluetooth';
import { SerialTransport } from '../../devices/transports/serial';
import { choosePort, knownPort } from '../../devices/transports/serial-ports';
import { hasBluetooth, hasSerial, type Transport } from '../../devices/transports/transport';
import { slots } from './slots.svelte';

export function isReachable(driver: Driver): boolean {
  return driver.serial ? hasSerial() : hasBluetooth();
}

export function settingsOf(driver: Driver): Settings {
  return { ...driver.defaults, ...recall<Settings>(`settings ${driver.id}`) };
}

export async function hasKnownPort(driver: Driver): Promise<boolean> {
  return Boolean(driver.serial && hasSerial() && (await knownPort(driver.id)));
}

async function transportTo(driver: Driver, settings: Settings, choose: boolean): Promise<Transport> {
  const profile = driver.bluetooth?.(settings);
  if (profile) return new BluetoothTransport(await chooseBluetooth(profile), profile);
  const known = choose ? undefined : await knownPort(driver.id);
  return new SerialTransport(known ?? (await choosePort(driver.id)));
}

/** Opens the chooser unless the port is known. `choose` opens it even then. */
export async function connectDevice(driver: Driver, settings: Settings, choose = false): Promise<void> {
  checkSettings(driver, settings);
  remember(`settings ${driver.id}`, settings);
  await slots[driver.role].connect(driver, settings, await transportTo(driver, settings, choose));
}

export async function adjustDevice(driver: Driver, settings: Settings): Promise<void> {
  await slots[driver.role].adjust(driver, settings);
  remember(`settings ${driver.id}`, settings);
}
